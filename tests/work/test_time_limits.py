"""Runs and queries that would go on for ever."""

import gc
import os
import signal

import pytest

import tfo_service
from tests.support.processes import is_alive, tree
from tests.support.trial import close_gate, open_gate, trial_study, wait_at_gate

ENDLESS = "WITH RECURSIVE r(x) AS (SELECT 1 UNION ALL SELECT x + 1 FROM r) SELECT {} FROM r"
FROZEN = {"poison": {"planner": "poison", "does": "freeze"}}


def assert_only_the_stuck_runs_failed(user):
    assert user.progress() == ("failed", 12, 10, 2)
    assert len((user.folder / "poisoned").read_text().split()) == 2  # each was waited for once
    for failure in user.here.json("status", "--failures"):
        assert (failure["configuration"], failure["tugs"]) == ("poison", 3)
        assert "time limit of 2 s" in failure["error"]
        assert "--time-limit" in failure["error"]


def stuck_study(user):
    return user.study("s", 2, ["poison", "static"], [2, 3, 4], configuration=FROZEN)


def test_run_that_is_stuck_in_compiled_code_fails_alone(user):
    user.tfo("run", stuck_study(user), "--time-limit", 2, status=1)
    assert_only_the_stuck_runs_failed(user)
    assert "2 of the runs" in user.tfo("status", "s", "--watch", status=1).stderr


def test_worker_keeps_its_lease_on_a_stuck_run_and_fails_it_alone(user, broker):
    user.start("worker", "-c", 2, "--time-limit", 2, "--broker", broker.url, TFO_LEASE_SECONDS="2")
    user.here.tfo("submit", stuck_study(user), "--wait", "--broker", broker.url, status=1)
    assert_only_the_stuck_runs_failed(user)


def test_slow_run_is_done_on_retry_under_a_higher_limit(user, broker):
    study = user.study(
        "s", 1, ["slow"], configuration={"slow": {"planner": "wander", "seconds": 2}}
    )
    limit = {"TFO_RUN_TIME_LIMIT": "0.2", "TFO_BROKER_URL": broker.url}
    worker = user.start("worker", "-c", 1, **limit)
    assert (
        "limit of 0.2 s"
        in user.here.tfo("submit", study, "--wait", status=1, environment=limit).stderr
    )
    worker.kill_all()
    user.start("worker", "-c", 1, "--time-limit", 100, **limit)
    user.here.tfo("retry", "s")
    user.here.tfo("status", "s", "--watch")


def test_killed_parent_leaves_no_child_that_is_stuck_in_compiled_code(user):
    run = user.start("run", stuck_study(user), "-j", 1)
    user.wait_until((user.folder / "poisoned").exists)
    (child,) = tree(run.pid)[1:]
    run.kill()
    try:
        user.wait_until(lambda: not is_alive(child))
    finally:
        if is_alive(child):
            child.kill()


def test_spawned_pool_is_freed_by_cancel_and_outlasts_a_sigterm_to_every_process(user, broker):
    spawning = (
        "import billiard; billiard.set_start_method('spawn'); import tfo_service.cli.main as m"
    )
    user.environment |= {"TFO_BROKER_URL": broker.url, "TFO_LEASE_SECONDS": "4"}
    worker = user.start("-c", f"{spawning}; m.main()", "worker", "-c", 1, program="python")
    user.here.tfo("submit", user.study("stuck", 1, ["poison"], [3], configuration=FROZEN))
    user.wait_until((user.folder / "poisoned").exists)
    assert any("spawn_main" in " ".join(process.cmdline()) for process in tree(worker.pid))
    user.here.tfo("cancel", "stuck")
    close_gate(user)
    user.here.tfo("submit", trial_study(user))
    wait_at_gate(user, 1)
    done = user.progress()[2]
    for process in tree(worker.pid):
        os.kill(process.pid, signal.SIGTERM)
    user.wait_until(lambda: "Warm shutdown" in worker.output)
    open_gate(user)
    assert worker.finish() == 0, worker.output
    assert user.progress()[2] > done
    assert user.query("SELECT count(*) FROM tfo_batches WHERE token <> '' OR losses > 0") == [(0,)]


def test_endless_query_is_stopped_whether_or_not_it_gives_rows(anyone, tfo, monkeypatch):
    database, db = tfo_service.Database(anyone.database), ("--db", anyone.database)
    database.upgrade()
    for selected in "count(*)", "x":
        told = tfo("sql", ENDLESS.format(selected), "--time-limit", 0.3, *db, status=1).stderr
        assert "time limit of 0.3 s. Raise the limit with --time-limit" in told
    monkeypatch.setenv("TFO_SQL_TIME_LIMIT", "0.001")
    with pytest.raises(tfo_service.Error, match=r"time limit of 0\.001 s"):
        database.sql(ENDLESS.format("x"))
    assert len(database.sql(f"{ENDLESS.format('x')} LIMIT 25000", time_limit=100)) == 25_000


@pytest.mark.parametrize("limit", ["0", "-1", "nan", "inf"])
def test_limit_that_is_no_time_is_refused_before_anything_is_written(tfo, tmp_path, limit):
    for command in ["run", "quick"], ["sql", "SELECT 1"]:
        assert "above 0" in tfo(*command, "--time-limit", limit, status=2).stderr
    assert not list(tmp_path.iterdir())


def test_query_that_is_stopped_at_any_moment_leaves_no_cursor_open(postgres, recwarn):
    db = tfo_service.Database(postgres.new_database())
    db.upgrade()
    for step in range(30):
        with pytest.raises(tfo_service.Error, match="was stopped"):
            db.sql("SELECT generate_series(1, 1000000000)", time_limit=0.05 + step * 0.0013)
    gc.collect()
    assert not recwarn
