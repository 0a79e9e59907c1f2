"""The compiled RHGA. `twin` says plainly what it does, and `workspace` how its data lies."""

import numpy as np

from tfo_service.core.arrays import Floats
from tfo_service.core.compiling import compiled, inlined
from tfo_service.core.simd.vectors import WIDTH
from tfo_service.line.cross_points import Forecast
from tfo_service.line.planners.protocol import Patrol, Plan
from tfo_service.line.planners.rhga.breeding import (
    at,
    breed,
    first_population,
    first_tracks,
    write_recipes,
)
from tfo_service.line.planners.rhga.scoring import list_terms, score, to_grid
from tfo_service.line.planners.rhga.selection import keep, note_costs, rank_members
from tfo_service.line.planners.rhga.settings import RhgaSettings
from tfo_service.line.planners.rhga.workspace import Shape, Workspace, allocate, shape_of


def start(settings: RhgaSettings, patrol: Patrol, seed: int) -> Plan:
    """Begin a run of `Rhga` with tugs that are alike."""
    shape = shape_of(settings, patrol)
    work = allocate(shape, settings, patrol.tankers, seed)
    warm = False

    def plan(tug_km: Floats, forecast: Forecast) -> Floats:
        nonlocal warm
        cross_km = forecast.drift_km if shape.at_crossing else forecast.alarm_km
        planned_km = np.empty((shape.hours, shape.tugs))
        evolve(shape, work, warm, tug_km, cross_km, forecast.drift_hours, planned_km)
        warm = shape.warm_start
        return planned_km

    return plan


@compiled
def evolve(
    shape: Shape,
    work: Workspace,
    warm: bool,
    tug_km: Floats,
    cross_km: Floats,
    drift_hours: Floats,
    planned_km: Floats,
) -> float:
    """Make one plan, into `planned_km`. Gives its cost, with distances in the grid's unit."""
    for tug in range(shape.tugs):
        work.start[tug] = to_grid(shape, tug_km[tug])
    terms, fixed_cost = list_terms(shape, work, cross_km, drift_hours)
    first_population(shape, work, warm)
    # Iteration 0 only scores and ranks the first population. The others are those of section 3.4.
    for iteration in range(shape.iterations + 1):
        if iteration:
            keep(shape, work)
            write_recipes(shape, work)
        for lane in range(0, shape.third, WIDTH):
            if iteration:
                breed(shape, work, lane)
            else:
                first_tracks(shape, work, lane)
            score(shape, work, terms)
            note_costs(shape, work, lane)
        rank_members(shape, work, shape.elite if iteration else 0)
    _write_plan(shape, work, tug_km, planned_km)
    return fixed_cost + float(work.lane_cost[work.order[0]])


@inlined
def _write_plan(shape: Shape, work: Workspace, tug_km: Floats, planned_km: Floats) -> None:
    lane = int(np.int64(work.order[0]))
    for tug in range(shape.tugs):
        position_km = tug_km[tug]  # not the grid's, whose rounding could make a move too long
        for hour in range(shape.hours):
            gene = tug * shape.hours + hour
            work.best[gene] = work.genes[at(work, gene, lane)]
            position_km += (np.int64(work.best[gene]) - shape.stride) * shape.unit_km
            position_km = min(max(position_km, -shape.end_km), shape.end_km)
            planned_km[hour, tug] = position_km
