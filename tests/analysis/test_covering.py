"""The covering problem against brute force."""

import itertools

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tfo_service.analysis import covering
from tfo_service.analysis.covering import Covering, Demand


def discs(seed, threats, places, kinds=1):
    """Weights, and which places in a square are within each threat's radius."""
    rng = np.random.default_rng(seed)
    apart = np.abs(rng.random((threats, 2)) @ [[1], [1j]] - rng.random((places, 2)) @ [1, 1j])
    radii = rng.uniform(0.05, 0.45, (threats, 1))
    covers = np.hstack([apart < radii * (1 + kind / 3) for kind in range(kinds)])
    return rng.integers(1, 64, threats) / 64, covers


def solver_of(weights, covers, counts):
    demand = Demand(covers.shape[1])
    for part in np.array_split(np.arange(len(weights)), 3):
        demand.add(weights[part], covers[part])
    return Covering(demand, counts)


def every_loss(weights, covers, counts):
    places = covers.shape[1] // len(counts)
    each = (
        itertools.combinations(range(k * places, (k + 1) * places), n) for k, n in enumerate(counts)
    )
    return sorted(
        weights @ ~covers[:, sum(own, ())].any(axis=1) for own in itertools.product(*each)
    )


@settings(max_examples=15)
@given(st.integers(0, 10**6), st.sampled_from([[1], [2], [3], [1, 1], [2, 1]]))
def test_choices_are_the_best_and_the_next_best_of_all(seed, counts):
    weights, covers = discs(seed, 120, 11, len(counts))
    solver = solver_of(weights, covers, counts)
    for loss in every_loss(weights, covers, counts)[:3]:
        found = solver.best()
        assert found.lost == pytest.approx(loss)
        assert weights @ ~covers[:, found.columns].any(axis=1) == pytest.approx(loss)
        assert found.gap < 2e-4
        solver.forbid(np.isin(np.arange(covers.shape[1]), found.columns))


def test_columns_that_were_left_out_at_first_are_brought_in(monkeypatch):
    monkeypatch.setattr(covering, "_FIRST_COLUMNS", 0)
    for seed in range(4):
        weights, covers = discs(seed, 300, 30)
        found = solver_of(weights, covers, [3]).best()
        assert found.lost == pytest.approx(every_loss(weights, covers, [3])[0])


def test_gap_of_a_search_that_is_cut_short_still_holds(monkeypatch):
    monkeypatch.setattr(covering, "_ROUNDS", 2)
    gaps = []
    for seed in range(6):
        weights, covers = discs(seed, 300, 25)
        found, least = solver_of(weights, covers, [3]).best(), every_loss(weights, covers, [3])[0]
        assert found.lost * (1 - found.gap) - 1e-9 <= least <= found.lost + 1e-9
        gaps.append(found.gap)
    assert max(gaps) > 0.01


def test_tugs_share_a_place_if_they_must_and_then_nothing_else_is_left():
    solver = solver_of(np.array([1.0, 2, 4]), np.array([[1, 0], [0, 1], [0, 0]], bool), [3])
    found = solver.best()
    assert (set(found.columns), len(found.columns), found.lost) == ({0, 1}, 3, 4)
    assert found.idle == 1
    solver.forbid(np.ones(2, bool))
    assert solver.best() is None


def test_demand_that_outgrows_its_memory_is_a_fair_sample(monkeypatch):
    monkeypatch.setattr(covering, "_MAX_BYTES", 8000)
    (weights, covers), demand = discs(1, 20_000, 64), Demand(64)
    for part in np.split(np.arange(20_000), 100):
        demand.add(weights[part], covers[part])
    kept, rows = demand.merged()
    assert rows.nbytes <= 8000
    np.testing.assert_allclose(
        kept @ np.unpackbits(rows, axis=1), weights @ covers, atol=0.05 * weights.sum()
    )
