"""Submissions and deletions go in steps, between which others work and nothing is half visible."""

import random
from concurrent.futures import ThreadPoolExecutor
from contextlib import nullcontext, suppress
from datetime import UTC, datetime

import pytest

import tfo_service
from tests.support.queueing import (
    assert_consistent,
    count,
    order_of,
    outcomes,
    submit,
    work_off,
)
from tests.support.user import HEURISTICS
from tfo_service.errors import TfoError
from tfo_service.line.problem import LINE
from tfo_service.store.connection import Store
from tfo_service.store.cutting import cut_some, review_scores
from tfo_service.store.deleting import clear_hidden, hide_studies
from tfo_service.store.patience import patiently
from tfo_service.store.set_changes import Form, add_set
from tfo_service.store.view_rows import VIEWS
from tfo_service.studies.storing import NameTakenError, store_order
from tfo_service.work.batching import cut, cut_all
from tfo_service.work.claims import Claims
from tfo_service.work.registering import register
from tfo_service.work.stopping import decide_due
from tfo_service.work.tidying import tidy

_LEASES_END = (
    "UPDATE tfo_studies SET held_until = '2000-01-01 00:00:00' WHERE held_until IS NOT NULL",
    "UPDATE tfo_batches SET lease_until = '2000-01-01 00:00:00' WHERE state = 'uncut'",
)


@pytest.fixture
def store(anyone, monkeypatch):
    monkeypatch.setenv("TFO_PLUGINS", str(HEURISTICS))
    with Store.open(anyone.database) as opened:
        yield opened


@pytest.fixture
def claims(store):
    with Claims(store, len) as own:
        yield own


def seen(user):
    database = tfo_service.Database(user.database)
    names = list(database.studies().study)
    views = [sorted(user.query(f"SELECT * FROM {view}"), key=repr) for view in VIEWS]
    return names, views, [len(database.scenarios(name)) for name in names]


def clear_up(user, store):
    for statement in _LEASES_END:
        user.query(statement)
    busy = "tfo_studies WHERE held_until IS NOT NULL", "tfo_batches WHERE state = 'uncut'"
    while any(count(user, rows) for rows in busy):
        tidy(store, len)


@pytest.mark.parametrize("name", ["new", "old"])
def test_small_study_is_done_in_the_middle_of_a_submission_of_which_nothing_shows(
    anyone, store, claims, name
):
    submit(anyone, store, "old", 2)
    work_off(claims)
    before, steps = seen(anyone), []

    def between_steps(done, total):
        if not steps:
            assert seen(anyone) == before
            submit(anyone, store, "small", 4, [2, 3])
            work_off(claims)
            assert anyone.progress("small") == ("done", 8, 8, 0)
        steps.append(done)

    register(store, order_of(anyone, name, 600), between_steps)
    assert len(steps) == 3
    assert anyone.progress(name)[1:] == (600, 4, 0)
    assert_consistent(anyone)


@pytest.mark.parametrize("name", ["new", "old"])
def test_killed_submission_shows_nothing_and_is_cleared_away(anyone, store, claims, name):
    submit(anyone, store, "old", 2)
    work_off(claims)
    before = seen(anyone)
    process = anyone.start("run", anyone.study(name, 1_000_000, tugs=[2, 3]))
    anyone.wait_until(lambda: count(anyone, "tfo_study_scenarios") > 2)
    process.kill_all()
    assert seen(anyone) == before
    tidy(store, len)
    assert count(anyone, "tfo_scenarios") > 2  # for all that anyone knows, it is still at work
    clear_up(anyone, store)
    assert [count(anyone, f"tfo_{t}") for t in ("studies", "scenarios", "runs")] == [1, 2, 2]
    assert seen(anyone) == before


def test_interrupted_submission_leaves_nothing(anyone, store):
    def interrupt(done, total):
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        register(store, order_of(anyone, "s", 600), interrupt)
    assert [count(anyone, f"tfo_{table}") for table in ("studies", "scenarios")] == [0, 0]


@pytest.mark.parametrize("seed", [1, 2])
def test_name_that_is_taken_in_the_middle_is_grown_or_else_refused(anyone, store, seed):
    def take_the_name(done, total):
        submit(anyone, store, "s", 3, [4], seed=seed)

    with pytest.raises(NameTakenError) if seed == 2 else nullcontext():
        register(store, order_of(anyone, "s", 300), take_the_name)
    assert anyone.progress()[1] == {1: 600, 2: 3}[seed]
    assert count(anyone, "tfo_studies") == 1
    assert_consistent(anyone)


@pytest.mark.parametrize("name", ["new", "old"])
def test_workers_begin_a_new_study_once_it_is_cut_and_go_on_with_one_that_grows(
    anyone, store, claims, name
):
    submit(anyone, store, "old", 2)
    work_off(claims)
    order = order_of(anyone, name, 300, range(1, 71), seed=1 + (name == "new"))
    (study,) = store_order(store, order, "someone", datetime.now(UTC))
    anyone.query("UPDATE tfo_studies SET submitted = TRUE")
    with store.step(catalogue=False) as connection:
        cut_some(connection, study, cut, is_own=True)
    assert count(anyone, "tfo_batches WHERE state = 'waiting'")
    assert count(anyone, "tfo_batches WHERE state = 'uncut'")
    assert (claims.claim_any() is None) == (name == "new")
    cut_all(store, [study])
    assert claims.claim_any().study_id == study


