"""The kernel for tugs that are not alike.

Breeding and selection are the usual ones. Tracks and costs are 32-bit floats in km, since each tug
has its own speeds, and a distance is `costs.equivalent_km`. It is compiled only when it is needed.
"""

from typing import NamedTuple

import numpy as np

from tfo_service.core.arrays import Floats
from tfo_service.core.compiling import compiled, inlined
from tfo_service.core.simd.vectors import (
    WIDTH,
    full,
    greater,
    interleave,
    lesser,
    load,
    store,
    to_float,
    view,
    where,
)
from tfo_service.line.cross_points import Forecast
from tfo_service.line.planners.costs import cost_terms, in_service
from tfo_service.line.planners.protocol import Patrol, Plan, fleet_on
from tfo_service.line.planners.rhga.breeding import at, breed, first_population, write_recipes
from tfo_service.line.planners.rhga.selection import keep, note_costs, rank_members
from tfo_service.line.planners.rhga.settings import RhgaSettings
from tfo_service.line.planners.rhga.workspace import (
    COUNT,
    LINEAR,
    SLICE,
    SQUARE,
    Array,
    Shape,
    Workspace,
    allocate,
    shape_of,
)

SOUTH, NORTH = range(2)


class MixedCosts(NamedTuple):
    """One plan's cost function, and the memory for it."""

    tug_km: Array  # (tug,)
    step_km: Array  # (direction, hour, tug): the move for one step of a gene
    stretch: Array  # (direction, tug): the fastest tug's speed over this one's
    handicap_km: Array  # (hour, tug): its delay as a distance, infinite if it is out of service
    term_hour: Array  # (term,)
    term_km: Array  # (term,)
    power: float
    safe_km: float
    tracks_km: Array  # (hour, tug, lane of a slice)


def start(settings: RhgaSettings, patrol: Patrol, seed: int) -> Plan:
    """Begin a run of `Rhga` with tugs that differ."""
    shape, fleet = shape_of(settings, patrol), fleet_on(patrol)
    work = allocate(shape, settings, 0, seed)
    warm = False

    def plan(tug_km: Floats, forecast: Forecast) -> Floats:
        nonlocal warm
        evolve(shape, work, warm, mixed_costs_of(settings, patrol, tug_km, forecast))
        warm, ready = shape.warm_start, in_service(forecast, patrol)
        shares = (work.best.reshape(shape.tugs, -1).T.astype(float) - shape.stride) / shape.stride
        moves_km = shares * np.where(shares > 0, fleet.north_kmh, fleet.south_kmh) * ready[:-1]
        planned_km: Floats = np.empty_like(moves_km)
        for hour, move_km in enumerate(moves_km):
            tug_km = planned_km[hour] = (tug_km + move_km).clip(-shape.end_km, shape.end_km)
        return planned_km

    return plan


def mixed_costs_of(
    settings: RhgaSettings, patrol: Patrol, tug_km: Floats, forecast: Forecast
) -> MixedCosts:
    fleet, ready = fleet_on(patrol), in_service(forecast, patrol)
    speed_kmh = np.array([fleet.south_kmh, fleet.north_kmh])
    hour, cross_km = cost_terms(settings.cost, forecast)
    return MixedCosts(
        tug_km=tug_km.astype(np.float32),
        step_km=(speed_kmh[:, None] * ready / shape_of(settings, patrol).stride).astype(np.float32),
        stretch=(fleet.fastest_kmh / speed_kmh).astype(np.float32),
        handicap_km=np.where(ready, fleet.fastest_kmh * fleet.delay_hours, np.inf).astype("f4"),
        term_hour=hour,
        term_km=cross_km.astype(np.float32),
        power=settings.power,
        safe_km=settings.safe_km,
        tracks_km=np.empty((*ready.shape, SLICE), np.float32),
    )


@compiled
def evolve(shape: Shape, work: Workspace, warm: bool, costs: MixedCosts) -> float:
    """Make one plan, into `work.best`. Gives its cost."""
    first_population(shape, work, warm)
    for iteration in range(shape.iterations + 1):
        if iteration:
            keep(shape, work)
            write_recipes(shape, work)
        for lane in range(0, shape.third, WIDTH):
            if iteration:
                breed(shape, work, lane)
            _sail(shape, work, costs, lane)
            _score(shape, work, costs)
            note_costs(shape, work, lane)
        rank_members(shape, work, shape.elite if iteration else 0)
    for gene in range(len(work.best)):
        work.best[gene] = work.genes[at(work, gene, work.order[0])]
    return float(work.lane_cost[work.order[0]])


@inlined
def _sail(shape: Shape, work: Workspace, costs: MixedCosts, lane: int) -> None:
    for tug in range(shape.tugs):
        at_km = full(SLICE, costs.tug_km[tug])
        store(costs.tracks_km, (0, tug, 0), at_km)
        for hour in range(shape.hours):
            genes = load(work.genes, at(work, tug * shape.hours + hour, lane), SLICE)
            # Only lanes of 32 bits convert to floats, so the even and the odd genes go apart.
            genes = view(genes, np.uint32)
            steps = interleave(to_float(genes & 0xFFFF), to_float(genes >> 16), 1) - shape.stride
            south_km, north_km = (
                costs.step_km[SOUTH, hour, tug],
                costs.step_km[NORTH, hour, tug],
            )
            at_km = at_km + steps * where(steps < 0, south_km, full(SLICE, north_km))
            at_km = lesser(greater(at_km, -shape.end_km), shape.end_km)
            store(costs.tracks_km, (hour + 1, tug, 0), at_km)


@inlined
def _score(shape: Shape, work: Workspace, costs: MixedCosts) -> None:
    zero = total = full(SLICE, np.float32(0))
    for term in range(len(costs.term_km)):
        hour, least_km = costs.term_hour[term], full(SLICE, np.float32(np.inf))
        for tug in range(shape.tugs):
            past_km = load(costs.tracks_km, (hour, tug, 0), SLICE) - costs.term_km[term]
            south, north = costs.stretch[SOUTH, tug], costs.stretch[NORTH, tug]
            # A tug that is north of the cross point sails south. The other product is negative.
            own_km = greater(past_km * south, past_km * -north) + costs.handicap_km[hour, tug]
            least_km = lesser(own_km, least_km)
        if shape.form == COUNT:
            total = where(zero + costs.safe_km < least_km, total + 1, total)
            continue
        if shape.form == SQUARE:
            least_km = least_km * least_km
        elif shape.form != LINEAR:
            store(work.slice_cost, 0, least_km)
            for lane in range(SLICE):
                work.slice_cost[lane] = float(work.slice_cost[lane]) ** costs.power
            least_km = load(work.slice_cost, 0, SLICE)
        total = total + greater(least_km - costs.safe_km, zero)
    store(work.slice_cost, 0, total)
