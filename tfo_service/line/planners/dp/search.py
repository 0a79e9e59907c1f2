"""Improving the tugs' tracks in turn, with restarts that plan two or three of them anew."""

from functools import lru_cache
from itertools import permutations

import numpy as np

from tfo_service.core.arrays import Floats
from tfo_service.core.compiling import compiled, inlined
from tfo_service.line.cross_points import Forecast
from tfo_service.line.planners.costs import in_service
from tfo_service.line.planners.dp.scene import LANES, STEP_KM, Array, Rules, Scene
from tfo_service.line.planners.dp.settings import DpSettings
from tfo_service.line.planners.dp.track import best_track
from tfo_service.line.planners.protocol import Patrol, Plan, fleet_on

TIE_COST_A_KM = 1e-3  # in h2's km²
_MOST_SWEEPS = 20
_SPEED_LOSS = 0.02  # which is not worth a finer grid


def start(settings: DpSettings, patrol: Patrol) -> Plan:
    """Begin a run of `Dp`. The memory is allocated once, and serves all the run's plans."""
    rules, abilities, moves = rules_of(settings, patrol)
    hours, tugs, step_km = patrol.horizon_hours, patrol.tugs, abilities[:, STEP_KM].copy()
    # A row of values has room for the longest track, and for vectors that overshoot its ends.
    half = LANES * ((hours + 1) * int(moves.max()) // LANES + 2)
    steps, saved = np.zeros((2, tugs, hours + 1), np.int64)
    scratch = np.zeros((2, patrol.tankers)), np.zeros((hours + 2, 2 * half))
    memory = abilities, moves, steps, np.ones(tugs, bool), *scratch
    groups, turn = _groups(tugs), 0

    def plan(tug_km: Floats, forecast: Forecast) -> Floats:
        nonlocal turn
        # Each plan goes on through the groups from where the last one stopped.
        chosen = np.arange(turn, turn + min(settings.restarts, len(groups))) % max(len(groups), 1)
        turn += len(chosen)
        # The last entry lets the -1 that ends a pair in `groups` stand for itself.
        south_to_north = np.append(np.argsort(tug_km, kind="stable"), -1)
        ready = in_service(forecast, patrol)
        scene = Scene(tug_km, forecast.alarm_km, forecast.remaining_hours, ready, *memory)
        improve(rules, scene, south_to_north, south_to_north[groups[chosen]], saved)
        planned_km: Floats = tug_km + steps[:, 1:].T * step_km
        steps[:, :-1] = steps[:, 1:]  # the next plan starts from this one, an hour on
        steps[:] -= steps[:, :1].copy()
        return planned_km

    return plan


@lru_cache(maxsize=256)
def rules_of(settings: DpSettings, patrol: Patrol) -> tuple[Rules, Array, Array]:
    """The rules of a run, and the arrays `tugs` and `moves` of its `Scene`."""
    fleet, hours = fleet_on(patrol), patrol.horizon_hours
    most_h2 = patrol.zone_km**2 * max(patrol.tankers, 1) * hours
    # To minimise h1, one miss must outweigh all h2. The fuel's weight is in the score's own unit.
    miss, unit = (most_h2, most_h2) if settings.heuristic == "h1" else (0.0, 1.0)
    speeds_kmh = np.array([fleet.south_kmh, fleet.north_kmh]).T
    moves = np.array([_moves(own_kmh, settings.steps_per_hour) for own_kmh in speeds_kmh])
    step_km = (speeds_kmh / moves).min(axis=1)
    step_cost = step_km * (TIE_COST_A_KM + settings.fuel_weight * unit)
    abilities = np.column_stack([speeds_kmh, fleet.min_kmh, fleet.delay_hours, step_km, step_cost])
    return Rules(hours, patrol.zone_km / 2, miss, fleet.alike), abilities.copy("C"), moves


def _moves(speeds_kmh: Floats, steps_per_hour: int) -> Array:
    """Steps an hour for two speeds: up to three times as many as asked, to fit their ratio."""
    shares = speeds_kmh / speeds_kmh.max()
    options = np.rint(np.outer(np.arange(steps_per_hour, 3 * steps_per_hour + 1), shares)).clip(1)
    step_km = speeds_kmh / options
    # Both directions share the shorter step, which costs the other direction this share of speed.
    loss = 1 - step_km.min(axis=1) / step_km.max(axis=1)
    best: Array = options[np.maximum(loss, _SPEED_LOSS).argmin()].astype(np.int64)
    return best


@lru_cache
def _groups(tugs: int) -> Array:
    """Every order of two or three neighbours, by place from the south. -1 fills a pair's row."""
    orders = [
        (first, (*order, -1)[:3])
        for size in (2, 3)
        for first in range(tugs - size + 1)
        for order in permutations(range(first, first + size))
    ]
    # Sorted by the order within the group, so that one hour's turn spans the whole coast.
    orders.sort(key=lambda item: [place - item[0] for place in item[1][:2]])
    return np.array([order for _, order in orders], np.int64).reshape(-1, 3)


@compiled
def improve(rules: Rules, scene: Scene, everyone: Array, groups: Array, saved: Array) -> float:
    """Improve `scene.steps`, and give its cost. A list of tugs ends at a -1."""
    best = _descend(rules, scene, everyone)
    has_changed = False
    for group in groups:
        _copy(scene.steps, saved)
        # With the whole group taken out, the tugs come back one by one in the group's order.
        for tug in group:
            if tug >= 0:
                scene.present[tug] = False
        cost = _descend(rules, scene, group)
        if _is_better(cost, best):
            best, has_changed = cost, True
        else:
            _copy(saved, scene.steps)
    return _descend(rules, scene, everyone) if has_changed else best


@compiled
def _descend(rules: Rules, scene: Scene, tugs: Array) -> float:
    """Give each of these tugs its best track in turn, until none can do better. Gives the cost."""
    count = len(tugs) - (tugs[len(tugs) - 1] < 0)
    best, settled = np.inf, 0
    for turn in range(count * _MOST_SWEEPS):
        tug = tugs[turn % count]
        is_new = not scene.present[tug]
        cost = best_track(rules, scene, tug)
        settled = 1 if is_new or _is_better(cost, best) else settled + 1
        best = cost
        if settled == count:
            break
    return best


@inlined
def _is_better(cost: float, best: float) -> bool:
    """Whether the cost is lower than the best by more than rounding."""
    return cost + 1e-4 + 1e-13 * abs(cost) < best


@inlined
def _copy(source: Array, target: Array) -> None:
    for tug in range(source.shape[0]):
        for hour in range(source.shape[1]):
            target[tug, hour] = source[tug, hour]