def test_study_whose_submitter_died_before_cutting_it_is_whole_and_is_finished_by_others(
    anyone, store, claims
):
    submit(anyone, store, "old", 5, heuristics=["late_hours"])
    work_off(claims)
    order = order_of(anyone, "old", 8, [2, 3])
    store_order(store, order, "someone", datetime.now(UTC))
    assert anyone.progress("old") == ("queued", 16, 5, 0)
    clear_up(anyone, store)
    assert sum(len(batch.missing) for batch in work_off(claims)) == 11 + 11
    assert anyone.progress("old") == ("done", 16, 16, 0)
    assert_consistent(anyone)


def test_stopping_rule_waits_until_the_study_has_been_counted(anyone, store, claims):
    study_id = submit(anyone, store, "s", 3, stop={"metric": "h1", "precision": 0.5})
    work_off(claims)
    with store.write() as connection:
        review_scores(connection, study_id)
    assert not decide_due(store, None)
    clear_up(anyone, store)
    assert decide_due(store, None)
    assert anyone.progress() == ("done", 3, 3, 0)


@pytest.mark.parametrize("is_finished", [True, False])
def test_study_is_gone_at_once_and_its_name_and_runs_can_be_used_while_its_rows_go(
    anyone, store, claims, is_finished
):
    study_id = submit(anyone, store, "s", 400, [1, 2, 3], heuristics=["late_hours"])
    late = claims.claim_any()
    work_off(claims)
    with store.write(catalogue=True) as connection:
        hidden = hide_studies(connection, [study_id])
    assert seen(anyone) == ([], [[]] * len(VIEWS), [])
    claims.commit(late, outcomes(late))

    def between_steps(done, total):
        if not anyone.progress()[0]:
            assert 0 < done < total == 400
            submit(anyone, store, "s", 400, [3])  # it has both deleted and surviving runs
            assert 0 < anyone.progress()[2] < 400 - len(late.scenarios)
            work_off(claims)
        if not is_finished:
            raise KeyboardInterrupt

    with suppress(KeyboardInterrupt):
        clear_hidden(store, hidden, between_steps)
    clear_up(anyone, store)
    assert anyone.progress() == ("done", 400, 400, 0)
    assert [count(anyone, f"tfo_{table}") for table in ("studies", "runs")] == [1, 400]
    assert_consistent(anyone)


@pytest.mark.parametrize("end", ["stored", "interrupted", "given up"])
def test_set_is_stored_in_steps_and_shows_only_when_it_is_whole(anyone, store, end):
    database = tfo_service.Database(anyone.database)

    def content():
        for number in range(1, 301):
            if number == 300:
                assert count(anyone, "tfo_set_scenarios") == 250
                assert database.scenario_sets().empty
                submit(anyone, store, "small", 2)
                if end == "interrupted":
                    raise KeyboardInterrupt
                if end == "given up":
                    anyone.query("UPDATE tfo_scenario_sets SET held_until = '2000-01-01 00:00:00'")
                    tidy(store, len)
            yield str(number), LINE.to_rows(tfo_service.random_scenario(number=number))

    faults = {"interrupted": KeyboardInterrupt, "given up": TfoError}
    with pytest.raises(faults[end]) if end in faults else nullcontext():
        add_set(store, "many", Form(content(), "digest"), None, "made up")
    if end == "stored":
        assert list(database.scenario_sets().scenarios) == [300]
        database.delete_scenario_set("many")
    assert [count(anyone, f"tfo_{table}") for table in ("scenario_sets", "scenarios")] == [0, 2]


def test_counts_and_rows_agree_after_random_submissions_deletions_and_commits_side_by_side(
    anyone, store, claims
):
    database = tfo_service.Database(anyone.database)

    def change(seed):
        rng = random.Random(seed)
        with Store.open(anyone.database) as own:
            for _ in range(12):
                shape = rng.choice("abc"), rng.choice([3, 40, 300]), rng.sample([1, 2, 3], 2)
                scored, step = {"heuristics": ["late_hours"] * rng.randrange(2)}, rng.random()
                try:
                    if step < 0.2:
                        database.study(shape[0]).delete()
                    elif step < 0.3:
                        database.study(shape[0]).remove_heuristic("late_hours")
                    else:
                        submit(anyone, own, *shape, **scored)
                except TfoError as error:
                    if not any(words in str(error) for words in ("has no", "has been deleted")):
                        raise

    def work():
        with Store.open(anyone.database) as own, Claims(own, len) as held:
            while not all(job.done() for job in changes):
                patiently(lambda: work_off(held), pytest.fail)

    with ThreadPoolExecutor(4) as threads:
        changes = [threads.submit(change, seed) for seed in (1, 2)]
        for job in [*changes, threads.submit(work), threads.submit(work)]:
            job.result()
    work_off(claims)
    clear_up(anyone, store)
    assert {state for (state,) in anyone.query("SELECT state FROM study_progress")} == {"done"}
    assert_consistent(anyone)
