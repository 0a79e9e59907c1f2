"""The most that a fleet can save, by Lagrangian relaxation.

Give each threat a price between 0 and its weight, and let each tug by itself collect the prices of
all the threats that it reaches. A threat that the fleet saves is collected at least once, so

    what the fleet saves ≤ Σ (weight - price) + Σ over tugs of the most that the tug can collect.

That holds for any prices, and `squares` gives at least the most that a tug can collect. The rounds
only look for prices that make the right side small: a threat that two tugs collect gets cheaper,
and one that none does gets dearer. The prices are whole numbers of a unit, so the sums are exact.
"""

import math
from typing import NamedTuple

import numpy as np

from tfo_service.core.arrays import Bools, Floats, Longs
from tfo_service.sea.fleet import SeaFleet
from tfo_service.sea.land.sight import Places
from tfo_service.sea.planners.bound.method import SeaBound
from tfo_service.sea.planners.bound.squares import Ground
from tfo_service.sea.situation import Situation
from tfo_service.sea.threats import Threats

# A move is checked to the nearest 10 m, and the line's tugs are placed on a way to within 20 m.
_SLACK, _SLACK_KM = 1.001, 0.03
_MEMORY, _PATIENCE = 0.6, 4


class _Open(NamedTuple):
    """The threats that no tug is sure to save. The arrays are over (threat,), or (threat, tug)."""

    hour: Longs
    weight: Floats
    can_help: Bools
    space_km: Floats
    """From the tug's base, with a last axis of 3."""
    reach_km: Floats


def least_groundings(situation: Situation, fleet: SeaFleet, bound: SeaBound) -> float:
    last, bases_km = situation.model.last_alarm, Places.of(fleet.bases, 0).space_km
    waves_m = np.array([situation.conditions.least_waves_m(hour) for hour in range(last)])
    most_km = fleet.speed_share(waves_m)[:, None] * fleet.faster_kmh * _SLACK + _SLACK_KM
    move_km = most_km * fleet.line.in_service(last)
    parts = [_open(own, fleet, bases_km, move_km) for own in situation.scoring.threats()]
    if not parts:
        return 0.0
    threats, grounds = _Open._make(map(np.concatenate, zip(*parts, strict=True))), []
    for tug, can_help in enumerate(threats.can_help.T):
        if len(own := np.flatnonzero(can_help)):
            given = threats.hour[own], threats.space_km[own, tug], threats.reach_km[own, tug]
            grounds.append((own, Ground.of(bases_km[tug], *given, move_km[:, tug], bound.side_km)))
    return least_lost(threats.weight, grounds, bound.rounds) / (situation.scoring.members * last)


def _open(threats: Threats, fleet: SeaFleet, bases_km: Floats, move_km: Floats) -> _Open:
    hour, chances = threats.hour, [threats.chances(response) for response in fleet.responses]
    space_km = np.stack([own.spots.places.space_km for own in chances], axis=1) - bases_km
    calm_hours = np.stack([own.calm_hours for own in chances], axis=1)
    reach_km = calm_hours * fleet.faster_kmh + _SLACK_KM
    x, y, z = space_km.transpose(2, 0, 1)
    spare_km = reach_km - np.sqrt(x * x + y * y + z * z)
    sailed_km = np.cumsum([0 * move_km[0], *move_km], axis=0)[hour]
    in_service = fleet.line.in_service(len(move_km) + 1)[hour]
    can_help = (calm_hours >= 0) & in_service & (spare_km >= -sailed_km)
    is_sure = (can_help & (spare_km >= sailed_km)).any(axis=1)
    is_open = (hour > 0) & (threats.weight > 0) & ~is_sure
    return _Open._make(own[is_open] for own in (hour, threats.weight, can_help, space_km, reach_km))


def least_lost(weight: Floats, grounds: list[tuple[Longs, Ground]], rounds: int) -> float:
    """Each tug has the numbers of the threats that it may reach, and its ground."""
    rivals = np.zeros(len(weight), np.int64)
    for own, _ in grounds:
        rivals[own] += 1
    total = math.fsum(weight.tolist())
    unit = 2.0 ** (math.frexp(total)[1] - 30)
    share, heading = 1 / np.maximum(rivals, 1), np.zeros(len(weight))
    best = math.fsum(weight[rivals == 0].tolist())  # as with a price of 0 for all the others
    least_left, boldness, stalled = total, 1.0, 0
    for _ in range(rounds):
        prices = np.floor(share * weight / unit).astype(np.int32)
        lost, takers = int(prices.sum(dtype=np.int64)), np.zeros(len(weight), np.int64)
        for own, ground in grounds:
            collected, is_taken = ground.richest_track(prices[own])
            lost -= collected
            takers[own] += is_taken
        stalled = 0 if lost * unit > best else stalled + 1
        best = max(best, lost * unit)
        least_left = min(least_left, math.fsum(weight[takers == 0].tolist()))
        if stalled == _PATIENCE:
            boldness, stalled = boldness / 2, 0
        # A subgradient step of Polyak's length, which keeps some of the last one's direction.
        heading = (1 - takers + _MEMORY * heading) * (rivals > 1)
        heading[((share == 0) & (heading < 0)) | ((share == 1) & (heading > 0))] = 0
        steepness = math.fsum((weight * heading * heading).tolist())
        if steepness == 0 or least_left - best <= 1e-3 * best:
            break
        share = (share + boldness * (least_left - lost * unit) / steepness * heading).clip(0, 1)
    return best
