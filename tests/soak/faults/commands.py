"""Commands that are killed, or that meet each other."""

from tests.soak.checks import MISCOUNTED
from tests.soak.faults.kinds import DESK, HISTORY, kind
from tests.soak.workload import DOOMED, OVERLAP, STEADY

_LARGE = 5000  # scenarios
_WRITING = "SELECT 1 FROM pg_stat_activity WHERE application_name = %s AND backend_xid IS NOT NULL"


def _total(team, name):
    """Of its runs, or None if the study is not to be seen."""
    found = team.query("SELECT total FROM study_progress WHERE study = %s", name)
    return found[0][0] if found else None


def _kill_as_it_writes(team, rng, *arguments):
    mark = f"doomed-{rng.getrandbits(32)}"
    process = team.start(*arguments, "--db", f"{team.database_url()}&application_name={mark}")
    team.wait_until(
        lambda: process.poll() is not None or team.databases.query(_WRITING, mark),
        "the command to write",
        every=0.02,
    )
    team.pause(rng.uniform(0, 0.3))
    team.tally[f"times that tfo {arguments[0]} was killed as it wrote"] += process.poll() is None
    process.kill_all()
    session = "SELECT 1 FROM pg_stat_activity WHERE application_name = %s"
    team.wait_until(lambda: not team.query(session, mark), "its session to end")


def _check_whole_or_absent_and_delete(team, total):
    assert _total(team, DOOMED) in (None, total)
    assert not team.query(f"{MISCOUNTED} AND study = %s", DOOMED)
    if _total(team, DOOMED) is None:
        assert not team.query("SELECT 1 FROM run_results WHERE study = %s LIMIT 1", DOOMED)
    team.workload.delete_doomed()


@kind(DESK)
def kill_submit(team, rng):
    with team.workload.sized(OVERLAP) as file:
        submit = team.start("submit", file)
        team.pause(rng.uniform(0.5, 3))
        submit.kill_all()
    yield


@kind(DESK)
def overlapping_submits(team, rng):
    with team.workload.sized(OVERLAP) as file:
        both = [team.in_background(team.tfo, "submit", study) for study in (STEADY, file)]
        for submit in both:
            submit.join()
    yield


@kind(DESK, HISTORY)
def kill_large_submit(team, rng):
    team.workload.delete_doomed()
    file = team.workload.write(DOOMED, _LARGE, ["roam"], [2], seed=rng.randrange(10**6, 10**9))
    _kill_as_it_writes(team, rng, "submit", file, "--priority", -1)
    _check_whole_or_absent_and_delete(team, _LARGE)
    yield


@kind(DESK, HISTORY)
def kill_delete(team, rng):
    """Of a study that is being worked on, and that shares scenarios with one that stays."""
    team.workload.delete_doomed()
    team.tfo("submit", team.workload.write(DOOMED, _LARGE, ["roam"], [2]))
    begun = "SELECT 1 FROM study_progress WHERE study = %s AND done > 0"
    team.wait_until(lambda: team.query(begun, DOOMED), "runs to delete")
    _kill_as_it_writes(team, rng, "delete", DOOMED, "--yes")
    _check_whole_or_absent_and_delete(team, _LARGE)
    yield
