"""Intervals for scores of which a few storms hold most."""

import numpy as np
import pytest
from scipy import optimize, stats

from tfo_service.analysis import paired
from tfo_service.core.targets import precision_from
from tfo_service.sea.metrics import SEA_CARD, STORM
from tfo_service.studies.drawing import next_look

GROUNDINGS, OWN = SEA_CARD.metric("groundings"), SEA_CARD.metric("own")
STUDIES = 500


def storms(rng, n, chance, size=0.06):
    """Their mean is chance × size."""
    return (rng.random(n) < chance) * rng.gamma(0.6, size / 0.6, n)


def covered(estimates, truth):
    return np.mean([low <= truth <= high for low, high in (own.interval for own in estimates)])


def test_interval_is_where_the_test_with_the_candidates_own_variance_passes():
    values = np.array([0.0] * 18 + [0.2, 1.0])
    # The mean is 0.06. The highest value lies 0.94 above it and the lowest 0.06 below: 0.88 more.
    t, se = stats.t.ppf(0.975, 19), stats.sem(values)
    high = optimize.brentq(
        lambda m: m - 0.06 - t * np.sqrt(se**2 + 0.88 / 20 * (m - 0.06)), 0.06, 9
    )
    assert paired.mean_of(values, GROUNDINGS).interval == pytest.approx((0.06 - t * se, high))


def test_scenarios_without_a_grounding_are_no_all_clear():
    reach = stats.t.ppf(0.975, 49) ** 2 * 0.15 / 50
    assert paired.mean_of(np.zeros(50), GROUNDINGS).interval == pytest.approx((0, reach))
    found = paired.difference_of(np.zeros(50), GROUNDINGS)
    assert (*found.interval, found.p_value) == pytest.approx((-reach, reach, 1))
    assert paired.share_prevented(np.zeros(50), np.full(50, 0.5), STORM).interval[0] == (
        pytest.approx(1 - reach / 0.5)
    )
    assert paired.mean_of(np.zeros(50), OWN).interval == (None, None)


@pytest.mark.parametrize(("n", "chance"), [(20, 0.6), (20, 0.03), (200, 0.03), (2000, 0.01)])
def test_intervals_cover_the_truth_where_students_does_not(n, chance):
    rng, mean = np.random.default_rng(n), chance * 0.06
    samples = [storms(rng, n, chance) for _ in range(STUDIES)]
    means = [paired.mean_of(values, GROUNDINGS) for values in samples]
    t = stats.t.ppf(0.975, n - 1)
    assert np.mean([abs(own.mean - mean) <= t * own.se for own in means]) < 0.92
    assert covered(means, mean) > 0.94
    gains = (storms(rng, n, chance / 3) - values for values in samples)
    assert covered((paired.difference_of(own, GROUNDINGS) for own in gains), -mean * 2 / 3) > 0.94
    others = (paired.mean_of(storms(rng, 2 * n, chance / 3), GROUNDINGS) for _ in samples)
    assert covered(map(paired.unpaired, others, means), -mean * 2 / 3) > 0.94
    shares = (paired.share_prevented(v, 2 * v + storms(rng, n, 0.9, 0.3), STORM) for v in samples)
    assert covered(shares, 1 - mean / (2 * mean + 0.27)) > 0.94
    own = [paired.mean_of(1000 * values, OWN) for values in samples if values.any()]
    assert covered(own, 1000 * mean) > 0.9


def test_interval_of_a_large_study_is_little_wider_than_students():
    found = paired.mean_of(storms(np.random.default_rng(0), 4000, 0.6), GROUNDINGS)
    assert 1 < np.ptp(found.interval) / (2 * 1.96 * found.se) < 1.15


def test_interval_covers_after_a_study_has_stopped_itself():
    rng, precision, ends = np.random.default_rng(0), precision_from(0.003), []
    for _ in range(STUDIES):
        scores = storms(rng, 50, 0.1)
        while not paired.is_precise(found := paired.mean_of(scores, GROUNDINGS), precision):
            scores = np.append(scores, storms(rng, next_look(found.n, 10**5) - found.n, 0.1))
        assert np.abs(np.subtract(found.interval, found.mean)).max() <= 0.003
        ends.append(found)
    assert covered(ends, 0.006) > 0.93


def test_p_value_is_below_five_percent_just_when_the_interval_leaves_out_zero():
    rng, seen = np.random.default_rng(1), set()
    for _ in range(300):
        a, b = (storms(rng, 60, chance) for chance in rng.random(2))
        sides = (paired.mean_of(side, GROUNDINGS) for side in (a, b))
        for found in paired.difference_of(a - b, GROUNDINGS), paired.unpaired(*sides):
            low, high = found.interval
            assert (found.p_value < 0.05) == (low > 0 or high < 0)
            seen.add((low > 0, high < 0))
    assert len(seen) == 3
