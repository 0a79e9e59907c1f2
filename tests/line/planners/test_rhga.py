"""The compiled kernel, against its NumPy twin and against the algorithm's own definition."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from tfo_service import Forecast, Model, Rhga, random_scenario, simulate
from tfo_service.line.cross_points import cross_points
from tfo_service.line.fleet import bases_km
from tfo_service.line.planners.protocol import patrol_of
from tfo_service.line.planners.rhga import kernel, twin
from tfo_service.line.planners.rhga.workspace import allocate, shape_of

PAPER = Model()


class Problem:
    """One plan to make."""

    def __init__(self, settings, tugs, tankers=6, number=1, model=PAPER, tug_km=None):
        scenario = random_scenario(number=number, tankers=tankers, model=model)
        self.settings, self.patrol = settings, patrol_of(model, tugs, tankers)
        self.forecast = Forecast(*cross_points(scenario, model, model.horizon_hours + 1))
        self.tug_km = bases_km(tugs, model.zone_km) if tug_km is None else tug_km
        self.shape = shape_of(settings, self.patrol)
        self.cost = twin.cost_function(settings, self.patrol, self.tug_km, self.forecast)

    def by_kernel(self, seed):
        """The best chromosome in the twin's form, the kernel's cost for it, and the plan."""
        shape, forecast = self.shape, self.forecast
        work = allocate(shape, self.settings, self.patrol.tankers, seed)
        planned_km = np.empty((shape.hours, shape.tugs))
        cross_km = forecast.drift_km if shape.at_crossing else forecast.alarm_km
        cost = kernel.evolve(
            shape, work, False, self.tug_km, cross_km, forecast.drift_hours, planned_km
        )
        if self.settings.cost != "f3" and self.settings.power in (1, 2):
            cost *= shape.unit_km**self.settings.power
        return work.best / shape.stride - 1, cost, planned_km

    def by_twin(self, seed):
        rng = np.random.default_rng(seed)
        first = rng.uniform(-1, 1, (self.settings.population, self.shape.tugs * self.shape.hours))
        return twin.evolve(first, self.cost, self.settings, rng)


@pytest.mark.parametrize(
    ("settings", "expected"),
    [
        (Rhga(cost="f2", power=1, safe_km=0), 100 + 90 + 80),
        (Rhga(cost="f2", power=1, safe_km=85), 15 + 5),
        (Rhga(cost="f2", power=2, safe_km=100), 9900 + 8000 + 6300),
        (Rhga(cost="f3", safe_km=80), 2),
        (Rhga(cost="f1", power=1, safe_km=0), 110 + 100),
    ],
)
def test_twins_costs_agree_with_hand_calculation(settings, expected):
    # The tug is at 0, 20 and 40 km. Under f1 the drifts of hours 0 and 1 cross at hours 1 and 2.
    alarm_km = np.array([[100.0, np.nan], [110, np.nan], [120, np.nan]])
    forecast = Forecast(alarm_km, np.ones((3, 2)), alarm_km + 30, np.ones((3, 2)))
    patrol = patrol_of(Model(horizon_hours=2), 1, 2)
    assert twin.cost_function(settings, patrol, np.zeros(1), forecast)(np.ones((1, 2))) == expected


@st.composite
def problems(draw):
    population = draw(st.sampled_from([2, 3, 33, 50, 64, 65, 130, 300]))
    cost = draw(st.sampled_from(["f1", "f2", "f3"]))
    settings = Rhga(
        cost=cost,
        power=1 if cost == "f3" else draw(st.sampled_from([1, 2, 0.5, 1.5])),
        safe_km=draw(st.sampled_from([0, 50, 100, 5000])),
        population=population,
        kept=draw(st.integers(1, population - 1)),
        elite=draw(st.integers(0, population)),
        mutation_rate=draw(st.sampled_from([0, 0.1, 1])),
        mutation=draw(st.sampled_from(["gene", "chromosome"])),
        iterations=draw(st.integers(0, 12)),
    )
    model = Model(
        zone_km=draw(st.sampled_from([30, 1500, 9000])),
        horizon_hours=draw(st.integers(1, 40)),
        at_zone_end=draw(st.sampled_from(["wrap", "leave"])),
    )
    tugs, tankers = draw(st.integers(1, 20)), draw(st.sampled_from([0, 1, 6, 7, 200]))
    tug_km = np.random.default_rng(tugs).uniform(-0.5, 0.5, tugs) * model.zone_km
    return Problem(settings, tugs, tankers, model=model, tug_km=tug_km)


@given(problems())
def test_kernels_cost_and_plan_are_the_twins_to_the_grids_rounding(problem):
    best, cost, planned_km = problem.by_kernel(seed=5)
    assert np.abs(best).max() <= 1
    tracks_km = twin.sail(best[None], problem.tug_km, problem.patrol, problem.forecast)[0]
    np.testing.assert_allclose(planned_km, tracks_km[1:], atol=1e-8)

    # The tug, the cross point and r each round by half a step at most.
    settings, slack_km = problem.settings, 1.5 * problem.shape.unit_km
    least = most = 0.0
    forecast = problem.forecast
    for (hour, tanker), cross_km in np.ndenumerate(
        forecast.drift_km if settings.cost == "f1" else forecast.alarm_km
    ):
        hour += int(forecast.drift_hours[hour, tanker]) * (settings.cost == "f1")
        if hour < len(tracks_km) and not np.isnan(cross_km):
            distance_km = np.abs(tracks_km[hour] - cross_km).min()
            least += term(max(distance_km - slack_km, 0), settings)
            most += term(distance_km + slack_km, settings)
    floats = 1e-5 * (most + settings.safe_km * forecast.alarm_km.size * (settings.power == 2))
    assert least <= problem.cost(best[None])[0] <= most
    assert least - floats <= cost <= most + floats


def term(distance_km, settings):
    if settings.cost == "f3":
        return distance_km > settings.safe_km
    return max(0, distance_km**settings.power - settings.safe_km)


@pytest.mark.parametrize(
    "settings",
    [
        Rhga(),
        Rhga(iterations=20),
        Rhga(cost="f1", power=2, iterations=40),
        Rhga(cost="f3", safe_km=100, iterations=40),
        Rhga(mutation="chromosome", iterations=40),
        Rhga(kept=11, iterations=20),
        Rhga(population=131, kept=37, elite=3, mutation_rate=0.03, iterations=15),
        Rhga(population=7, kept=2, elite=0, power=1.5, iterations=30),
    ],
    ids=lambda settings: str(settings.model_dump(exclude_defaults=True)),
)
def test_kernel_finds_plans_as_good_as_the_twins(settings):
    """And the same test does tell the kernel from itself with a quarter of the iterations."""
    problem = Problem(settings, tugs=3)
    shorter = Problem(settings.model_copy(update={"iterations": settings.iterations // 4}), tugs=3)
    by_twin = problem.cost(np.array([problem.by_twin(seed) for seed in range(100)]))
    by_kernel, hasty = (
        problem.cost(np.array([p.by_kernel(seed)[0] for seed in range(1000)]))
        for p in (problem, shorter)
    )
    assert stats.ttest_ind(by_kernel, by_twin, equal_var=False).pvalue > 0.001
    if settings.elite:
        assert stats.ttest_ind(hasty, by_twin, equal_var=False).pvalue < 0.001


@pytest.mark.parametrize("kind", [Rhga, twin.TwinRhga])
def test_warm_start_improves_a_short_search(kind):
    cold, warm = (
        np.mean(
            [
                simulate(random_scenario(number=n), kind(iterations=3, warm_start=w), tugs=4).h2
                for n in range(20)
            ]
        )
        for w in (False, True)
    )
    assert warm < cold


@pytest.mark.parametrize(("tugs", "tankers"), [(1, 0), (20, 0), (1, 200), (20, 200)])
def test_extreme_fleets_and_traffic_are_planned_within_the_rules(tugs, tankers):
    run = simulate(random_scenario(tankers=tankers), Rhga(iterations=20), tugs=tugs)
    assert run.tracks_km.shape == (26, tugs)
    assert np.abs(np.diff(run.tracks_km, axis=0)).max() <= 20 + 1e-9
    assert len(run.tanker_h2) == tankers
