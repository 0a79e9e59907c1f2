"""What a claim takes, and what a commit checks."""

from concurrent.futures import ThreadPoolExecutor

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.support.queueing import assert_consistent, count, outcomes, submit, work_off
from tests.support.user import HEURISTICS, User
from tfo_service.errors import UnavailableError
from tfo_service.store.batch import Failure
from tfo_service.store.connection import Store
from tfo_service.store.counts import lock_scenarios
from tfo_service.store.monitoring import figures_of
from tfo_service.store.spans import Span
from tfo_service.work.claims import Claims, take_back_abandoned

# By the planner's own estimate, each run is a batch.
SLOW = {"configurations": ["slow"], "configuration": {"slow": {"planner": "rhga"}}}
SLOW["configuration"]["slow"]["iterations"] = 100_000


@pytest.fixture
def store(anyone):
    with Store.open(anyone.database) as opened:
        yield opened


def add_cores(user, cores):
    user.query(f"INSERT INTO tfo_workers VALUES ('h', 'p', 'w', {cores}, '', '', '2999-01-01')")


def numbers(batch):
    return sorted(at for same in batch.missing.values() for at in same)


def batches(user, state):
    return count(user, f"tfo_batches WHERE state = '{state}'")


@given(st.lists(st.integers(1, 12), min_size=4, max_size=4), st.integers(1, 15))
def test_parts_of_a_span_cover_it_once(ends, most):
    def runs(span):
        return [(a, b) for a in range(span[0], span[1] + 1) for b in range(span[2], span[3] + 1)]

    span = Span(*sorted(ends[:2]), *sorted(ends[2:]))
    assert [run for part in span.split(most) for run in runs(part)] == runs(span)
    assert min(most, 2, span.runs) <= len(span.split(most)) <= most


def test_batches_grow_with_the_cores_and_shrink_towards_the_end(anyone, store):
    submit(anyone, store, "s", 40, [2, 3], **SLOW)
    add_cores(anyone, 16)
    with Claims(store, len) as claims:
        done = work_off(claims)
    # 16 cores allow 3 parts. That is one core's share until fewer than 48 runs are left, counted
    # from the start of the first waiting scenario. Then it is 2, and below 32 it is 1.
    assert [len(batch.missing) for batch in done] == [3] * 12 + [2] * 7 + [1] * 30
    assert [at for b in done for at in numbers(b)] == [(s, c) for s in range(1, 41) for c in (1, 2)]
    assert anyone.progress() == ("done", 80, 80, 0)


@pytest.mark.parametrize("end", ["released", "lost", "slow"])
def test_grown_batch_goes_back_in_its_parts_and_a_lost_one_stays_small(anyone, store, end):
    submit(anyone, store, "s", 200, **SLOW)
    add_cores(anyone, 24)
    with Claims(store, len) as claims:
        batch = claims.claim_any()
        assert numbers(batch) == [(1, 1), (2, 1), (3, 1), (4, 1)]
        if end == "lost":
            anyone.query("UPDATE tfo_batches SET lease_until = '2000-01-01 00:00:00'")
            assert take_back_abandoned(store) == 1
        elif end == "slow":
            claims.commit(batch, dict(list(outcomes(batch).items())[:1]))
    assert batches(anyone, "waiting") == 200 - (end == "slow")
    assert anyone.query("SELECT lost_leases FROM tfo_studies") == [(int(end == "lost"),)]
    with Claims(store, len) as claims:
        assert len(claims.claim_any().missing) == (1 if end == "lost" else 4)


def test_batch_grows_around_what_others_are_claiming(postgres, tmp_path):
    user = User(tmp_path, postgres.new_database())
    with Store.open(user.database) as store, Claims(store, len) as claims:
        submit(user, store, "s", 200, **SLOW)
        add_cores(user, 24)
        with store.write() as other:
            other.exec_driver_sql(
                "SELECT FROM tfo_batches WHERE first_scenario IN (2, 5) FOR UPDATE"
            )
            assert numbers(claims.claim_any()) == [(1, 1), (3, 1), (4, 1), (6, 1)]
        assert numbers(claims.claim_any()) == [(2, 1), (5, 1), (7, 1), (8, 1)]


ACROSS = [(1, 1), (1, 2), (1, 3), (2, 1), (2, 2)]  # which make no one span


