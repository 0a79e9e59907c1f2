import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.support.brute_force import every_plan, totals
from tests.support.user import User
from tfo_service import Dp, Forecast, Model, Rhga, lower_bound, random_scenario, simulate
from tfo_service.line.cross_points import cross_points
from tfo_service.line.fleet import bases_km

HOURS = {1: 5, 2: 3, 3: 2}


def brute_force(scenario, model, tugs, moves_km):
    hours = model.final_hour + 1
    plans = every_plan(bases_km(tugs, model.zone_km), moves_km, hours, model.zone_km / 2)
    h1, h2, _ = totals(plans, Forecast(*cross_points(scenario, model, hours + 1)), 20, 5)
    return h1.min() / hours, h2.min() / hours


@given(
    st.integers(1, 3),
    st.integers(0, 999),
    st.sampled_from([93, 400]),
    st.sampled_from(["wrap", "leave"]),
)
def test_bound_is_below_every_track_and_exact_on_its_own_grid(tugs, number, zone_km, end):
    model = Model(zone_km=zone_km, final_hour=HOURS[tugs] - 1, at_zone_end=end)
    scenario = random_scenario(number=number, model=model, min_drift_hours=4, max_drift_hours=5)
    on_grid = lower_bound(scenario, tugs=tugs, model=model, steps_per_hour=2, relaxed=False)
    assert on_grid == pytest.approx(brute_force(scenario, model, tugs, range(-20, 21, 10)), 1e-5)
    off_grid = brute_force(scenario, model, tugs, [-20, -7.3, 0, 4.1, 14.9, 20])
    for steps in 1, 2, 7:
        bound = lower_bound(scenario, tugs=tugs, model=model, steps_per_hour=steps)
        assert np.all(np.array(bound) <= np.minimum(off_grid, on_grid))


def test_bound_closes_in_on_the_optimum_and_no_planner_beats_it():
    scenario = random_scenario(seed=101)
    for tugs in 1, 2:
        bound, real = (lower_bound(scenario, tugs=tugs, relaxed=r) for r in (True, False))
        assert 0.98 * real.h2_all_hours < bound.h2_all_hours <= real.h2_all_hours
        for planner in Rhga(), Dp(), Dp(heuristic="h2"):
            run = simulate(scenario, planner, tugs=tugs)
            assert bound.h1_all_hours <= run.h1_all_hours
            assert bound.h2_all_hours <= run.h2_all_hours


def test_bound_stands_beside_planners_in_a_study_and_survives_a_merge(anyone, tfo):
    db = "--db", anyone.database
    shown = tfo("run", anyone.study("s", 2, ["static", "bound"], [1]), *db).stdout
    expected = np.mean([lower_bound(random_scenario(number=n), tugs=1) for n in (1, 2)], axis=0)
    sql = (
        "SELECT n, h1_mean, h1_all_hours_mean, h2_all_hours_mean FROM summary WHERE h2_mean IS NULL"
    )
    assert anyone.query(sql) == [(2, None, *map(pytest.approx, expected))]
    assert [line.split() for line in shown.splitlines() if line.startswith("bound")] == [
        ["bound", f"{expected[0]:.3f}"],
        ["bound", f"{expected[1]:,.0f}"],
    ]
    assert "1 to 3 tugs" in tfo("run", anyone.study(tugs=[4]), *db, status=2).stderr
    tfo("export", "s", "s.parquet", *db)
    copy = User(anyone.folder / "copy")
    tfo("db", "merge", anyone.database, "--db", copy.database)
    assert copy.results() == anyone.results()
