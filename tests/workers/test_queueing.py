"""Submitting studies and steering them, with real workers."""

import base64
import json
import urllib.request
from contextlib import suppress

import pytest

from tests.support.servers import free_port
from tests.support.trial import RUNS, close_gate, open_gate, trial_study, wait_at_gate
from tests.support.user import User


def claimed(team):
    return team.query("SELECT count(*) FROM tfo_batches WHERE state = 'claimed'")[0][0]


def test_submitted_paper_puts_a_few_identifiers_in_redis_and_says_that_nobody_works(team, broker):
    assert "no worker is alive" in team.tfo("submit", "paper").stderr
    assert team.progress("paper") == ("queued", 144_000, 0, 0)
    assert "no worker is alive" in team.tfo("status").stdout
    ((uuid,),) = team.query("SELECT uuid FROM tfo_identity")
    with broker.client() as client:
        messages = [json.loads(message) for message in client.lrange(f"tfo-{uuid}", 0, -1)]
    assert 0 < len(messages) <= 16
    for message in messages:
        assert message["content-type"] == "application/json"
        assert json.loads(base64.b64decode(message["body"]))[:2] == [[uuid], {}]


def test_small_study_overtakes_a_huge_one_and_status_shows_both(team):
    team.start("worker", "-c", 1)
    team.here.tfo("submit", "paper", environment={"TFO_OWNER": "coast"})
    team.wait_until(lambda: team.progress("paper")[2])
    assert "Mean h1" in team.here.tfo("submit", team.study(), "--wait").stdout
    huge, small = team.here.json("status")
    assert (huge["owner"], small["state"]) == ("coast", "done")
    assert huge["seconds_left"] == pytest.approx((144_000 - huge["done"]) / huge["runs_per_second"])
    (worker,) = team.here.json("status", "--workers")
    assert worker["worker"] in team.here.tfo("status").stdout


def test_compiled_planners_give_the_same_results_on_celery_as_with_any_jobs(team):
    study = team.study("s", 12, ["f2-e1-r50", "f1-e2-r0", "dp-h1"], [1, 3])
    team.start("worker", "-c", 2)
    team.tfo("submit", study, "--wait")
    for jobs in 1, 2:
        alone = User(team.folder / str(jobs))
        alone.tfo("run", study, "--jobs", jobs)
        assert alone.results() == team.results()


def test_higher_priority_goes_first(team):
    for name, priority, seed in ("low", -1, 1), ("high", 5, 2), ("usual", 0, 3):
        team.here.tfo("submit", team.study(name, 100, seed=seed), "--priority", priority)
    team.start("worker", "-c", 1)
    assert "done" in team.here.tfo("status", "low", "--watch").stdout
    order = [name for (name,) in team.query("SELECT study FROM run_results ORDER BY finished_at")]
    assert order == ["high"] * 100 + ["usual"] * 100 + ["low"] * 100


def test_sweep_takes_its_turn_as_one_study(team):
    team.here.tfo("submit", team.study("many", 300, sweep={"seed": [2, 3, 4, 5]}))
    team.here.tfo("submit", team.study("one", 300))
    team.start("worker", "-c", 1)
    team.wait_until(lambda: team.progress("one")[0] == "done")
    order = team.query("""
        SELECT name FROM tfo_batches JOIN tfo_studies AS study ON study.id = study_id
        WHERE claimed_at IS NOT NULL ORDER BY claimed_at LIMIT 4""")
    assert [name for (name,) in order] == ["many/seed=2", "one", "many/seed=3", "one"]


@pytest.mark.parametrize(
    ("stop", "state", "go_on"), [("pause", "paused", "resume"), ("cancel", "cancelled", "submit")]
)
def test_stopped_study_keeps_its_runs_and_can_go_on(team, undisturbed, stop, state, go_on):
    close_gate(team)
    team.start("worker", "-c", 2)
    team.here.tfo("submit", trial_study(team))
    wait_at_gate(team, 2)
    team.here.tfo(stop, "s")
    open_gate(team)
    team.wait_until(lambda: not claimed(team))
    stopped = team.progress()
    team.here.tfo("submit", team.study("other", seed=2), "--wait")
    assert team.progress() == stopped
    assert stopped[0] == state
    assert 0 < stopped[2] < RUNS
    team.here.tfo(go_on, "s")
    team.wait_until(lambda: team.progress()[0] == "done")
    assert team.results() == undisturbed