@pytest.mark.parametrize("end", ["released", "died", "lost", "slow", "half taken back"])
def test_batch_of_several_spans_is_one_claim_and_leaves_nothing_out(anyone, store, end):
    submit(anyone, store, "s", 60, [2, 3, 4], **SLOW)
    add_cores(anyone, 32)
    lapse = "UPDATE tfo_batches SET lease_until = '2000-01-01 00:00:00' WHERE first_scenario >= {}"
    with Claims(store, len) as claims:
        batch = claims.claim_any()
        assert numbers(batch) == ACROSS
        with store.read() as connection:
            assert figures_of(connection).claimed == (1, 5)
        done = outcomes(batch)
        keys = {at: key for key, same in batch.missing.items() for at in same}
        done |= {keys[at]: Failure(3, "no") for at in [(1, 2), (2, 1)]}
        del done[keys[1, 3]], done[keys[2, 2]]
        if end == "died":
            claims.lose(batch, "it died")
        elif end in ("lost", "half taken back"):
            anyone.query(lapse.format(1 if end == "lost" else 2))
            assert take_back_abandoned(store) == 1
        if end in ("slow", "half taken back"):
            claims.commit(batch, done)
    failed = {"slow": [(1, 2), (2, 1)], "half taken back": [(1, 2)]}.get(end, [])
    places = "SELECT scenario_number, setup_number FROM tfo_failures ORDER BY 1"
    assert anyone.query(places) == failed
    lost = int(end not in ("released", "slow"))
    assert anyone.query("SELECT lost_leases FROM tfo_studies") == [(lost,)]
    with Claims(store, len) as claims:
        rest = [at for later in work_off(claims) for at in numbers(later)]
    settled = [(1, 1), *failed] if failed else []
    assert sorted(rest + settled) == [(s, c) for s in range(1, 61) for c in (1, 2, 3)]
    computed = anyone.query("SELECT sum(computed) FROM tfo_batches")
    assert computed == [(len(rest) + len(done) * bool(failed),)]


def test_batch_of_several_spans_counts_as_one_core(anyone, store):
    ragged = submit(anyone, store, "ragged", 200, [2, 3, 4], **SLOW)
    even = submit(anyone, store, "even", 400, seed=2, **SLOW)
    add_cores(anyone, 32)
    with Claims(store, len) as claims:
        assert [claims.claim_any().study_id for _ in range(6)] == [ragged, even] * 3


def test_free_core_goes_to_the_study_that_has_the_fewest(anyone, store):
    large = submit(anyone, store, "large", 20, **SLOW)
    with Claims(store, len) as claims:
        for _ in range(3):
            claims.claim_any()
        small = submit(anyone, store, "small", 20, seed=2, **SLOW)
        assert [claims.claim_any().study_id for _ in range(5)] == [small] * 3 + [large, small]


@pytest.mark.parametrize(
    "other", [{"seed": 2}, {"tugs": [3]}, {"model": {"zone_km": 1000}}, {"count": 1}]
)
def test_results_are_not_stored_where_their_ids_have_come_to_mean_something_else(
    user, tmp_path, other
):
    """As on a standby that took over without the study, and then got another."""
    standby = User(tmp_path / "standby")
    with Store.open(user.database) as before, Store.open(standby.database) as after:
        assert submit(user, before) == submit(standby, after, **other)
        with Claims(before, len) as claims:
            batch = claims.claim_any()
            claims._store = after
            claims.commit(batch, outcomes(batch))
    assert count(standby, "tfo_runs") == 0


def test_scores_of_runs_that_a_failover_has_lost_are_not_stored(anyone, store, monkeypatch):
    monkeypatch.setenv("TFO_PLUGINS", str(HEURISTICS))
    submit(anyone, store, heuristics=["late_hours"])
    with Claims(store, len) as claims:
        claims.commit(batch := claims.claim_any(), outcomes(batch))
        scoring = claims.claim_any()
        for table in "run_tankers", "run_tracks", "runs":
            anyone.query(f"DELETE FROM tfo_{table} WHERE scenario_id = 2")
        claims.commit(scoring, outcomes(scoring))
    assert anyone.query("SELECT scenario_id FROM tfo_run_scores ORDER BY 1") == [(1,), (3,)]


def test_writer_that_froze_in_mid_copy_is_cut_off_once_another_waits(
    postgres, tmp_path, monkeypatch
):
    monkeypatch.setenv("TFO_LEASE_SECONDS", "1")
    user = User(tmp_path, postgres.new_database())

    def freeze_while(work):
        with Store.open(user.database) as frozen, frozen.write() as connection:
            lock_scenarios(connection, [1])
            with connection.connection.cursor().copy("COPY tfo_runs FROM STDIN"):
                threads.submit(work).result(60)

    with Store.open(user.database) as store, ThreadPoolExecutor(1) as threads:
        submit(user, store)
        with Claims(store, len) as claims, pytest.raises(UnavailableError):
            freeze_while(lambda: work_off(claims))
    assert user.progress() == ("done", 3, 3, 0)
    assert_consistent(user)
