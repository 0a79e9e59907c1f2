"""Every planner, on tugs that are not alike, against every way of sailing a tiny case."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.support.brute_force import every_plan, tiny_case
from tests.support.fingerprint import MIXED
from tfo_service import (
    Dp,
    Forecast,
    Mip,
    Model,
    Rhga,
    Scenario,
    Static,
    Tanker,
    Tug,
    lower_bound,
    random_scenario,
    simulate,
)
from tfo_service.line.cross_points import cross_points
from tfo_service.line.fleet import fleet_of
from tfo_service.line.planners.protocol import patrol_of
from tfo_service.line.planners.rhga import mixed, twin
from tfo_service.line.planners.rhga.workspace import allocate, shape_of

TINY = {"zone_km": 24, "tug_max_speed_kmh": 2, "tug_min_speed_kmh": 1}


class Case:
    """Whole numbers throughout, so that the best plans move in whole km."""

    def __init__(self, seed, count, hours):
        _, self.tug_km, forecast = tiny_case(seed, count, hours)
        rng = np.random.default_rng(seed)
        self.south, self.north = rng.integers(1, 3, (2, count))
        self.north[0] = 2
        self.slow, self.delay = rng.integers(0, 2, (2, count))
        self.ready = rng.random((hours + 1, count)) < 0.8
        self.tugs = [
            Tug(
                base_km=self.tug_km[t],
                south_speed_kmh=float(self.south[t]),
                north_speed_kmh=float(self.north[t]),
                min_speed_kmh=float(self.slow[t]),
                hook_up_hours=float(self.delay[t]),
                out_of_service=[(h, h + 1) for h in (*np.flatnonzero(~self.ready[:, t]), 99)],
            )
            for t in range(count)
        ]
        self.patrol = patrol_of(Model(**TINY, horizon_hours=hours), self.tugs, 3)
        left = forecast.remaining_hours * 2
        self.forecast = replace(forecast, remaining_hours=left, in_service=self.ready)
        plans = every_plan(self.tug_km, range(-2, 3), hours, 12)
        self.plans = plans[self.is_sailable(plans)]

    def is_sailable(self, plans):
        moves, ready = np.diff(plans, axis=1), self.ready[:-1]
        return ((-self.south * ready - 1e-9 <= moves) & (moves <= self.north * ready + 1e-9)).all(
            axis=(1, 2)
        )

    def planned(self, planner):
        ours = np.array([[self.tug_km, *planner.start(self.patrol, 1)(self.tug_km, self.forecast)]])
        assert self.is_sailable(ours).all()
        return ours

    def each(self, plans, forecast):
        """Distances and hours to arrive, as (plan, hour, tanker, tug); infinite out of service."""
        ahead_km = forecast.alarm_km[None, :, :, None] - plans[:, :, None, :]
        hours = self.delay + np.where(ahead_km > 0, ahead_km / self.north, -ahead_km / self.south)
        return (np.where(self.ready[:, None], v, np.inf + 0 * v) for v in (np.abs(ahead_km), hours))

    def scores(self, plans, forecast=None):
        forecast = forecast or self.forecast
        distance_km, hours = self.each(plans, forecast)
        left = forecast.remaining_hours[..., None]
        short_km = (distance_km - self.slow * (left - self.delay).clip(0)).min(axis=3).clip(0, 24)
        h1 = (hours > left).all(axis=3)[:, 1:].sum(axis=(1, 2))
        return h1, np.nansum(short_km[:, 1:] ** 2, axis=(1, 2))

    def ranked(self, plans, heuristic):
        h1, h2 = self.scores(plans)
        km = np.abs(np.diff(plans, axis=1)).sum(axis=(1, 2))
        return list(zip(*((h1, h2, km) if heuristic == "h1" else (h2, km)), strict=True))

    def costs(self, plans, cost, safe_km):
        km = 2 * list(self.each(plans, self.forecast))[1].min(axis=3)
        km[np.isinf(km)] = np.nan
        return np.nansum(km > safe_km if cost == "f3" else (km - safe_km).clip(0), axis=(1, 2))


@given(
    st.integers(0, 10**6), st.sampled_from(["h1", "h2"]), st.sampled_from([(1, 5), (2, 3), (3, 2)])
)
def test_no_tug_alone_can_better_dps_plan(seed, heuristic, size):
    case = Case(seed, *size)
    ours = case.planned(Dp(heuristic=heuristic, steps_per_hour=2))
    # A tug of 1 km/h either way moves in half km, and so may do better than any in whole km.
    one_differs = (case.plans != ours).any(axis=1).sum(axis=1) <= 1
    (place,) = case.ranked(ours, heuristic)
    rivals = case.ranked(case.plans[one_differs], heuristic)
    assert place == min(rivals) if size[0] == 1 else place <= min(rivals, default=place)


@pytest.mark.parametrize(("cost", "safe_km"), [("f2", 0), ("f2", 2), ("f3", 4.5)])
@pytest.mark.parametrize("size", [(1, 5), (2, 3), (3, 2)])
def test_mip_does_as_well_as_brute_force_and_the_rhga_better_than_chance(cost, safe_km, size):
    for seed in range(8):
        case = Case(seed, *size)
        best = case.costs(case.plans, cost, safe_km).min()
        exact, bred = (
            case.costs(case.planned(kind(cost=cost, safe_km=safe_km)), cost, safe_km)[0]
            for kind in (Mip, Rhga)
        )
        assert exact <= best + 1e-5
        assert exact - 1e-5 <= bred <= np.median(case.costs(case.plans, cost, safe_km)) + 1e-5


@given(st.integers(0, 999), st.sampled_from([(1, 5), (2, 3), (3, 2)]))
def test_bound_is_below_every_track_and_exact_on_its_own_grid(seed, size):
    case = Case(seed, *size)
    model = Model(**TINY, final_hour=size[1] - 1)
    scenario = random_scenario(number=seed, model=model, min_drift_hours=4, max_drift_hours=7)
    truth = Forecast(*cross_points(scenario, model, size[1] + 1))
    best = np.min(case.scores(case.plans, truth), axis=1) / size[1]
    on_grid = lower_bound(scenario, tugs=case.tugs, model=model, steps_per_hour=2, relaxed=False)
    assert on_grid == pytest.approx(best, 1e-5)
    for steps in 1, 3, 8:
        assert all(lower_bound(scenario, tugs=case.tugs, model=model, steps_per_hour=steps) <= best)


@pytest.mark.parametrize(
    "settings",
    [
        Rhga(iterations=20),
        Rhga(iterations=20, cost="f1", power=2),
        Rhga(iterations=20, cost="f3", safe_km=100),
        Rhga(iterations=5, power=1.5, population=131, kept=37),
    ],
)
def test_kernels_cost_is_the_twins_for_the_same_chromosome(settings):
    patrol, fleet = patrol_of(Model(), MIXED, 6), fleet_of(Model(), MIXED)
    forecast = Forecast(*cross_points(random_scenario(), Model(), 25), fleet.in_service(25))
    shape, tug_km = shape_of(settings, patrol), np.array([-740.0, 100.0])
    work = allocate(shape, settings, 0, 1)
    cost = mixed.evolve(
        shape, work, False, mixed.mixed_costs_of(settings, patrol, tug_km, forecast)
    )
    expected = twin.cost_function(settings, patrol, tug_km, forecast)(
        work.best[None] / shape.stride - 1
    )
    assert [cost] == pytest.approx(expected, 1e-5)


@pytest.mark.parametrize("planner", [Static(), Rhga(iterations=20), Dp(), Mip(max_nodes=1)])
def test_tugs_described_with_the_defaults_give_the_same_bits(planner):
    scenario, model = random_scenario(), Model(final_hour=1, horizon_hours=8)
    spelled = [Tug(name="a", base_km=-375, max_speed_kmh=20, min_speed_kmh=5), Tug()]
    faster = Model(final_hour=1, horizon_hours=8, tug_max_speed_kmh=26)
    for tugs, same in (spelled, model), ([Tug(max_speed_kmh=26)] * 2, faster):
        ours = simulate(scenario, planner, tugs=tugs, model=model)
        theirs = simulate(scenario, planner, tugs=2, model=same)
        assert ours.tracks_km.tobytes() == theirs.tracks_km.tobytes()
        assert (ours.h1_all_hours, ours.h2_all_hours) == (theirs.h1_all_hours, theirs.h2_all_hours)


def test_dp_uses_nearly_all_of_each_directions_speed():
    for north_kmh in 3, 7.3, 13, 19, 31:
        for km, speed_kmh in (700, north_kmh), (-700, -20):
            anchored, model = Scenario([Tanker("a", km, 0, 8)]), Model(final_hour=0)
            run = simulate(anchored, Dp(), tugs=[Tug(north_speed_kmh=north_kmh)], model=model)
            assert 0.95 <= run.tracks_km[1, 0] / speed_kmh <= 1
