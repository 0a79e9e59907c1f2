import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.support.brute_force import every_plan, tiny_case, totals
from tfo_service import Dp, Model, Rhga, Scenario, Tanker, random_scenario, simulate

MOVES_KM = range(-2, 3)


def ranked(tracks_km, forecast, heuristic, fuel_weight=0):
    """Each plan's place in the order that the planner is to follow, as a tuple."""
    h1, h2, km = totals(tracks_km, forecast, 2, 1)
    keys = (h1 + fuel_weight * km, h2, km) if heuristic == "h1" else (h2 + fuel_weight * km, km)
    return list(zip(*(key.tolist() for key in keys), strict=True))


def planned(patrol, tug_km, forecast, **settings):
    plan = Dp(steps_per_hour=2, **settings).start(patrol, 1)
    return np.array([tug_km, *plan(tug_km, forecast)])


@given(st.integers(0, 10**6), st.sampled_from(["h1", "h2"]), st.sampled_from([0, 0.25, 2]))
def test_one_tug_gets_the_best_of_all_tracks(seed, heuristic, fuel_weight):
    patrol, tug_km, forecast = tiny_case(seed, 1, 5)
    ours = planned(patrol, tug_km, forecast, heuristic=heuristic, fuel_weight=fuel_weight)
    every = ranked(every_plan(tug_km, MOVES_KM, 5, 12), forecast, heuristic, fuel_weight)
    assert ranked(ours[None], forecast, heuristic, fuel_weight) == [min(every)]


@pytest.mark.parametrize("heuristic", ["h1", "h2"])
@pytest.mark.parametrize(("tugs", "hours"), [(2, 3), (3, 2)])
def test_no_tug_alone_can_do_better_and_restarts_come_nearer_the_optimum(tugs, hours, heuristic):
    optimal = {0: 0, 8: 0}
    for seed in range(60):
        patrol, tug_km, forecast = tiny_case(seed, tugs, hours)
        plans = every_plan(tug_km, MOVES_KM, hours, 12)
        best = min(ranked(plans, forecast, heuristic))
        for restarts in optimal:
            ours = planned(patrol, tug_km, forecast, heuristic=heuristic, restarts=restarts)
            one_differs = (plans != ours).any(axis=1).sum(axis=1) <= 1
            (place,) = ranked(ours[None], forecast, heuristic)
            assert best <= place == min(ranked(plans[one_differs], forecast, heuristic))
            optimal[restarts] += place == best
    assert optimal[0] < optimal[8]
    assert optimal[8] >= 48  # four in five


def test_tug_sails_no_further_than_it_must():
    anchored = Scenario([Tanker("a", 100, 0, 8)])  # h2 is zero within 25 km
    for heuristic in "h1", "h2":
        assert simulate(anchored, Dp(heuristic=heuristic), tugs=1).sailed_km == 75
        assert simulate(Scenario([]), Dp(heuristic=heuristic), tugs=3).sailed_km == 0


def test_fuel_weight_trades_protection_for_distance():
    scenarios = [random_scenario(seed=101, number=n) for n in range(20)]
    runs = [[simulate(s, Dp(fuel_weight=w), tugs=3) for s in scenarios] for w in (0, 0.02, 0.1, 99)]
    sailed = [sum(run.sailed_km for run in group) for group in runs]
    missed = [sum(run.h1_all_hours for run in group) for group in runs]
    assert sailed[0] > sailed[1] > sailed[2] > sailed[3] == 0
    assert missed[0] < missed[2] < missed[3]


def test_dp_beats_the_rhga_on_the_heuristic_that_it_minimises():
    scenarios = [random_scenario(seed=101, number=n) for n in range(30)]
    for heuristic, rival in ("h1", Rhga()), ("h2", Rhga(power=2)):
        ours, theirs = (
            sum(getattr(simulate(s, planner, tugs=4), f"{heuristic}_all_hours") for s in scenarios)
            for planner in (Dp(heuristic=heuristic), rival)
        )
        assert ours < theirs


@given(
    st.integers(1, 20),
    st.sampled_from([0, 1, 7, 200]),
    st.sampled_from([3, 47.3, 1500]),
    st.integers(1, 30),
    st.integers(1, 9),
)
def test_any_size_is_planned_within_the_rules_and_blind_to_the_seed_and_the_last_hour(
    tugs, tankers, zone_km, horizon, steps
):
    def tracks_km(final_hour, seed):
        model = Model(zone_km=zone_km, horizon_hours=horizon, final_hour=final_hour)
        scenario = random_scenario(seed=101, tankers=tankers, model=model)
        return simulate(
            scenario, Dp(steps_per_hour=steps), tugs=tugs, model=model, seed=seed
        ).tracks_km

    assert np.array_equal(tracks_km(2, 1), tracks_km(4, 2)[:4])
