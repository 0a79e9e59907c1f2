"""Each fault strikes in mid-study. The study must finish by itself, as if nothing had happened."""

import json
import os
import signal

import psycopg
import pytest

from tests.support.processes import is_alive, signal_tree, tree
from tests.support.servers import Postgres
from tests.support.trial import RUNS, close_gate, computed, open_gate, trial_study, wait_at_gate
from tests.support.user import User

SHORT_LEASE = {"TFO_LEASE_SECONDS": "2"}


def start_and_hold(team, workers=1, concurrency=2, **environment):
    close_gate(team)
    started = [team.start("worker", "-c", concurrency, **environment) for _ in range(workers)]
    team.here.tfo("submit", trial_study(team))
    return started, wait_at_gate(team, workers * concurrency)


@pytest.fixture
def finishes(undisturbed):
    def check(team):
        team.wait_until(lambda: team.progress()[0] in ("done", "failed"))
        assert team.progress() == ("done", RUNS, RUNS, 0)
        assert team.query("SELECT count(*) FROM tfo_runs") == [(RUNS,)]
        assert team.results() == undisturbed

    return check


def test_killed_pool_child_loses_no_result(team, finishes):
    _, held = start_and_hold(team)
    os.kill(held[0], signal.SIGKILL)
    open_gate(team)
    finishes(team)


def test_killed_worker_loses_no_result_and_leaves_no_child(team, finishes):
    (victim, _), _ = start_and_hold(team, workers=2, concurrency=1)
    children = tree(victim.pid)[1:]
    victim.kill()
    team.wait_until(lambda: not any(map(is_alive, children)))
    open_gate(team)
    finishes(team)


def test_new_worker_takes_up_the_work_of_a_dead_machine_by_the_default_lease(team, finishes):
    workers, _ = start_and_hold(team, workers=2, concurrency=1)
    for worker in workers:
        worker.kill_all()
    # As if they had run on another machine, where nobody can see that they are dead.
    team.query("UPDATE tfo_batches SET host = 'elsewhere'")
    ((seconds,),) = team.query(
        "SELECT max(extract(epoch FROM lease_until - now())) FROM tfo_batches WHERE token <> ''"
    )
    assert 0 < seconds <= 30
    open_gate(team)
    team.start("worker", "-c", 2)
    finishes(team)


def test_worker_frozen_past_its_lease_and_woken_doubles_no_result(team, finishes):
    (sleeper,), _ = start_and_hold(team, **SHORT_LEASE)
    signal_tree(sleeper.pid, signal.SIGSTOP)
    open_gate(team)
    other = team.start("worker", "-c", 1, **SHORT_LEASE)
    finishes(team)
    other.kill_all()
    signal_tree(sleeper.pid, signal.SIGCONT)
    team.wait_until(lambda: max(computed(team).values()) > 1)
    team.here.tfo("submit", team.study("later"), "--wait")  # it works on
    sleeper.terminate()
    assert sleeper.finish() == 0  # so both of its late commits are in
    team.here.tfo("delete", "later", "--yes")
    finishes(team)


def test_lease_is_renewed_while_a_long_batch_runs(team, finishes):
    start_and_hold(team, **SHORT_LEASE)
    outlasted = "SELECT count(*) FROM tfo_batches WHERE lease_until > claimed_at + interval '5 s'"
    team.wait_until(lambda: team.query(outlasted) == [(2,)])
    open_gate(team)
    finishes(team)
    assert set(computed(team).values()) == {1}


def test_flushed_redis_loses_no_work(team, broker, finishes):
    team.here.tfo("submit", trial_study(team))
    with broker.client() as client:
        client.flushall()  # before any worker has seen a message
        start_and_hold(team)
        client.flushall()
    open_gate(team)
    finishes(team)


def test_redis_killed_and_restarted_empty_loses_no_work(team, broker, finishes):
    (worker,), _ = start_and_hold(team)
    broker.kill()
    open_gate(team)
    team.wait_until(lambda: "Cannot use the broker" in worker.output)
    broker.start()
    finishes(team)


@pytest.mark.parametrize(("fault", "cure"), [("kill", "start"), ("freeze", "thaw")])
def test_study_submitted_while_redis_is_away_stays_queued(team, broker, finishes, fault, cure):
    worker = team.start("worker", "-c", 2)
    team.wait_until(lambda: "ready" in worker.output)
    getattr(broker, fault)()
    message = team.tfo("submit", trial_study(team), status=1).stderr
    assert f"Cannot use the broker at redis://127.0.0.1:{broker.port}" in message
    assert "stays queued" in message
    assert team.progress()[0] == "queued"
    getattr(broker, cure)()
    finishes(team)
    assert broker.password[-8:] not in message + worker.output


def test_postgresql_killed_and_restarted_loses_no_result(tmp_path, broker, finishes):
    with (
        Postgres() as server,
        User(tmp_path, server.new_database(), TFO_BROKER_URL=broker.url) as team,
    ):
        (worker,), _ = start_and_hold(team)
        waiting = team.start("submit", "s", "--wait")
        team.wait_until(lambda: " runs (" in waiting.output)
        server.kill()
        open_gate(team)
        team.wait_until(lambda: "Waiting for it" in worker.output)
        server.start()
        finishes(team)
        assert waiting.finish() == 0
        assert set(computed(team).values()) == {1}  # what was computed meanwhile was kept
        assert server.password[-8:] not in team.logs()


