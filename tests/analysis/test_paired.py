"""The statistics, against SciPy and by simulation."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from tfo_service.analysis.paired import estimate, share_reached

TRIALS = 2000


def coverage(intervals, truth):
    return np.mean([low <= truth <= high for low, high in intervals])


@given(st.integers(2, 300), st.sampled_from([1e-3, 1, 1e6]), st.integers(0, 2**32))
def test_interval_and_p_value_are_scipys(n, scale, seed):
    a, b = np.random.default_rng(seed).exponential(scale, (2, n))
    found, expected = estimate(a - b), stats.ttest_rel(a, b)
    assert not found.widened
    assert found.se == pytest.approx(stats.sem(a - b))
    assert found.p_value == pytest.approx(expected.pvalue)
    assert found.interval == pytest.approx(tuple(expected.confidence_interval()))


@given(st.lists(st.integers(-2, 2), min_size=2, max_size=30), st.integers(0, 200))
def test_interval_holds_the_plain_one_agrees_with_the_p_value_and_mirrors(some, zeros):
    differences = np.array(some + [0] * zeros, float)
    found, mirrored = estimate(differences, unit=1), estimate(-differences, unit=1)
    low, high = found.interval
    assert (high - low) / 2 >= stats.t.ppf(0.975, found.n - 1) * stats.sem(differences) - 1e-12
    assert low < high
    assert (found.p_value < 0.05) == (not low <= 0 <= high)
    assert mirrored.interval == pytest.approx((-high, -low))


@pytest.mark.parametrize("n", [64, 1600])
@pytest.mark.parametrize("expected", [(0.3, 0), (1, 0), (3, 0), (6, 0), (12, 0), (20, 0), (4, 2)])
def test_interval_covers_an_h1_that_is_almost_always_zero(n, expected):
    """`expected` is how many tankers A and B lose in all of the scenarios together."""
    rng = np.random.default_rng(1)
    a, b = (rng.binomial(6, count / n / 6, (TRIALS, n)).astype(float) for count in expected)
    truth = (expected[0] - expected[1]) / n
    assert coverage((estimate(sample, unit=1).interval for sample in a - b), truth) > 0.915


def test_plain_t_would_not_cover_it():
    samples = np.random.default_rng(1).binomial(6, 1 / 64 / 6, (TRIALS, 64))
    margins = stats.t.ppf(0.975, 63) * stats.sem(samples, axis=1)
    assert np.mean(abs(samples.mean(axis=1) - 1 / 64) <= margins) < 0.7


@pytest.mark.parametrize("n", [8, 64])
def test_interval_covers_95_percent_and_no_more_where_scores_differ_often(n):
    a, b = (np.random.default_rng(p).binomial(6, p / 10, (TRIALS, n)) for p in (4, 6))
    found = coverage((estimate(1.0 * sample, unit=1).interval for sample in a - b), -1.2)
    assert 0.935 < found < 0.97


@pytest.mark.parametrize("wins", range(10))
def test_few_wins_are_significant_just_when_the_exact_sign_test_says_so(wins):
    found = estimate(np.array([1.0] * wins + [0] * (400 - wins)), unit=1)
    assert found.widened
    assert (found.p_value < 0.05) == (bool(wins) and stats.binomtest(wins, wins).pvalue < 0.05)


def test_what_cannot_be_known_is_none():
    assert estimate(np.array([])).mean is None
    single, alike = estimate(np.array([3.0])), estimate(np.zeros(50))
    assert (single.mean, single.se, single.interval, single.p_value) == (3, None, (None,) * 2, None)
    assert (alike.se, alike.interval, alike.scenarios_for(1)) == (0, (None, None), None)
    assert estimate(np.array([1.0, 2, 4])).scenarios_for(1e-99) is None
    assert estimate(np.array([0.3 - 0.2, 0.2 - 0.1, 0.1])).p_value > 0.05  # alike but for rounding


@pytest.mark.parametrize("margin", [30, 3, 0.5, 0.02])
def test_scenarios_needed_are_the_fewest_that_give_the_margin(margin):
    sample = np.random.default_rng(2).normal(1, 2, 40)
    counts = np.arange(2, 60_000)
    margins = stats.t.ppf(0.975, counts - 1) * sample.std(ddof=1) / np.sqrt(counts)
    assert estimate(sample).scenarios_for(margin) == counts[margins <= margin][0]


@pytest.mark.parametrize("missed", [0.003, 0.03, 0.3])
def test_share_is_covered_when_scenarios_differ_in_size_and_their_tankers_go_together(missed):
    rng = np.random.default_rng(3)
    tankers = rng.integers(0, 9, (TRIALS, 80))
    lost = rng.binomial(tankers, rng.choice([0, 2 * missed], tankers.shape))
    intervals = (
        share_reached(1.0 * a, 1.0 * b).interval for a, b in zip(lost, tankers, strict=True)
    )
    assert coverage(intervals, 1 - missed) > 0.92
