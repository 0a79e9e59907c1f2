import highspy
import numpy as np
import pytest

from tests.support.brute_force import distances_km, every_plan, tiny_case
from tfo_service import Mip, Model, random_scenario, simulate


def costs(tracks_km, forecast, cost, safe_km):
    if cost == "f1":  # each tanker's drift time is the same at every hour
        cross_km = np.full_like(forecast.drift_km, np.nan)
        for tanker, hours in enumerate(forecast.drift_hours[0].astype(int)):
            cross_km[hours:, tanker] = forecast.drift_km[:-hours, tanker]
    else:
        cross_km = forecast.alarm_km
    distance_km = distances_km(tracks_km, cross_km)
    terms = distance_km > safe_km if cost == "f3" else np.maximum(distance_km - safe_km, 0)
    return np.nansum(terms, axis=(1, 2))


@pytest.mark.parametrize(("cost", "safe_km"), [("f1", 1), ("f2", 0), ("f2", 2), ("f3", 2.5)])
@pytest.mark.parametrize(("tugs", "hours"), [(1, 5), (2, 3), (3, 2)])
def test_plan_costs_as_little_as_the_best_found_by_brute_force(cost, safe_km, tugs, hours):
    # With whole numbers for data, some best plan moves in whole km.
    for seed in range(10):
        patrol, tug_km, forecast = tiny_case(seed, tugs, hours)
        plan = Mip(cost=cost, safe_km=safe_km).start(patrol, 1)
        ours = np.array([tug_km, *plan(tug_km, forecast)])
        best = costs(every_plan(tug_km, range(-2, 3), hours, 12), forecast, cost, safe_km).min()
        assert costs(ours[None], forecast, cost, safe_km) == pytest.approx([best], abs=1e-5)
        assert np.abs(np.diff(ours, axis=0)).max() <= 2 + 1e-12
        assert plan.gap == 0


def test_early_stop_is_repeatable_and_its_gap_is_stored_and_shown(user, tfo):
    model, own = {"final_hour": 0}, {"hasty": {"planner": "mip", "max_nodes": 1}}
    direct = simulate(random_scenario(seed=101), Mip(max_nodes=1), tugs=4, model=Model(**model))
    assert 0 < direct.gap < 1
    study = user.study("s", 1, ["hasty", "static"], [4], seed=101, model=model, configuration=own)
    assert f"the largest gap is {direct.gap:.2%}" in tfo("run", study).stdout
    assert user.query("SELECT h2, gap FROM run_results WHERE gap IS NOT NULL") == [
        (direct.h2, direct.gap)
    ]


def test_empty_sea_needs_no_solving():
    assert simulate(random_scenario(tankers=0), Mip(), tugs=2, model=Model(final_hour=1)).gap == 0


def test_plan_is_the_same_between_solves_of_others_with_more_threads():
    def solve_with_two_threads():
        solver = highspy.Highs()
        solver.setOptionValue("output_flag", False)
        solver.setOptionValue("threads", 2)
        solver.addVar(0, 1)
        return solver.run()

    patrol, tug_km, forecast = tiny_case(1, 2, 3)
    alone = Mip().start(patrol, 1)(tug_km, forecast)
    assert solve_with_two_threads() == highspy.HighsStatus.kOk
    assert np.array_equal(Mip().start(patrol, 1)(tug_km, forecast), alone)
