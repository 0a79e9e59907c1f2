"""`sea-rhga`: its cost by plain arithmetic, and its search beside the line's twin."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.support.exact_ways import WGS84
from tests.support.islands import afloat, coastal, forecast, patrol_on, random_problem
from tests.support.sea_runs import Bench, stormy_study, worked_bench
from tfo_service import Rhga, SeaRhga, Tug
from tfo_service.line.planners.rhga.twin import evolve
from tfo_service.sea.earth import degree_km
from tfo_service.sea.planners.rhga.kernel import STEPS, Search


def planned(planner, patrol, places, seen, seed=0):
    search = Search(planner, planner, patrol, seed)
    return search, search.plan(*places, seen)


def offshore(hours=4):
    """Two threats in open water, each within a tug's hour of the straight way to the next."""
    patrol = patrol_on(coastal(), [Tug()], hours)
    seen = forecast(patrol, [2, 4], [60.3, 60.5], [5.3, 5.6], [0.5, 0.25], [15, 15])
    return patrol, (np.array([60.55]), np.array([5.1])), seen


def test_first_move_is_the_best_chromosomes_course_and_speed():
    patrol, places, seen = offshore()
    search, (lat, lon) = planned(SeaRhga(), patrol, places, seen)
    course, speed = search.work.best[:2] / STEPS
    found, _, metres = WGS84.inv(places[1][0], places[0][0], lon[0], lat[0])
    assert metres / 1000 == pytest.approx(20 * speed, rel=0.01)
    assert found == pytest.approx(360 * course - 180, abs=0.5)
    assert search.cost < 0.001  # both are saved


@given(st.integers(0, 10**6))
def test_cost_is_that_of_the_best_chromosome_sailed_step_by_step(seed):
    """The tugs can change every threat here, so none is left out of the cost."""
    waters, rng = coastal(), np.random.default_rng(seed)
    patrol = patrol_on(waters, [Tug(max_speed_kmh=28), Tug(out_of_service=[(1, 2)])], 9)
    given = rng.uniform(0.1, 1, 8), rng.uniform(1, 25, (8, 2))
    seen = forecast(patrol, np.sort(rng.integers(8, 10, 8)), *afloat(waters, rng, 8), *given)
    places, planner = afloat(waters, rng, 2, offing=1), SeaRhga(iterations=3, fuel_weight=0.001)
    search, _ = planned(planner, patrol, places, seen, seed)
    lattice, genes = search.lattice, search.work.best.reshape(2, 9, 2) / STEPS
    links, units = lattice.linked(seen.lat, seen.lon)

    def pixel(at):
        column, row = np.clip(at.astype(int), 0, np.array(lattice.pixels.shape[::-1]) - 1)
        return row, lattice.pixels[row, column]

    saved, fuel = np.zeros(8), 0
    for tug, at in enumerate(lattice.in_pixels(*places)):
        for hour, (course, speed) in enumerate(genes[tug, : seen.hour[-1]]):
            (row, here), km = pixel(at), speed * seen.move_km[tug] * seen.in_service[hour, tug]
            lat, turn = (
                (lattice.south + (row + 0.5) * lattice.pixel_y) / 1e6,
                np.pi * (2 * course - 1),
            )
            size_km = np.array(degree_km(lat)) * [lattice.pixel_x, lattice.pixel_y] / 1e6
            to = at + km * np.array([np.sin(turn), np.cos(turn)]) / size_km
            there = pixel(to)[1]
            if there >= 0 and lattice.units[here % 2**16, there % 2**16] / 16 <= km + 10:
                at, here, fuel = to, there, fuel + km * 0.00101
            apart = (units + lattice.units[links, here % 2**16]).min(axis=1) + (here >> 16)
            half = 0.2 * (seen.reach_km[:, tug] + 20) * 16
            share = (np.floor(seen.reach_km[:, tug] * 16 + half) + 1 - apart) / (2 * half)
            saved = np.maximum(saved, share.clip(0, 1) * (seen.hour == hour + 1))
    assert search.cost == pytest.approx(seen.weight @ (1 - saved) + fuel, abs=1e-4)


def test_search_finds_plans_as_good_as_the_plain_algorithms():
    """With threats that weigh nothing, the cost is the fuel alone, which is easily written out."""
    patrol, places, seen = offshore(hours=6)
    seen.lat[:], seen.lon[:], seen.hour[:], seen.weight[:] = 60.5, 5.3, 6, 1e-9
    patrol = patrol_on(coastal(), [Tug(max_speed_kmh=1)], 6)
    seen.move_km[:] = 1

    def fuel(population):
        return ((population[:, 1::2] + 1) / 2).sum(axis=1)

    ours, plain = [], []
    for seed in range(60):
        planner, rng = SeaRhga(iterations=15, fuel_weight=1), np.random.default_rng(seed)
        ours.append(planned(planner, patrol, places, seen, seed)[0].cost)
        plain.append(
            fuel(evolve(rng.uniform(-1, 1, (50, 12)), fuel, Rhga(iterations=15), rng)[None])[0]
        )
    error = np.hypot(np.std(ours), np.std(plain)) / np.sqrt(60)
    assert abs(np.mean(ours) - np.mean(plain)) < 3 * error < 0.1


@settings(max_examples=15)
@given(st.integers(0, 10**6), st.integers(1, 3), st.sampled_from([(60.0, 5.0), (-45.0, 179.25)]))
def test_moves_keep_to_the_water_and_to_each_tugs_speed(seed, tugs, corner):
    patrol, places, seen = random_problem(coastal(*corner), seed, tugs, 6, 30)
    _, to = planned(SeaRhga(iterations=10), patrol, places, seen, seed)
    assert (patrol.distance_km(*places, *to) <= seen.move_km + 0.05).all()


def test_tug_finds_its_way_round_the_peninsula(tmp_path):
    bench = worked_bench(tmp_path, model={"final_hour": 9, "horizon_hours": 4})
    assert bench.run(bench.scenarios[0], "static").scores["groundings"] == 1
    # No tug can cover the first of the ten alarms.
    assert bench.run(bench.scenarios[0], SeaRhga()).scores["groundings"] in (0.1, 0.2)


def test_run_follows_from_its_seed_and_its_settings():
    study = stormy_study()
    bench = Bench(study)
    planners = [SeaRhga(iterations=9, warm_start=is_warm) for is_warm in (False, False, True)]
    first, again, warm = (bench.run(bench.scenarios[0], own, 2).track for own in planners)
    assert first == again != warm