def test_every_message_delivered_twice_computes_each_run_once(team, broker, finishes):
    team.here.tfo("submit", trial_study(team))
    seen = set()

    def repeat_messages():
        for queue in client.scan_iter("tfo-*"):
            for message in client.lrange(queue, 0, -1):
                if (id_ := json.loads(message)["headers"]["id"]) not in seen:
                    seen.add(id_)
                    client.lpush(queue, message)
        return team.progress()[0] == "done"

    with broker.client() as client:
        repeat_messages()
        assert seen
        team.start("worker", "-c", 2)
        team.wait_until(repeat_messages)
    finishes(team)
    assert set(computed(team).values()) == {1}


def test_submit_killed_before_its_commit_leaves_nothing(team, finishes):
    team.here.tfo("db", "upgrade")
    study = trial_study(team)
    with psycopg.connect(team.database) as blocker:
        blocker.execute("LOCK tfo_batches")  # the last table that submit writes to
        submit = team.start("submit", study)
        team.wait_until(
            lambda: blocker.execute("SELECT 1 FROM pg_locks WHERE NOT granted").rowcount
        )
        submit.kill_all()
    assert team.progress()[0] is None
    team.start("worker", "-c", 2)
    team.here.tfo("submit", study)
    finishes(team)


def test_submit_killed_between_its_commit_and_its_messages_still_finishes(team, broker, finishes):
    team.here.tfo("db", "upgrade")
    broker.freeze()
    submit = team.start("submit", trial_study(team))
    team.wait_until(lambda: team.progress()[0] == "queued")
    submit.kill_all()
    broker.thaw()
    team.start("worker", "-c", 2)
    finishes(team)


def test_overlapping_studies_submitted_at_once_share_their_runs(team, finishes):
    studies = trial_study(team, "part", 20), trial_study(team), trial_study(team)
    submits = [team.start("submit", study, "--wait") for study in studies]
    team.start("worker", "-c", 3)
    assert [submit.finish() for submit in submits] == [0, 0, 0]
    assert team.progress("part") == ("done", 120, 120, 0)
    finishes(team)


@pytest.mark.parametrize(
    ("does", "error"), [("raise", "towline [bold]parted"), ("kill", "died"), ("exit", "no licence")]
)
def test_bad_run_is_tried_a_few_times_holds_up_nothing_and_can_be_retried(team, does, error):
    own = {"poison": {"planner": "poison", "does": does}}
    study = team.study("s", 1, ["poison", "static"], [2, 3, 4], configuration=own)
    team.start("worker", "-c", 2)
    assert "INCOMPLETE (failed)" in team.here.tfo("submit", study, "--wait", status=1).stdout
    assert team.progress() == ("failed", 6, 5, 1)
    assert len((team.folder / "poisoned").read_text().split()) == (5 if does == "kill" else 3)
    assert error in team.here.tfo("status").stdout
    (failure,) = team.here.json("status", "--failures")
    assert (failure["configuration"], failure["tugs"], failure["scenario"]) == ("poison", 3, "1")

    (team.folder / "cured").touch()
    team.here.tfo("retry", "s")
    team.wait_until(lambda: team.progress() == ("done", 6, 6, 0))


@pytest.mark.parametrize(
    ("send", "number"),
    [(os.kill, signal.SIGTERM), (os.killpg, signal.SIGTERM), (os.killpg, signal.SIGINT)],
)
def test_stopped_worker_stores_its_batches_and_leaves_no_claim(team, send, number):
    (worker,), _ = start_and_hold(team)
    children, done = tree(worker.pid)[1:], team.progress()[2]
    send(worker.pid, number)
    team.wait_until(lambda: "Warm shutdown" in worker.output)
    open_gate(team)
    assert worker.finish() == (130 if number == signal.SIGINT else 0), worker.output
    assert not any(map(is_alive, children))
    assert team.query("SELECT count(*) FROM tfo_batches WHERE token <> '' OR losses > 0") == [(0,)]
    assert done < team.progress()[2] < RUNS
    assert "no worker is alive" in team.here.tfo("status").stdout
    assert "Traceback" not in worker.output


def test_cancelling_a_study_frees_a_worker_from_a_run_that_never_ends(team):
    own = {"poison": {"planner": "poison", "does": "hang"}}
    team.start("worker", "-c", 1, **SHORT_LEASE)
    team.here.tfo("submit", team.study("stuck", 1, ["poison"], [3], configuration=own))
    team.wait_until((team.folder / "poisoned").exists)
    team.here.tfo("cancel", "stuck")
    team.here.tfo("submit", team.study(), "--wait")
    assert team.progress("stuck") == ("cancelled", 1, 0, 0)


def test_work_goes_on_while_another_study_is_being_stored(team, finishes):
    start_and_hold(team)
    with psycopg.connect(team.database) as blocker:
        blocker.execute("LOCK tfo_tankers IN SHARE MODE")  # stands for a million scenarios
        submit = team.start("submit", team.study("slow", seed=2))
        team.wait_until(lambda: "Storing the study" in submit.output)
        open_gate(team)
        finishes(team)
    assert submit.finish() == 0
