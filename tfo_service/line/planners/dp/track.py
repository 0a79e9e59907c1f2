"""One tug's best track, given the others': a shortest path over (hour, position)."""

import math

import numpy as np

from tfo_service.core.compiling import inlined
from tfo_service.core.simd.vectors import lesser, load, store
from tfo_service.line.planners.dp.gains import add_gains, add_gains_among_equals
from tfo_service.line.planners.dp.scene import LANES, NORTH, SOUTH, STEP_COST, STEP_KM, Rules, Scene


@inlined
def best_track(rules: Rules, scene: Scene, tug: int) -> float:
    """Give the tug its best track. Gives the cost of the whole plan."""
    scene.present[tug] = False
    middle, start_km = scene.values.shape[1] // 2, scene.tug_km[tug]
    step_km, most = scene.tugs[tug, STEP_KM], max(scene.moves[tug, SOUTH], scene.moves[tug, NORTH])
    # The zone's ends, in steps from where the tug is now.
    south = min(math.ceil((-rules.end_km - start_km) / step_km - 1e-11), 0)
    north = max(math.floor((rules.end_km - start_km) / step_km + 1e-11), 0)
    cost = _others_fuel(rules, scene)
    # Backwards from the horizon, so that each cell gets the least cost from that hour on.
    for hour in range(rules.hours, 0, -1):
        first = middle + max(south, -hour * scene.moves[tug, SOUTH])
        last = middle + min(north, hour * scene.moves[tug, NORTH])
        _carry_back(scene, tug, hour, first, last)
        if rules.alike:
            cost += add_gains_among_equals(rules, scene, tug, hour, first, last)
        else:
            cost += add_gains(rules, scene, tug, hour, first, last)
        # A wall of infinite cost keeps the hour before from moving to a cell that is out of bounds.
        for beyond in range(1, most + 1):
            scene.values[hour, first - beyond] = scene.values[hour, last + beyond] = np.inf
    scene.present[tug] = True
    return cost + _follow(rules, scene, tug)


@inlined
def _others_fuel(rules: Rules, scene: Scene) -> float:
    all_steps, cost = 0, 0.0
    for tug in range(len(scene.tug_km)):
        if scene.present[tug]:
            steps = 0
            for hour in range(rules.hours):
                steps += abs(scene.steps[tug, hour + 1] - scene.steps[tug, hour])
            all_steps, cost = all_steps + steps, cost + steps * scene.tugs[tug, STEP_COST]
    return all_steps * scene.tugs[0, STEP_COST] if rules.alike else cost  # with one rounding


@inlined
def _moves(scene: Scene, tug: int, hour: int) -> tuple[int, int]:
    """The most steps southward and northward in the hour after this one."""
    ready = scene.in_service[hour, tug]
    return scene.moves[tug, SOUTH] * ready, scene.moves[tug, NORTH] * ready


@inlined
def _carry_back(scene: Scene, tug: int, hour: int, first: int, last: int) -> None:
    """For each cell, the best that can be reached in the next hour. The row after the last is 0."""
    values, step_cost = scene.values, scene.tugs[tug, STEP_COST]
    south, north = _moves(scene, tug, hour)
    both, way = min(south, north), 1 if north > south else -1
    for cell in range(first - first % LANES, last + 1, LANES):
        best = load(values, (hour + 1, cell), LANES)
        for move in range(1, both + 1):
            southward = load(values, (hour + 1, cell - move), LANES)
            northward = load(values, (hour + 1, cell + move), LANES)
            best = lesser(best, lesser(southward, northward) + move * step_cost)
        for move in range(both + 1, max(south, north) + 1):
            best = lesser(
                best, load(values, (hour + 1, cell + way * move), LANES) + move * step_cost
            )
        store(values, (hour, cell), best)


@inlined
def _follow(rules: Rules, scene: Scene, tug: int) -> float:
    """Walk the best path, staying put where that is as good. Gives its value."""
    middle, total = scene.values.shape[1] // 2, 0.0
    cell, step_cost = middle, scene.tugs[tug, STEP_COST]
    for hour in range(1, rules.hours + 1):
        best, chosen = scene.values[hour, cell], cell
        south, north = _moves(scene, tug, hour - 1)
        for move in range(1, max(south, north) + 1):
            # Past its speed in one direction, that direction's last cell is tried again in vain.
            for target in cell - min(move, south), cell + min(move, north):
                value = scene.values[hour, np.uint64(target)] + move * step_cost
                chosen, best = (target if value < best else chosen), min(value, best)
        if hour == 1:
            total = best
        cell = chosen
        scene.steps[tug, hour] = cell - middle
    return total
