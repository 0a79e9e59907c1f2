import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.support.examples import FOUR
from tfo_service import Model, Planner, Rhga, Scenario, Static, Tanker, random_scenario, simulate


class Steady(Planner):
    name = "steady"
    km: float

    def start(self, patrol, seed):
        return lambda tug_km, _: [tug_km + self.km]


def test_worked_example_gives_its_hand_calculated_values():
    run = simulate(FOUR, Static(), tugs=2)
    assert run.tanker_distance_km.tolist() == [225, 65, 135, 100]
    assert run.tanker_h1.tolist() == [True, False, False, False]  # D is exactly in reach
    assert run.tanker_h2.tolist() == [40_000, 900, 8100, 5625]
    assert (run.h1, run.h2, run.sailed_km) == (1, 54_625, 0)


def test_tanker_that_has_left_the_zone_scores_nothing():
    run = simulate(FOUR, Static(), tugs=2, model=Model(at_zone_end="leave"))
    assert (run.h1, run.h2) == (1, 46_525)
    assert math.isnan(run.tanker_distance_km[2])


@pytest.mark.parametrize(
    ("tugs", "h1", "h2"),
    [
        (1, 4.88, 975_022),
        (2, 3.76, 209_893),
        (3, 2.64, 79_765),
        (4, 1.52, 38_074),
        (5, 0.72, 20_508),
        (6, 0.288, 11_880),
    ],
)
def test_static_strategy_agrees_with_the_closed_form(tugs, h1, h2):
    # 20,000 independent tankers: the expectation for six of them, with its standard error.
    runs = [
        simulate(random_scenario(number=n, tankers=1000), Static(), tugs=tugs) for n in range(20)
    ]
    for expected, each in (h1, "tanker_h1"), (h2, "tanker_h2"):
        values = 6 * np.concatenate([getattr(run, each) for run in runs]).astype(float)
        assert abs(values.mean() - expected) < 3 * values.std() / math.sqrt(len(values))


@given(
    st.integers(1, 20),
    st.integers(0, 12),
    st.integers(0, 8),
    st.sampled_from(["wrap", "leave"]),
    st.floats(0, 9),
    st.floats(-3, 3),
)
def test_scores_agree_with_a_plain_loop(tugs, tankers, final_hour, end, delay, km):
    model = Model(final_hour=final_hour, at_zone_end=end, detection_delay_hours=delay)
    scenario = random_scenario(number=tugs, tankers=tankers, max_speed_kmh=150)
    h1, h2 = np.zeros(final_hour + 2), np.zeros(final_hour + 2)
    for hour in range(1, final_hour + 2):
        for tanker in scenario.tankers:
            z = tanker.position_km + tanker.speed_kmh * (hour - delay)
            while end == "wrap" and abs(z) > 750:
                z -= math.copysign(1500, z)
            if abs(z) <= 750:
                d = min(abs(-750 + (p + 0.5) * 1500 / tugs + km * hour - z) for p in range(tugs))
                left = tanker.drift_hours - delay
                h1[hour] += d > 20 * left
                h2[hour] += max(0, d - 5 * max(left, 0)) ** 2
    run = simulate(scenario, Steady(km=km), tugs=tugs, model=model)
    assert (run.h1, run.h2) == pytest.approx((h1[-1], h2[-1]))
    assert (run.h1_all_hours, run.h2_all_hours) == pytest.approx((h1[1:].mean(), h2[1:].mean()))
    assert run.sailed_km == pytest.approx(abs(km) * tugs * (final_hour + 1), abs=1e-9)


@pytest.mark.parametrize(
    ("plan", "fault"),
    [
        (lambda km: [km + np.array([0, 20.01])], 'hour 0, planner "wild" sent tug 2 .* too fast'),
        (lambda km: [km + 20], 'hour 18, planner "wild" sent tug 2 .* outside the zone'),
        (lambda km: [km * [np.nan, 1]], 'hour 0, planner "wild" sent tug 1 .* not a number'),
        (lambda km: km, r"shape \(2,\), not \(hours, 2\)"),
        (lambda km: None, r"shape \(\), not \(hours, 2\)"),
    ],
)
def test_impossible_move_is_rejected_with_its_planner_hour_and_tug(plan, fault):
    class Wild(Planner):
        name = "wild"

        def start(self, patrol, seed):
            return lambda tug_km, _: plan(tug_km)

    with pytest.raises(ValueError, match=fault):
        simulate(FOUR, Wild(), tugs=2)


def test_planner_sees_its_horizon_and_cannot_change_the_record():
    seen = []

    class Vandal(Planner):
        name = "vandal"

        def start(self, patrol, seed):
            def plan(tug_km, forecast):
                seen.append(forecast.alarm_km[:, 1].tolist())
                forecast.alarm_km[:] = 0
                return [tug_km]

            return plan

    assert simulate(FOUR, Vandal(), tugs=2, model=Model(horizon_hours=2)).h2 == 54_625
    assert seen[:2] == [[-60, -40, -20], [-40, -20, 0]]


def test_tracks_do_not_depend_on_the_hour_of_scoring():
    short, long = (
        simulate(FOUR, Rhga(iterations=9), tugs=2, model=Model(final_hour=hour)).tracks_km
        for hour in (5, 9)
    )
    assert np.array_equal(short, long[:7])


def test_run_depends_on_the_seed_and_on_no_label():
    renamed = Scenario(Tanker("x", t.position_km, t.speed_kmh, t.drift_hours) for t in FOUR.tankers)
    first, same, other = (
        simulate(scenario, Rhga(iterations=9), tugs=2, seed=seed).tracks_km
        for scenario, seed in ((FOUR, 1), (renamed, 1), (FOUR, 2))
    )
    assert np.array_equal(first, same)
    assert not np.array_equal(first, other)


@pytest.mark.parametrize("tugs", [0, 101, 1.5, "3"])
def test_impossible_fleet_is_refused(tugs):
    with pytest.raises(ValueError, match="tugs must be a whole number from 1 to 100"):
        simulate(FOUR, Static(), tugs=tugs)
