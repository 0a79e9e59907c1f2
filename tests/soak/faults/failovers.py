"""Failovers to the standby, and what they lose."""

from contextlib import ExitStack, contextmanager

from tests.soak.checks import RECENT_RUNS
from tests.soak.faults.kinds import HISTORY, SERVERS, kind
from tests.soak.network import DROP, RESET
from tests.soak.report import say

_ENDS = _KILLED, _DEAD_HOST, _FROZEN = "killed", "dead host", "frozen"


def _catch_up(team):
    ((place,),) = team.query("SELECT pg_current_wal_lsn()::text")
    sql = f"SELECT pg_last_wal_replay_lsn() >= '{place}'"
    team.wait_until(lambda: team.databases.standby.query(sql)[0][0], "the standby to catch up")


@contextmanager
def _replication_held(team):
    team.is_replication_held = True
    _catch_up(team)
    with team.network.parted(team.databases.primary.host, [team.databases.standby.host], RESET):
        yield
    team.is_replication_held = False


@contextmanager
def _failed_over(team, end):
    """Gives the number of runs lost. On leaving, the old primary becomes the new standby."""
    databases = team.databases
    old, new = databases.primary, databases.standby
    with ExitStack() as darkness:
        darkness.enter_context(team.network.isolated(old.host, DROP))
        # Nobody else reaches either of them, so what the two hold can be compared exactly.
        with team.network.isolated(new.host, RESET), databases.changing_places():
            ((since,),) = old.query("SELECT (now() - interval '10 minutes')::text")
            recent = RECENT_RUNS.format(since=since)
            before = old.query(recent, databases.NAME)
            old.freeze() if end == _FROZEN else old.kill()
            assert new.query("SELECT pg_promote()") == [(True,)]
            lost = set(before) - set(new.query(recent, databases.NAME))
        if end != _DEAD_HOST:
            darkness.close()
        team.lost_runs += lost
        team.tally["runs that a failover lost, and that were computed again"] += len(lost)
        say(f"  The primary is {new.host.name}. The old one ({end}) had {len(lost)} runs more.")
        yield len(lost)
        if end == _FROZEN:
            old.kill()
    old.follow(new)


def _plain(team, end):
    _catch_up(team)
    return _failed_over(team, end)


@kind(SERVERS, HISTORY, needs_hosts=True)
def failover(team, rng):
    """The old primary's host refuses connections."""
    with _plain(team, _KILLED):
        yield


@kind(SERVERS, HISTORY, needs_hosts=True)
def failover_from_dead_host(team, rng):
    with _plain(team, _DEAD_HOST):
        yield


@kind(SERVERS, HISTORY, needs_hosts=True)
def failover_from_frozen(team, rng):
    """The old primary's host accepts connections and acknowledges all, but nothing answers."""
    with _plain(team, _FROZEN):
        yield


def _lose(team, rng, meanwhile):
    with ExitStack() as held:
        held.enter_context(_replication_held(team))
        ((since,),) = team.query("SELECT now()::text")
        meanwhile()
        stored = RECENT_RUNS.format(since=since)
        team.wait_until(lambda: len(team.query(stored)) >= 10, "runs that the standby lacks")
        with _failed_over(team, rng.choice(_ENDS)) as lost:
            assert lost >= 10
            held.close()
            yield


@kind(SERVERS, HISTORY, needs_hosts=True)
def failover_losing_runs(team, rng):
    yield from _lose(team, rng, lambda: team.pause(rng.uniform(0, 2)))


@kind(SERVERS, HISTORY, needs_hosts=True)
def failover_losing_study(team, rng):
    """Workers are left with batches of a study that the new primary has never heard of."""

    def submit():
        name = team.workload.submit_small()
        begun = "SELECT 1 FROM study_progress WHERE study = %s AND done > 0"
        team.wait_until(lambda: team.query(begun, name), f"runs of {name}")

    yield from _lose(team, rng, submit)


@kind(SERVERS, HISTORY, needs_hosts=True)
def failover_synchronous(team, rng):
    """As `failover_losing_runs`, but commits wait for the standby, and so none may be lost."""
    setting = "ALTER SYSTEM SET synchronous_standby_names = '*'"  # it goes with the old primary
    team.databases.primary.execute(setting, "SELECT pg_reload_conf()")
    is_synchronous = "SELECT 1 FROM pg_stat_replication WHERE sync_state = 'sync'"
    team.wait_until(lambda: team.query(is_synchronous), "synchronous replication")
    team.pause(1)  # for every session to have read the setting
    with ExitStack() as held:
        held.enter_context(_replication_held(team))
        waiting = "SELECT 1 FROM pg_stat_activity WHERE wait_event = 'SyncRep'"
        team.wait_until(lambda: team.query(waiting), "a commit that waits for the standby")
        team.pause(rng.uniform(0, 2))
        with _failed_over(team, rng.choice(_ENDS)) as lost:
            assert not lost
            held.close()
            yield


@kind(SERVERS, needs_hosts=True)
def stale_standby(team, rng):
    """It comes first in the URL of a command that writes and then waits for what it wrote."""
    url = team.database_url([team.databases.standby, team.databases.primary])
    with _replication_held(team):
        name, file = team.workload.new_study("small", count=2)
        waiting = team.start("submit", file, "--wait", "--priority", 1, "--db", url)
        assert team.status_of(waiting) == 0, waiting.output
    team.workload.note_submitted(name, file)
    yield