def test_worker_with_another_planner_version_takes_only_what_it_gets_right(team):
    team.here.tfo("submit", trial_study(team))
    team.query("UPDATE tfo_configurations SET planner_version = 99 WHERE planner = 'roam'")
    worker = team.start("worker", "-c", 1)
    team.here.tfo("submit", team.study("other", seed=2), "--wait")
    reason = 'Takes no work of "s": for configuration "roam" it needs planner "roam" in version 99'
    team.wait_until(lambda: reason in worker.output and reason in team.here.tfo("status").stdout)
    assert team.progress() == ("queued", RUNS, 0, 0)
    waiting = team.start("submit", "s", "--wait")
    team.wait_until(lambda: reason in waiting.output)


def test_row_in_the_database_makes_no_worker_import_anything(team):
    (team.folder / "bait.py").write_text("open('imported', 'w').close()")
    team.here.tfo("submit", team.study())
    team.query("UPDATE tfo_configurations SET planner = 'bait'")
    worker = team.start("worker", "-c", 1, PYTHONPATH=str(team.folder))
    team.wait_until(lambda: 'needs planner "bait", which is not installed' in worker.output)
    assert not (team.folder / "imported").exists()


def test_worker_stops_when_the_schema_is_or_becomes_newer(team):
    running = team.start("worker", "-c", 1)
    team.wait_until(lambda: "ready" in running.output)
    team.query("UPDATE tfo_schema_version SET version_num = '9999'")
    for worker in running, team.start("worker", "-c", 1):
        assert worker.finish() == 1
        assert "Upgrade the program" in worker.output
        assert "Traceback" not in worker.output


def test_worker_with_a_wrong_password_stops(team):
    wrong = team.database.replace("tfo:", "tfo:wrong")
    assert "authentication failed" in team.tfo("worker", "--db", wrong, status=1).stderr


def test_two_teams_on_one_redis_keep_to_their_own_work(team, postgres, broker):
    folder, url = team.folder / "other", postgres.new_database()
    with User(folder, url, TFO_BROKER_URL=broker.url) as other, broker.client() as client:
        other.here.tfo("submit", other.study())
        (queue,) = client.keys("tfo-*")
        waiting = client.llen(queue)
        team.start("worker", "-c", 1)
        team.here.tfo("submit", team.study(), "--wait")
        assert client.llen(queue) == waiting
        assert other.progress() == ("queued", 3, 0, 0)


def test_worker_holds_one_or_two_connections_a_process_and_one_in_all_when_idle(team):
    close_gate(team)
    team.start("worker", "-c", 3)
    team.here.tfo("submit", trial_study(team))
    wait_at_gate(team, 3)
    ours = "application_name = 'tfo' AND datname = current_database()"
    assert 4 <= team.query(f"SELECT count(*) FROM pg_stat_activity WHERE {ours}")[0][0] <= 8
    open_gate(team)
    team.wait_until(lambda: team.progress()[0] == "done")
    team.wait_until(lambda: len(team.query(f"SELECT 1 FROM pg_stat_activity WHERE {ours}")) == 1)


def test_worker_on_a_sqlite_file_gives_the_same_results(user, broker, undisturbed):
    user.start("worker", "-c", 2, "--broker", broker.url)
    user.tfo("--broker", broker.url, "submit", trial_study(user), "--wait")
    assert user.results() == undisturbed


def test_plain_celery_starts_a_worker_that_flower_can_watch(team, undisturbed):
    app, port = ("-A", "tfo_service.workers"), free_port()
    team.start(*app, "worker", "-c", 2, "-E", program="celery")
    flower = "flower", "--address=127.0.0.1", f"--port={port}"
    team.start(*app, *flower, program="celery", FLOWER_UNAUTHENTICATED_API="1")

    def ask(path):
        opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        with suppress(OSError), opener.open(f"http://127.0.0.1:{port}/api/{path}") as answer:
            return json.load(answer)
        return {}

    team.wait_until(lambda: ask("workers?status=1"))
    team.tfo("submit", trial_study(team), "--wait")
    assert team.results() == undisturbed
    team.wait_until(lambda: any(task["name"] == "tfo.work" for task in ask("tasks").values()))


@pytest.mark.parametrize("url", ["", "localhost:6379", "amqp://x", "redis://:secret@host:port/0"])
def test_missing_or_malformed_broker_is_refused_before_anything_is_written(tfo, tmp_path, url):
    for command in ["submit", "quick"], ["worker"]:
        message = tfo(*command, "--broker", url, status=2).stderr
        assert "redis://" in message
        assert "secret" not in message
    assert not list(tmp_path.iterdir())
