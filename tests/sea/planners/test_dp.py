"""`sea-dp` against brute force, its twin and the worked example."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.support.islands import coastal, forecast, patrol_on, random_problem
from tests.support.sea_runs import TUG, Bench, changed, peninsula_study, stormy_study, worked_bench
from tfo_service import InputError, SeaDp, Tug
from tfo_service.sea.planners.dp.search import Search
from tfo_service.sea.planners.dp.track import HERE
from tfo_service.sea.planners.dp.twin import Plan, Track, TwinSeaDp

SEEDS = st.integers(0, 10**6)
COSTS = st.builds(
    SeaDp, doubt=st.sampled_from([0, 0.2, 0.7]), fuel_weight=st.sampled_from([0, 0.004])
)


def planned(planner, patrol, places, seen):
    search = Search(planner, planner.restarts, patrol)
    search.plan(*places, seen)
    return search


def least_of_all_tracks(planner, lattice, places, seen, full_kmh):
    """For one tug: every chain of cells is written out and charged, as the docs describe it."""
    table_km, count = lattice.units / 16, len(lattice.ticks)
    (own,), (own_units,) = lattice.linked(*places)
    start_km = (own_units[:, None] / 16 + table_km[own]).min(axis=0)
    links, units = lattice.linked(seen.lat, seen.lon)
    # Over (threat, cell and then the tug's own place).
    km = (units[..., None] / 16 + np.c_[table_km, start_km][links]).min(axis=1)

    speed_kmh = seen.move_km[0] if seen.in_service[0, 0] else full_kmh
    first_km, stages = max(speed_kmh, start_km.min()), [0]
    for sailed_km in np.cumsum(speed_kmh * seen.in_service[:-1, 0]):
        further = (sailed_km - first_km) / (2.45 * lattice.spacing_km)
        stages.append(1 + round(further) if further >= 0 else 0)

    (cells,) = np.nonzero(start_km <= first_km + lattice.spacing_km / 2)
    chains, fuel = (
        np.c_[np.full(len(cells), count), cells],
        start_km[cells] * (planner.fuel_weight + 1e-6),
    )
    for stage in range(2, stages[-1] + 1):
        chain, to = np.nonzero(table_km[chains[:, -1]] <= 2.8 * lattice.spacing_km)
        fuel = fuel[chain] + table_km[chains[chain, -1], to] * (planner.fuel_weight + 1e-6 * stage)
        chains = np.c_[chains[chain], to]
    chains, cost = np.r_[chains, [[count] * chains.shape[1]]], np.append(fuel, 0)
    for threat, hour in enumerate(seen.hour):
        reach_km = seen.reach_km[threat, 0]
        half = planner.doubt * (reach_km + 20) * 16
        spare = np.floor(reach_km * 16 + half) + 1 - 16 * km[threat, chains[:, stages[hour]]]
        share = (spare / max(2 * half, 1)).clip(0, 1) * (reach_km >= 0) * seen.in_service[hour, 0]
        cost += seen.weight[threat] * (1 - share)
    return cost.min()


@given(SEEDS, COSTS)
def test_one_tug_gets_the_best_of_all_tracks(seed, planner):
    patrol, places, seen = random_problem(coastal(size=0.7), seed, tugs=1, hours=4, threats=25)
    search = planned(planner, patrol, places, seen)
    least = least_of_all_tracks(
        planner, search.lattice, places, seen, patrol.fleet[0].max_speed_kmh
    )
    assert search.cost == pytest.approx(least, abs=2e-5)


@given(SEEDS, COSTS, st.integers(1, 4), st.sampled_from([(60.0, 5.0), (-45.0, 179.25)]))
def test_plan_costs_what_the_twins_does(seed, planner, tugs, corner):
    patrol, places, seen = random_problem(coastal(*corner), seed, tugs, 8, 60, most_km=70)
    planner = planner.model_copy(update={"restarts": 3, "doubt": planner.doubt or 0.05})
    search = planned(planner, patrol, places, seen)
    full_kmh = [tug.max_speed_kmh for tug in patrol.fleet]
    speed_kmh = np.where(seen.in_service[0], seen.move_km, full_kmh)
    twin = Plan(planner, search.lattice, *places, speed_kmh, seen)
    tracks = twin.improved([Track(np.full(9, HERE), HERE, 0)] * tugs, iter(range(9)))
    assert search.cost == pytest.approx(twin.cost(dict(enumerate(tracks))), abs=3e-4)
    ours = map(Track, search.tracks, search.scene.aims, search.scene.fuel)
    assert search.cost == pytest.approx(twin.cost(dict(enumerate(ours))), abs=2e-5)


def test_twin_steers_a_whole_run_alike():
    study = stormy_study()
    bench, cells = Bench(changed(study, "scenarios", count=3)), {"cell_km": 20, "fuel_weight": 1e-4}
    for scenario in bench.scenarios:
        ours, twins = (bench.run(scenario, kind(**cells), 2) for kind in (SeaDp, TwinSeaDp))
        assert ours.scores["sailed_km"] > 0
        assert ours.track == twins.track


def test_restart_frees_the_tug_that_alone_can_save_a_threat():
    """The first tug takes the larger threat, which the second could have had. That has no other."""
    patrol, places = patrol_on(coastal(), [Tug(), Tug()], 8), np.array([[60.62] * 2, [5.9, 6.1]])
    second = coastal().lattice(10, 50).linked(*places)[0][:, 0].argmax()
    reach_km = np.full((2, 2), 12.0)
    reach_km[1, second] = -1
    seen = forecast(patrol, [8, 8], [60.3, 60.3], [5.1, 6.9], [1, 0.6], reach_km)
    costs = [planned(SeaDp(restarts=n, doubt=0), patrol, places, seen).cost for n in (0, 2)]
    assert costs == pytest.approx([0.6, 0], abs=0.002)


def test_tug_sails_round_the_peninsula_and_stops_once_it_covers_the_tanker(tmp_path):
    bench = worked_bench(tmp_path)
    scores = bench.run(bench.scenarios[0], SeaDp(doubt=0)).scores
    # It is 174.9 km away and reaches 152.4, so no tug covers it before the second hour.
    assert scores["groundings"] == 1 / 25
    assert 22.5 <= scores["sailed_km"] < 45


@pytest.mark.parametrize(("weight", "groundings"), [(0.1, 1 / 25), (2, 1)])
def test_tug_sails_only_if_that_is_worth_its_fuel(tmp_path, weight, groundings):
    """It can gain 23 hours of one grounding, for 23 to 45 km."""
    bench = worked_bench(tmp_path)
    scores = bench.run(bench.scenarios[0], SeaDp(doubt=0, fuel_weight=weight)).scores
    assert (scores["groundings"], scores["sailed_km"] > 0) == (groundings, groundings < 1)


def test_other_tug_stands_in_for_one_that_will_go_out_of_service(tmp_path):
    near = {**TUG, "base_lon": 23, "out_of_service": [[8, 14]]}
    bench = worked_bench(tmp_path, tugs=[near, {**TUG, "base_lon": 19, "max_speed_kmh": 18}])
    assert bench.run(bench.scenarios[0], "static").scores["groundings"] == 6 / 25
    assert bench.run(bench.scenarios[0], SeaDp()).scores["groundings"] == 0
    assert len(np.unique(bench.tracks(bench.scenarios[0], SeaDp())[8:15, 0], axis=0)) == 1


def test_tug_far_out_at_sea_comes_in(tmp_path):
    bench = worked_bench(tmp_path, tugs=[{**TUG, "base_lat": 72.3, "base_lon": 23}])
    # It is 253.7 km off and reaches 152.4, so it needs just over five hours.
    assert bench.run(bench.scenarios[0], SeaDp()).scores["groundings"] == 5 / 25


def test_tugs_lie_still_where_nothing_can_ground():
    bench = Bench(
        changed(peninsula_study(drift={"spread": 0}), "sea", weather={"wind_ms": 0}, shore_km=0)
    )
    assert bench.run(bench.scenarios[0], SeaDp(), 2).scores["sailed_km"] == 0


def test_study_on_the_line_and_too_fine_cells_are_refused():
    with pytest.raises(InputError, match=r"plans at sea, so the study needs a table \[sea\]"):
        Bench({"name": "s", "tugs": 1, "configurations": "sea-dp", "scenarios": {"count": 1}})
    fine = {"configuration": {"a": {"planner": "sea-dp", "cell_km": 0.1}}, "configurations": "a"}
    with pytest.raises(InputError, match="Raise cell_km"):
        Bench(peninsula_study(**fine, model={"horizon_hours": 48}))
