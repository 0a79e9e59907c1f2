"""The RHGA in plain NumPy: the definition that the compiled kernel is checked against.

A population is an array (chromosome, gene). Genes lie in [-1, 1], tug after tug, hour by hour.
"""

from collections.abc import Callable
from typing import ClassVar

import numpy as np

from tfo_service.core.arrays import Floats
from tfo_service.line.cross_points import Forecast
from tfo_service.line.heuristics import nearest_tug_km
from tfo_service.line.planners.costs import cost_terms, equivalent_km, in_service
from tfo_service.line.planners.protocol import Patrol, Plan, fleet_on
from tfo_service.line.planners.rhga.planner import Rhga
from tfo_service.line.planners.rhga.settings import RhgaSettings

Cost = Callable[[Floats], Floats]
"""From a population to each chromosome's cost."""


class TwinRhga(Rhga):
    """`Rhga`, a few hundred times slower, and with other random numbers."""

    name: ClassVar[str] = "rhga-twin"

    def start(self, patrol: Patrol, seed: int) -> Plan:
        rng = np.random.default_rng(seed)
        tugs = patrol.tugs
        best: Floats | None = None

        def plan(tug_km: Floats, forecast: Forecast) -> Floats:
            nonlocal best
            population = rng.uniform(-1, 1, (self.population, tugs * patrol.horizon_hours))
            if self.warm_start and best is not None:
                population[0].reshape(tugs, -1)[:, :-1] = best.reshape(tugs, -1)[:, 1:]
            best = evolve(population, cost_function(self, patrol, tug_km, forecast), self, rng)
            planned_km: Floats = sail(best[None], tug_km, patrol, forecast)[0, 1:]
            return planned_km

        return plan


def sail(population: Floats, tug_km: Floats, patrol: Patrol, forecast: Forecast) -> Floats:
    """The planned positions as (chromosome, hour, tug), from now to the horizon."""
    shares = population.reshape(len(population), len(tug_km), -1).T
    moves_km = patrol.tug_max_speed_kmh * shares
    if patrol.fleet:
        fleet, ready = fleet_on(patrol), in_service(forecast, patrol)[:-1, :, None]
        speed_kmh = np.where(shares > 0, fleet.north_kmh[:, None], fleet.south_kmh[:, None])
        moves_km = speed_kmh * shares * ready
    tracks_km = np.empty((patrol.horizon_hours + 1, len(tug_km), len(population)))
    tracks_km[0] = tug_km[:, None]
    tracks_km[1:] = moves_km
    np.cumsum(tracks_km, axis=0, out=tracks_km)
    end_km = patrol.zone_km / 2
    if np.abs(tracks_km).max() > end_km:  # seldom: a tug must stop at an end, hour by hour
        for hour, move_km in enumerate(moves_km):
            tracks_km[hour + 1] = np.minimum(np.maximum(tracks_km[hour] + move_km, -end_km), end_km)
    return tracks_km.transpose(2, 0, 1)


def cost_function(
    settings: RhgaSettings, patrol: Patrol, tug_km: Floats, forecast: Forecast
) -> Cost:
    """The cost function f1, f2 or f3 for one plan (eqs. 2 to 5)."""
    hour, cross_km = cost_terms(settings.cost, forecast)

    def cost(population: Floats) -> Floats:
        tracks_km = sail(population, tug_km, patrol, forecast)
        if patrol.fleet:
            each_km = equivalent_km(cross_km[:, None] - tracks_km[:, hour], fleet_on(patrol))
            distance_km = each_km.min(2, where=in_service(forecast, patrol)[hour], initial=np.inf)
        else:
            distance_km = nearest_tug_km(cross_km[:, None], tracks_km[:, hour])[..., 0]
        if settings.cost == "f3":
            terms = (distance_km > settings.safe_km).astype(np.float64)
        else:
            # d^e - r as the paper prints it. (d - r)^e does not reproduce its results for e = 2.
            terms = np.maximum(distance_km**settings.power - settings.safe_km, 0)
        total: Floats = terms.sum(axis=1)
        return total

    return cost


def evolve(
    population: Floats, cost: Cost, settings: RhgaSettings, rng: np.random.Generator
) -> Floats:
    """Run the genetic algorithm of section 3.4, and give the best chromosome at the end.

    Of equal costs, the earlier ranks first.
    """
    costs = cost(population)
    for _ in range(settings.iterations):
        kept = np.argsort(costs, kind="stable")[_roulette(settings, rng)]
        children = _breed(population[kept], settings.population - settings.kept, rng)
        population = np.concatenate([population[kept], children])
        costs = np.concatenate([costs[kept], cost(children)])
        others = np.argsort(costs, kind="stable")[settings.elite :]
        if len(others):
            population[others] = _mutate(population[others], settings, rng)
            costs[others] = cost(population[others])
    best: Floats = population[np.argmin(costs)]
    return best


def _roulette(settings: RhgaSettings, rng: np.random.Generator) -> list[int]:
    """The ranks to keep: the best, and others drawn with weights that fall linearly."""
    # The paper gives no weights, and does not say that the best is kept. These choices reproduce
    # its results.
    weights = np.arange(settings.population - 1, 0, -1)
    # The first to ring of exponential clocks with these rates are a draw without replacement.
    ring_order = np.argsort(rng.exponential(1 / weights))
    return [0, *(1 + ring_order[: settings.kept - 1]).tolist()]


def _breed(kept: Floats, count: int, rng: np.random.Generator) -> Floats:
    pairs, genes = (count + 1) // 2, kept.shape[1]
    a, b = kept[rng.integers(len(kept), size=(2, pairs))]
    cut = rng.integers(genes, size=(pairs, 1))
    # How much of the other parent a gene takes: none before the cut, β at it, all after it.
    share = np.where(np.arange(genes) == cut, rng.random((pairs, 1)), np.arange(genes) > cut)
    shift = share * (b - a)
    return np.concatenate([a + shift, b - shift])[:count]


def _mutate(population: Floats, settings: RhgaSettings, rng: np.random.Generator) -> Floats:
    count, genes = population.shape
    if settings.mutation == "gene":
        replaced = rng.random((count, genes)) < settings.mutation_rate
    else:
        chosen = rng.random((count, 1)) < settings.mutation_rate
        replaced = chosen & (np.arange(genes) == rng.integers(genes, size=(count, 1)))
    population[replaced] = rng.uniform(-1, 1, np.count_nonzero(replaced))
    return population
