"""`tfo run` with real processes, interrupted in every way."""

import os
import resource
import signal
import sqlite3
from contextlib import closing

import pytest

from tests.support.processes import is_alive, tree
from tests.support.trial import RUNS, close_gate, computed, open_gate, trial_study, wait_at_gate
from tests.support.user import PLANNERS

WANDERING = RUNS // 3


@pytest.fixture(autouse=True)
def _no_lease_runs_out(user):
    """So a study that finishes has not waited for one."""
    user.environment["TFO_LEASE_SECONDS"] = "3600"


def start_and_hold(user, jobs=2):
    close_gate(user)
    process = user.start("run", trial_study(user), "--jobs", jobs)
    held = wait_at_gate(user, jobs)
    user.wait_until(lambda: user.progress()[2] > 0)
    return process, held


def test_results_do_not_depend_on_jobs_or_database(anyone, undisturbed):
    anyone.tfo("run", trial_study(anyone), "--jobs", 4)
    assert anyone.results() == undisturbed
    assert list(computed(anyone).values()) == [1] * WANDERING


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM, signal.SIGKILL])
def test_stopped_run_leaves_no_child_and_resumes_at_once(user, undisturbed, number):
    process, _ = start_and_hold(user)
    children = tree(process.pid)[1:]
    os.killpg(process.pid, number)  # as a terminal does
    assert process.finish() == (-number if number == signal.SIGKILL else 130)
    user.wait_until(lambda: not any(map(is_alive, children)))
    assert "Traceback" not in process.output
    if number != signal.SIGKILL:
        assert user.query("SELECT count(*) FROM tfo_batches WHERE state = 'claimed'") == [(0,)]
        assert user.progress()[0] == "interrupted"

    ((stored,),) = user.query("SELECT count(*) FROM run_results WHERE configuration = 'wander'")
    (user.folder / "computed").unlink()
    open_gate(user)
    user.tfo("run", "s", "--jobs", 3)
    assert sum(computed(user).values()) == WANDERING - stored < WANDERING
    assert user.results() == undisturbed


def test_there_is_one_child_a_job_and_only_the_parent_opens_the_database(user):
    process, held = start_and_hold(user)
    parent, *children = tree(process.pid)
    assert sorted(child.pid for child in children) == sorted(held)
    assert any(file.path.endswith("tfo.db") for file in parent.open_files())
    for child in children:
        assert not any("tfo.db" in file.path for file in child.open_files())
        assert child.num_threads() == 2  # one computes, and one listens to the parent
    assert user.query("PRAGMA journal_mode") == [("wal",)]


def test_killed_child_is_replaced(user, undisturbed):
    process, held = start_and_hold(user)
    os.kill(held[0], signal.SIGKILL)
    open_gate(user)
    assert process.finish() == 0
    assert "killed by SIGKILL" in process.output
    assert user.results() == undisturbed


def test_full_disk_loses_nothing_and_the_same_command_finishes(user, undisturbed):
    def small_disk():
        resource.setrlimit(resource.RLIMIT_FSIZE, (700_000, 700_000))

    study = trial_study(user)
    assert "disk full" in user.tfo("run", study, status=1, preexec_fn=small_disk).stderr
    assert user.query("PRAGMA integrity_check") == [("ok",)]
    assert 0 < user.progress()[2] < RUNS
    user.tfo("run", study)
    assert user.results() == undisturbed


def test_two_runs_share_the_work_while_status_and_sql_answer(anyone, undisturbed):
    close_gate(anyone)
    study = trial_study(anyone)
    both = [anyone.start("run", study, "--jobs", 1) for _ in range(2)]  # they race for the schema
    wait_at_gate(anyone, 2)
    assert anyone.json("status")[0]["state"] == "running"
    assert anyone.json("sql", "SELECT total FROM study_progress") == [{"total": RUNS}]
    open_gate(anyone)
    assert [process.finish() for process in both] == [0, 0]
    assert list(computed(anyone).values()) == [1] * WANDERING
    assert anyone.results() == undisturbed


def test_run_takes_over_from_another_that_is_killed(user, undisturbed):
    first, _ = start_and_hold(user, jobs=1)
    second = user.start("run", "s", "--jobs", 1)
    wait_at_gate(user, 2)
    first.kill()
    open_gate(user)
    assert second.finish() == 0
    assert user.results() == undisturbed


def test_other_clients_neither_block_nor_break_a_run(user, undisturbed):
    process, _ = start_and_hold(user)
    with closing(sqlite3.connect(user.database)) as reader:
        reader.execute("BEGIN")
        reader.execute("SELECT count(*) FROM run_results").fetchall()
        with closing(sqlite3.connect(user.database)) as writer:
            writer.execute("BEGIN IMMEDIATE")
            open_gate(user)
            user.tfo("status")
        assert process.finish() == 0
    assert user.results() == undisturbed


def test_half_finished_study_is_a_fair_sample_and_says_that_it_is_incomplete(user):
    start_and_hold(user)
    assert len({row["n"] for row in user.here.json("summary", "s")}) == 1
    assert "INCOMPLETE" in user.here.tfo("summary", "s").stdout
    assert "INCOMPLETE" in user.here.tfo("summary", "s", "--format", "csv").stderr
    assert "INCOMPLETE" in user.here.tfo("export", "s", "s.csv").stderr


@pytest.mark.parametrize(
    ("command", "message"),
    [(["pause"], "paused"), (["cancel"], "cancelled"), (["delete", "--yes"], "deleted")],
)
def test_run_stops_when_someone_stops_the_study(user, command, message):
    process, _ = start_and_hold(user)
    user.here.tfo(*command, "s")
    open_gate(user)
    assert process.finish() == 1
    assert f"has been {message}" in process.output
    assert user.query("SELECT count(*) FROM tfo_runs")[0][0] < RUNS


@pytest.mark.parametrize(
    ("does", "error"), [("raise", "towline [bold]parted"), ("kill", "SIGKILL")]
)
def test_bad_run_fails_alone_and_is_tried_again_next_time(user, does, error):
    own = {"poison": {"planner": "poison", "does": does}}
    study = user.study("s", 1, ["poison", "static"], [2, 3, 4], configuration=own)
    assert error in user.tfo("run", study, status=1).stderr
    assert user.progress() == ("failed", 6, 5, 1)
    assert len((user.folder / "poisoned").read_text().split()) == (5 if does == "kill" else 3)
    (user.folder / "cured").touch()
    user.tfo("run", study)
    assert user.progress() == ("done", 6, 6, 0)


def test_batch_that_proves_slow_is_stored_in_parts(user):
    own = {"slow": {"planner": "wander", "seconds": 2.6}}
    user.tfo("run", user.study("s", 1, ["slow"], [1, 2, 3], configuration=own))
    assert user.query("SELECT computed FROM tfo_batches ORDER BY id") == [(2,), (1,)]
    assert list(computed(user).values()) == [1, 1, 1]


def test_stored_study_is_refused_without_its_planner_or_with_a_changed_one(user):
    process, _ = start_and_hold(user)
    process.kill_all()
    refused = user.tfo("run", "s", status=1, environment={"TFO_PLUGINS": ""})
    assert 'needs planner "roam", which is not installed' in refused.stderr
    changed = user.folder / "changed.py"
    changed.write_text(PLANNERS.read_text().replace("-9, 9", "-8, 8"))
    other = {"TFO_PLUGINS": str(changed)}
    assert "that differs here" in user.tfo("run", "s", status=1, environment=other).stderr
    refused = user.tfo("run", trial_study(user), status=2, environment=other)
    assert 'source or solver of planner "wander" has changed' in refused.stderr
