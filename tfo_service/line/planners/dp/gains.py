"""What a tug would save in each cell at one hour, given where the others are.

Both functions take it off `scene.values`, and give the hour's cost without the tug.
"""

import math

import numpy as np

from tfo_service.core.compiling import inlined
from tfo_service.core.simd.vectors import Vector, full, greater, lesser, load, store, view, where
from tfo_service.line.planners.dp.scene import (
    DELAY_HOURS,
    LANES,
    MIN_KMH,
    MISSED,
    NORTH_KMH,
    SHORT_KM,
    SOUTH_KMH,
    STEP_KM,
    Rules,
    Scene,
)

COUNTING = np.arange(LANES, dtype=np.float64)


@inlined
def add_gains_among_equals(
    rules: Rules, scene: Scene, tug: int, hour: int, first: int, last: int
) -> float:
    """The gains when the tugs are alike. Only the nearest tug counts, which makes this quicker."""
    others_km, middle = scene.others[SHORT_KM], scene.values.shape[1] // 2
    max_kmh, min_kmh, step_km = (
        scene.tugs[tug, NORTH_KMH],
        scene.tugs[tug, MIN_KMH],
        scene.tugs[tug, STEP_KM],
    )
    for tanker in range(len(others_km)):
        others_km[tanker] = 2 * rules.end_km  # the zone's length, if there is no other tug
    for other in range(len(scene.tug_km)):
        if scene.present[other]:
            at_km = scene.tug_km[other] + scene.steps[other, hour] * step_km
            for tanker in range(len(others_km)):
                others_km[tanker] = min(
                    others_km[tanker], abs(scene.alarm_km[hour, tanker] - at_km)
                )
    without, zero, per_km = 0.0, full(LANES, 0.0), 1 / step_km
    for tanker in range(len(others_km)):
        ahead_km = scene.alarm_km[hour, tanker] - scene.tug_km[tug]
        if math.isnan(ahead_km):
            continue
        left_hours, other_km = scene.remaining_hours[hour, tanker], others_km[tanker]
        fast_km, slow_km = max_kmh * left_hours, min_kmh * max(left_hours, 0)
        # Its cost with the other tugs alone: h2 (eq. 9), and `miss` for h1 (eq. 6).
        theirs = max(other_km - slow_km, 0) ** 2 + rules.miss * (other_km > fast_km)
        without += theirs
        if theirs == 0:
            continue
        # Only in cells that are nearer to the cross point than the other tugs is there any gain.
        begin = max(first, int(middle + (ahead_km - other_km) * per_km))
        end = min(last, int(middle + (ahead_km + other_km) * per_km))
        for cell in range(begin - begin % LANES, end + 1, LANES):
            apart_km = _magnitude(_offsets_km(cell - middle, step_km) - ahead_km)
            ours = _squared_excess(apart_km, slow_km)
            ours = where(full(LANES, fast_km) < apart_km, ours + rules.miss, ours)
            gain = lesser(ours - theirs, zero)
            store(scene.values, (hour, cell), load(scene.values, (hour, cell), LANES) + gain)
    return without


@inlined
def add_gains(rules: Rules, scene: Scene, tug: int, hour: int, first: int, last: int) -> float:
    """The gains when the tugs differ. One tug may then give a tanker its h1, and another its h2."""
    _weigh_others(rules, scene, hour)
    middle, own = scene.values.shape[1] // 2, scene.tugs[tug]
    without, zero = 0.0, full(LANES, 0.0)
    for tanker in range(scene.alarm_km.shape[1]):
        ahead_km = scene.alarm_km[hour, tanker] - scene.tug_km[tug]
        if math.isnan(ahead_km):
            continue
        theirs, miss = (
            scene.others[SHORT_KM, tanker] ** 2,
            rules.miss * scene.others[MISSED, tanker],
        )
        without += theirs + miss
        if theirs + miss == 0 or not scene.in_service[hour, tug]:
            continue
        left_hours = scene.remaining_hours[hour, tanker] - own[DELAY_HOURS]
        slow_km = own[MIN_KMH] * max(left_hours, 0)
        for cell in range(first - first % LANES, last + 1, LANES):
            past_km = _offsets_km(cell - middle, own[STEP_KM]) - ahead_km
            apart_km = _magnitude(past_km)
            fast_km = where(past_km < 0, own[NORTH_KMH], zero + own[SOUTH_KMH]) * left_hours
            gain = lesser(_squared_excess(apart_km, slow_km) - theirs, zero)
            gain = where(fast_km < apart_km, gain, gain - miss)
            store(scene.values, (hour, cell), load(scene.values, (hour, cell), LANES) + gain)
    return without


@inlined
def _weigh_others(rules: Rules, scene: Scene, hour: int) -> None:
    for tanker in range(scene.alarm_km.shape[1]):
        short_km, is_missed = 2 * rules.end_km, True
        for other in range(len(scene.tug_km)):
            if scene.present[other] and scene.in_service[hour, other]:
                its = scene.tugs[other]
                at_km = scene.tug_km[other] + scene.steps[other, hour] * its[STEP_KM]
                ahead_km = scene.alarm_km[hour, tanker] - at_km
                left_hours = scene.remaining_hours[hour, tanker] - its[DELAY_HOURS]
                speed_kmh = its[NORTH_KMH] if ahead_km > 0 else its[SOUTH_KMH]
                is_missed &= abs(ahead_km) > speed_kmh * left_hours
                short_km = min(short_km, max(abs(ahead_km) - its[MIN_KMH] * max(left_hours, 0), 0))
        scene.others[SHORT_KM, tanker], scene.others[MISSED, tanker] = short_km, is_missed


@inlined
def _offsets_km(first_step: int, step_km: float) -> Vector:
    return (load(COUNTING, 0, LANES) + first_step) * step_km


@inlined
def _magnitude(values: Vector) -> Vector:
    return view(view(values, np.uint64) & (2**63 - 1), np.float64)  # clears the sign bit


@inlined
def _squared_excess(distance_km: Vector, reach_km: float) -> Vector:
    short_km = greater(distance_km - reach_km, 0)
    return short_km * short_km
