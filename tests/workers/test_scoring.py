"""Scores, sweeps and stopping under faults, here and on the workers."""

import os
import signal

import pytest

from tests.support.trial import close_gate, open_gate, wait_at_gate
from tests.support.user import HEURISTICS, User

PLUGIN = "--plugin", HEURISTICS
WATCHED = "--heuristic", "watched", *PLUGIN
SCENARIOS = 900


@pytest.fixture(scope="module")
def calm_scores(tmp_path_factory):
    with User(tmp_path_factory.mktemp("calm")) as user:
        user.here.tfo("run", user.study(count=SCENARIOS, heuristics=["watched"]), *PLUGIN, "-j", 1)
        assert (user.folder / "scored").stat().st_size == SCENARIOS
        return user.scores()


def stored_scores(user):
    return user.query("SELECT count(*) FROM tfo_run_scores")[0][0]


@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGKILL])
def test_stopped_scoring_resumes_with_the_scores_that_it_lacks(anyone, calm_scores, stop):
    anyone.here.tfo("run", anyone.study(count=SCENARIOS))
    (gate := anyone.folder / "score-gate").write_text("500")
    scoring = anyone.start("score", "s", *WATCHED, "-j", 1)
    wait_at_gate(anyone, 1)
    kept = anyone.wait_until(lambda: stored_scores(anyone))
    scoring.send_signal(stop)
    assert scoring.finish() == (130 if stop == signal.SIGINT else -stop)
    gate.unlink()
    (anyone.folder / "scored").unlink()
    anyone.tfo("score", "s", *WATCHED)
    assert 0 < kept <= 500
    assert (anyone.folder / "scored").stat().st_size == SCENARIOS - kept
    assert (stored_scores(anyone), anyone.scores()) == (SCENARIOS, calm_scores)


def test_workers_score_a_stored_study_once_though_one_is_killed(team, calm_scores):
    team.here.tfo("run", team.study(count=SCENARIOS))
    (gate := team.folder / "score-gate").write_text("100")
    workers = [team.start("worker", "-c", 1, *PLUGIN) for _ in range(2)]
    waiting = team.start("score", "s", *WATCHED, "--submit", "--wait")
    wait_at_gate(team, 2)
    workers[0].kill_all()
    gate.unlink()
    assert waiting.finish() == 0
    assert (stored_scores(team), team.scores()) == (SCENARIOS, calm_scores)


def test_worker_without_the_heuristic_computes_the_runs_and_says_what_it_leaves(team, calm_scores):
    team.start("worker", "-c", 1)
    team.here.tfo("submit", team.study(count=SCENARIOS, heuristics=["watched"]), *PLUGIN)
    team.wait_until(lambda: team.progress() == ("queued", SCENARIOS, SCENARIOS, 0))
    note = 'Takes no scores of "s": it needs heuristic "watched"'
    team.wait_until(lambda: note in team.here.tfo("status").stdout)
    team.start("worker", "-c", 1, *PLUGIN)
    team.wait_until(lambda: team.progress()[0] == "done")
    assert team.scores() == calm_scores


def test_sweep_that_stops_has_the_same_sizes_on_killed_workers_as_on_one_core(team):
    content = {
        "count": 2000,
        "configurations": ["wander"],
        "heuristics": ["late_hours"],
        "stop": {"metric": "late_hours", "precision": "9%"},
        "sweep": {"model.tug_max_speed_kmh": [20, 30]},
    }
    alone = User(team.folder / "alone")
    alone.here.tfo("run", alone.study(**content), *PLUGIN, "-j", 1)
    close_gate(team, after=130)
    workers = [team.start("worker", "-c", 2, *PLUGIN) for _ in range(2)]
    waiting = team.start("submit", team.study(**content), *PLUGIN, "--wait")
    os.kill(wait_at_gate(team, 1)[0], signal.SIGKILL)
    workers[0].kill_all()
    open_gate(team)
    assert waiting.finish() == 0
    sizes = "SELECT study, total, stop_reason FROM study_progress ORDER BY 1"
    (slow, few, _), (fast, many, _) = found = alone.query(sizes)
    assert team.query(sizes) == found
    assert 63 < few < many < 2000
    assert [team.scores(slow), team.scores(fast)] == [alone.scores(slow), alone.scores(fast)]
    assert team.query("SELECT count(*) FROM tfo_runs") == [(few + many,)]
