"""One tug's best track, given the others': a shortest path over (hour, position).

A tug's positions are whole steps from where it is now, and an hour at full speed is
`steps_per_hour` of them. A plan is an array (tug, hour) of such steps, zero at hour 0.

One number ranks plans by h1, then by h2, then by distance sailed: `miss` is more than h2 can add
up to, and `step_cost` is too small to matter beside h2, unless fuel has a weight.
"""

import math
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from tfo_service.planners.compiling import inlined
from tfo_service.planners.simd.vectors import Vector, full, load, store, view, where

LANES = 8
COUNTING = np.arange(LANES, dtype=np.float64)
Array = NDArray[Any]


class Rules(NamedTuple):
    hours: int
    steps_per_hour: int
    step_km: float
    end_km: float
    max_speed_kmh: float
    min_speed_kmh: float
    miss: float  # the cost of a tanker out of reach for an hour
    step_cost: float


class Scene(NamedTuple):
    """What one plan is made from, and the memory for making it."""

    tug_km: Array  # (tug,)
    alarm_km: Array  # (hour, tanker)
    remaining_hours: Array  # (hour, tanker)
    steps: Array  # (tug, hour): the plan
    present: Array  # (tug,): whether it has a track
    others_km: Array  # (tanker,): the distance to the nearest other tug, in one hour
    values: Array  # (hour, cell): the least cost from there on; the middle cell is step 0


@inlined
def best_track(rules: Rules, scene: Scene, tug: int) -> float:
    """Give the tug its best track. Gives the cost of the whole plan."""
    scene.present[tug] = False
    middle, start_km = scene.values.shape[1] // 2, scene.tug_km[tug]
    south = min(math.ceil((-rules.end_km - start_km) / rules.step_km - 1e-11), 0)
    north = max(math.floor((rules.end_km - start_km) / rules.step_km + 1e-11), 0)
    cost = _others_fuel(rules, scene)
    for hour in range(rules.hours, 0, -1):
        reach = hour * rules.steps_per_hour
        first, last = middle + max(south, -reach), middle + min(north, reach)
        _carry_back(rules, scene.values, hour, first, last)
        cost += _add_gains(rules, scene, tug, hour, first, last)
        for beyond in range(1, rules.steps_per_hour + 1):
            scene.values[hour, first - beyond] = scene.values[hour, last + beyond] = np.inf
    scene.present[tug] = True
    return cost + _follow(rules, scene, tug)


@inlined
def _others_fuel(rules: Rules, scene: Scene) -> float:
    steps = 0
    for tug in range(len(scene.tug_km)):
        if scene.present[tug]:
            for hour in range(rules.hours):
                steps += abs(scene.steps[tug, hour + 1] - scene.steps[tug, hour])
    return steps * rules.step_cost


@inlined
def _lesser(a: Vector, b: Vector) -> Vector:
    return where(a < b, a, b)


@inlined
def _carry_back(rules: Rules, values: Array, hour: int, first: int, last: int) -> None:
    """For each cell, the best that can be reached in the next hour. The row after the last is 0."""
    for cell in range(first - first % LANES, last + 1, LANES):
        best = load(values, (hour + 1, cell), LANES)
        for move in range(1, rules.steps_per_hour + 1):
            southward = load(values, (hour + 1, cell - move), LANES)
            northward = load(values, (hour + 1, cell + move), LANES)
            best = _lesser(best, _lesser(southward, northward) + move * rules.step_cost)
        store(values, (hour, cell), best)


@inlined
def _add_gains(rules: Rules, scene: Scene, tug: int, hour: int, first: int, last: int) -> float:
    """Take off what the tug saves where it would be the nearest. Gives the cost without it."""
    others_km, middle = scene.others_km, scene.values.shape[1] // 2
    for tanker in range(len(others_km)):
        others_km[tanker] = 2 * rules.end_km
    for other in range(len(scene.tug_km)):
        if scene.present[other]:
            at_km = scene.tug_km[other] + scene.steps[other, hour] * rules.step_km
            for tanker in range(len(others_km)):
                others_km[tanker] = min(
                    others_km[tanker], abs(scene.alarm_km[hour, tanker] - at_km)
                )
    without, zero, per_km = 0.0, full(LANES, 0.0), 1 / rules.step_km
    for tanker in range(len(others_km)):
        ahead_km = scene.alarm_km[hour, tanker] - scene.tug_km[tug]
        if math.isnan(ahead_km):
            continue
        left_hours, other_km = scene.remaining_hours[hour, tanker], others_km[tanker]
        fast_km, slow_km = (
            rules.max_speed_kmh * left_hours,
            rules.min_speed_kmh * max(left_hours, 0),
        )
        theirs = max(other_km - slow_km, 0) ** 2 + rules.miss * (other_km > fast_km)
        without += theirs
        if theirs == 0:
            continue
        begin = max(first, int(middle + (ahead_km - other_km) * per_km))
        end = min(last, int(middle + (ahead_km + other_km) * per_km))
        for cell in range(begin - begin % LANES, end + 1, LANES):
            apart_km = (load(COUNTING, 0, LANES) + (cell - middle)) * rules.step_km - ahead_km
            apart_km = view(view(apart_km, np.uint64) & (2**63 - 1), np.float64)
            short_km = where(zero < apart_km - slow_km, apart_km - slow_km, zero)
            ours = short_km * short_km
            ours = where(full(LANES, fast_km) < apart_km, ours + rules.miss, ours)
            gain = _lesser(ours - theirs, zero)
            store(scene.values, (hour, cell), load(scene.values, (hour, cell), LANES) + gain)
    return without


@inlined
def _follow(rules: Rules, scene: Scene, tug: int) -> float:
    """Walk the best path, staying put where that is as good. Gives its value."""
    middle, total = scene.values.shape[1] // 2, 0.0
    cell = middle
    for hour in range(1, rules.hours + 1):
        best, chosen = scene.values[hour, cell], cell
        for move in range(1, rules.steps_per_hour + 1):
            for target in cell - move, cell + move:
                value = scene.values[hour, np.uint64(target)] + move * rules.step_cost
                chosen, best = (target if value < best else chosen), min(value, best)
        if hour == 1:
            total = best
        cell = chosen
        scene.steps[tug, hour] = cell - middle
    return total
