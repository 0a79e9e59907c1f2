"""Faults of Redis and of PostgreSQL."""

from tests.soak.faults.kinds import SERVERS, kind
from tests.soak.workload import STEADY


@kind(SERVERS)
def flush_redis(team, rng):
    with team.broker.client() as client:
        client.flushall()
    yield


@kind(SERVERS)
def restart_redis(team, rng):
    team.broker.kill()
    team.pause(rng.uniform(0, 3))
    team.broker.start()
    yield


@kind(SERVERS)
def submit_to_frozen_redis(team, rng):
    team.broker.freeze()
    submit = team.start("submit", STEADY)
    assert team.status_of(submit) == 1, submit.output
    assert "Cannot use the broker" in submit.output, submit.output
    team.broker.thaw()
    yield


@kind(SERVERS)
def double_messages(team, rng):
    def double():
        found = [(key, own) for key in client.keys("tfo-*") for own in client.lrange(key, 0, -1)]
        return [client.lpush(queue, message) for queue, message in found]

    with team.broker.client() as client:
        team.wait_until(double, "a message")
    yield


@kind(SERVERS)
def restart_postgresql(team, rng):
    team.databases.primary.kill()
    team.pause(rng.uniform(0, 1.5 * team.lease_seconds))
    team.databases.primary.start()
    yield


@kind(SERVERS)
def freeze_postgresql(team, rng):
    """Its host acknowledges all that it is sent."""
    team.databases.primary.freeze()
    team.pause(rng.uniform(0.5, 2) * team.lease_seconds)
    team.databases.primary.thaw()
    yield


@kind(SERVERS, needs_hosts=True)
def full_database_disk(team, rng):
    """At a table, PostgreSQL refuses the statement. At its write-ahead log, it panics and ends."""
    server = team.databases.primary
    size, is_at_log = server.log_size, rng.random() < 0.5

    def has_run_out():
        server.disk.fill()
        if ("PANIC" if is_at_log else "No space left on device") in server.log_after(size):
            return True
        if is_at_log:  # as when the present file is used up
            server.query("SELECT txid_current()")
            server.query("SELECT pg_switch_wal()")
        return False

    with server.disk.full():
        team.wait_until(has_run_out, "PostgreSQL to run out of space")
        team.pause(rng.uniform(0, 1.5 * team.lease_seconds))
    team.tally["full disks at which PostgreSQL panicked"] += "PANIC" in server.log_after(size)
    server.start()  # as a service manager would, if it has ended
    yield
