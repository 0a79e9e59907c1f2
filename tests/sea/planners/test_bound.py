"""`sea-bound` against brute force, closed forms, and every planner that can be found."""

import itertools

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import tfo_service as tfo
from tests.support.sea_runs import TUG, Bench, changed, peninsula_study, worked_bench
from tests.support.weather_files import write_plain
from tfo_service.sea.planners.bound.method import SeaBound
from tfo_service.sea.planners.bound.prices import least_lost
from tfo_service.sea.planners.bound.squares import Ground

SEEDS = st.integers(0, 10**6)
BASE_KM = np.array([0, 0, 6371.0])


def plane_problem(rng, hours, count, span_km):
    """Threats in a plane that is level at the base."""
    hour = np.sort(np.append(rng.integers(1, hours + 1, count - 1), hours))
    space_km = np.c_[rng.uniform(-span_km, span_km, (count, 2)), np.zeros(count)]
    return hour, space_km, rng.uniform(0, span_km, count), rng.choice([0, 0.7, 1.4, 2.5], hours)


def all_chains(ground):
    """Which threats each chain of squares reaches, by the three rules written out."""
    squares = np.array(list(itertools.product(range(ground.columns), range(ground.rows))))
    base, places = np.array([ground.base_x, ground.base_y]), np.c_[ground.x, ground.y]

    def gap(a, b, width):
        return np.hypot(*(np.abs(a[:, None] - b) - width).clip(0).transpose(2, 0, 1))

    ends, taken = base[None], np.zeros((1, len(places)), bool)
    for hour, move in enumerate(ground.move, start=1):
        can = gap(ends, squares, 1) <= move if move else gap(ends, squares, 0) == 0
        chain, to = np.nonzero(can & (gap(base[None], squares, 0.5) <= ground.move[:hour].sum()))
        ends, taken, now = squares[to], taken[chain], slice(*ground.starts[hour : hour + 2])
        taken[:, now] = gap(ends, places[now], 0.5) <= ground.reach[now]
    return np.unique(taken, axis=0)


@given(SEEDS)
def test_richest_track_is_the_best_of_all_chains_of_squares(seed):
    rng = np.random.default_rng(seed)
    ground = Ground.of(BASE_KM, *plane_problem(rng, 3, 12, 3), side_km=1)
    prices, chains = rng.integers(0, 100, 12).astype(np.int32), all_chains(ground)
    collected, is_taken = ground.richest_track(prices)
    assert collected == (chains @ prices).max() == prices[is_taken].sum()


@given(SEEDS, st.sampled_from([0.3, 1, 4]))
def test_track_anywhere_in_the_plane_collects_no_more(seed, side_km):
    """The threats are laid so that the track only just reaches every one."""
    rng = np.random.default_rng(seed)
    move_km = rng.choice([0, 3.3, 17], 12)
    heading = rng.uniform(0, 7) + rng.normal(0, 0.3, 12).cumsum()
    track = (move_km * np.exp(1j * heading)).cumsum()
    hour, reach_km = np.arange(1, 13).repeat(3), rng.choice([0, 0.4, 30], 36)
    at = track[hour - 1] + reach_km * np.exp(1j * rng.uniform(0, 7, 36))
    space_km = np.c_[at.real, at.imag, np.zeros(36)]
    ground = Ground.of(BASE_KM, hour, space_km, reach_km + 1e-9, move_km * (1 + 1e-9), side_km)
    assert ground.richest_track(np.ones(36, np.int32))[0] == 36


def test_fleets_bound_is_never_above_the_best_of_all_joint_chains_and_mostly_meets_it():
    gaps = []
    for seed in range(30):
        rng = np.random.default_rng(seed)
        hour, space_km, reach_km, _ = plane_problem(rng, 2, 14, 4)
        grounds = [
            Ground.of(
                BASE_KM,
                hour,
                space_km - [*rng.uniform(-2, 2, 2), 0],
                reach_km / 2,
                np.full(2, 1.2),
                1,
            )
            for _ in range(2 + seed % 2)
        ]
        weight, saved = rng.integers(1, 64, 14) / 64, np.zeros((1, 14), bool)
        for ground in grounds:
            saved = np.unique((saved[:, None] | all_chains(ground)).reshape(-1, 14), axis=0)
        bound = least_lost(weight, [(np.arange(14), own) for own in grounds], 200)
        gaps.append((~saved @ weight).min() - bound)
    assert min(gaps) >= 0
    assert np.median(gaps) < 0.01


@pytest.mark.parametrize(
    ("tug", "alarms"),
    [
        ({}, 5),  # 253.7 km off, with a reach of 152.4 and 20 km an hour
        ({"out_of_service": [[2, 4], [20, 23]]}, 5 + 2 + 3),
        ({"north_speed_kmh": 10}, 5),
        ({"mobilisation_hours": 3}, 8),
        ({"mobilisation_hours": 8}, 25),
    ],
)
def test_bound_is_the_time_that_a_tug_needs_in_open_water(tmp_path, tug, alarms):
    bench = worked_bench(tmp_path, tugs=[{**TUG, "base_lat": 72.3, "base_lon": 23, **tug}])
    result = bench.run(bench.scenarios[0], SeaBound(cell_km=0.5))
    assert result.scores["groundings"] == alarms / 25
    assert result.scores["groundings_unaided"] == 1


def stormy(folder, kind):
    if kind != "gridded":
        return "synthetic" if kind == "synthetic" else {"wind_ms": 22, "wind_from_deg": 330}

    def wind(lon, lat, hour):
        return 0 * lon * hour, -np.abs(lon - 20) * 3 - 0 * hour * lat

    path = write_plain(folder / "w.nc", [10, 20, 30], [65, 75], range(60), wind=wind)
    return tfo.Database(folder / "tfo.db").import_weather(path, name="w")


@pytest.mark.parametrize("weather", ["synthetic", "steady", "gridded"])
def test_no_planner_beats_the_bound_even_if_it_knows_the_members(tmp_path, weather):
    mixed = [
        {"base_km": -90, "north_speed_kmh": 28, "hook_up_hours": 2},
        {"base_lat": 70.4, "base_lon": 24, "mobilisation_hours": 1, "out_of_service": [[2, 4]]},
    ]
    study = peninsula_study(tugs=[1, 2, 3], fleet={"mixed": mixed})
    study = changed(
        changed(study, "sea", weather=stormy(tmp_path, weather)), "drift", repaired_share=0.5
    )
    bench, spans = Bench(study, tmp_path / "tfo.db"), []
    for scenario, fleet in itertools.product(bench.scenarios, [1, 2, 3, "mixed"]):
        bound = bench.run(scenario, SeaBound(), fleet).scores
        planners = "static", "dp-h1", tfo.SeaDp(), SeaBound(relaxed=False)
        least = min(bench.run(scenario, own, fleet).scores["groundings"] for own in planners)
        assert bound["groundings_hopeless"] <= bound["groundings"] <= least
        spans.append(np.array([bound["groundings"], least]) - bound["groundings_hopeless"])
    above_hopeless, best_above = np.sum(spans, axis=0)
    assert above_hopeless > 0.3 * best_above > 0


def test_knowing_the_members_is_a_real_run_with_no_tracks(tmp_path):
    bench = worked_bench(tmp_path)
    result = bench.run(bench.scenarios[0], SeaBound(relaxed=False))
    assert (result.scores["groundings"], result.scores["sailed_km"], result.track) == (
        1 / 25,
        None,
        b"",
    )
