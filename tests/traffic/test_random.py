import numpy as np
from scipy import stats

from tfo_service import Tanker, random_scenario


def test_tankers_follow_the_papers_distributions():
    tankers = [t for number in range(1000) for t in random_scenario(number=number).tankers]
    position, speed, drift = np.array(
        [(t.position_km, t.speed_kmh, t.drift_hours) for t in tankers]
    ).T
    hours, counts = np.unique(drift, return_counts=True)
    assert len(tankers) == 6000
    assert hours.tolist() == [8, 9, 10, 11, 12]
    for test in (
        stats.kstest(position, stats.uniform(-750, 1500).cdf),
        stats.kstest(abs(speed), stats.uniform(20, 10).cdf),
        stats.binomtest(int((speed > 0).sum()), len(speed)),
        stats.chisquare(counts),
        stats.pearsonr(position, speed),
    ):
        assert test.pvalue > 0.001


def test_golden_seed_gives_the_same_scenario_in_every_version():
    assert random_scenario(seed=1, number=1).tankers[5] == Tanker(
        "6", 418.9809518129881, -26.182966352936482, 11.0
    )
