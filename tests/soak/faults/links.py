"""Faults of the network between a worker and the servers."""

import psycopg

from tests.soak.faults.kinds import WORKER, kind
from tests.soak.network import DROP, RESET
from tests.soak.relay import Link

_WAITING_TO_STORE = """
    SELECT client_port FROM pg_stat_activity JOIN pg_locks USING (pid)
    WHERE client_addr = %s AND relation = 'tfo_runs'::regclass AND NOT granted"""


def _part(team, worker, servers, verdict, rng):
    """For less than a lease, or for more."""
    with team.network.parted(worker.host, servers, verdict):
        team.pause(rng.uniform(0.3, 2) * team.lease_seconds)


def _forget(team, worker, servers):
    ports = team.wait_until(lambda: worker.host.ports_to(servers), "a connection")
    team.network.forget(worker.host, ports)


@kind(WORKER, needs_hosts=True)
def cut_database(team, worker, rng):
    _part(team, worker, team.databases.hosts, RESET, rng)
    yield


@kind(WORKER, needs_hosts=True)
def cut_broker(team, worker, rng):
    _part(team, worker, [team.broker.host], RESET, rng)
    yield


@kind(WORKER, needs_hosts=True)
def silent_database(team, worker, rng):
    _part(team, worker, team.databases.hosts, DROP, rng)
    yield


@kind(WORKER, needs_hosts=True)
def silent_broker(team, worker, rng):
    _part(team, worker, [team.broker.host], DROP, rng)
    yield


@kind(WORKER, needs_hosts=True)
def forget_database(team, worker, rng):
    _forget(team, worker, team.databases.hosts)
    yield


@kind(WORKER, needs_hosts=True)
def forget_broker(team, worker, rng):
    _forget(team, worker, [team.broker.host])
    yield


@kind(WORKER, needs_hosts=True)
def forget_in_commit(team, worker, rng):
    """As it sends its runs, or its COMMIT, or as the answer to that comes back."""
    host, network, verdict = worker.host, team.network, rng.choice([None, DROP, "accept"])

    def catch():
        """A lock holds the worker up at its runs for a moment, which shows the connection."""
        url = team.databases.primary_url()
        with psycopg.connect(url, connect_timeout=2, autocommit=True) as connection:
            connection.execute("BEGIN; SET LOCAL lock_timeout = 500; LOCK tfo_runs IN SHARE MODE")
            for _ in range(30):
                connection.execute("SELECT pg_stat_clear_snapshot()")
                if found := connection.execute(_WAITING_TO_STORE, [host.address]).fetchone():
                    return spring(connection, *found)
                team.pause(0.02)
        team.pause(0.5)
        return False

    def spring(connection, port):
        if not verdict:
            network.forget(host, [port])
            return True
        with network.forgetting_at_commit(host, port, verdict):
            connection.rollback()
            team.pause(0.5)
        return network.has_forgotten(host, port)

    team.wait_until(catch, f"a commit of {worker.name}")
    yield


@kind(WORKER, needs_hosts=True)
def delay_and_loss(team, worker, rng):
    """The worker must make progress while they last."""
    link = Link(rng.uniform(0.005, 0.02), rng.uniform(0.01, 0.03))
    with team.network.slowed(worker.host, link):
        yield
    assert link.packets
