"""The most that a fleet can save, by Lagrangian relaxation.

Give each threat a price between 0 and its weight, and let each tug by itself collect the prices of
all the threats that it reaches. A threat that the fleet saves is collected at least once, so

    what the fleet saves ≤ Σ (weight - price) + Σ over tugs of the most that the tug can collect.

That holds for any prices, and `squares` gives at least the most that a tug can collect. The rounds
only look for prices that make the right side small: a threat that two tugs collect gets cheaper,
and one that none does gets dearer. The prices are whole numbers of a unit, so the sums are exact.
"""

import math

import numpy as np

from tfo_service.core.arrays import Floats, Longs
from tfo_service.sea.fleet import SeaFleet
from tfo_service.sea.land.sight import Places
from tfo_service.sea.planners.bound.method import SeaBound
from tfo_service.sea.planners.bound.squares import Ground
from tfo_service.sea.situation import Situation

# A move is checked to the nearest 10 m, and the line's tugs are placed on a way to within 20 m.
_SLACK, _SLACK_KM = 1.001, 0.03
_MEMORY, _PATIENCE = 0.6, 4


def least_groundings(situation: Situation, fleet: SeaFleet, bound: SeaBound) -> float:
    last = situation.model.last_alarm
    in_service = fleet.line.in_service(last + 1)
    waves_m = np.array([situation.conditions.least_waves_m(hour) for hour in range(last)])
    speed_kmh = np.maximum(fleet.line.north_kmh, fleet.line.south_kmh)
    move_km = (fleet.speed_share(waves_m)[:, None] * speed_kmh * _SLACK + _SLACK_KM) * in_service[
        :-1
    ]

    parts = list(situation.scoring.threats())
    if not parts:
        return 0.0
    hour = np.concatenate([own.hour for own in parts])
    weight = np.concatenate([own.weight for own in parts]) * (hour > 0)
    bases_km, tugs = Places.of(fleet.bases, 0).space_km, []
    is_open = weight > 0
    for tug, response in enumerate(fleet.responses):
        chances = [own.chances(response) for own in parts]
        space_km = np.concatenate([own.spots.places.space_km for own in chances]) - bases_km[tug]
        calm_hours = np.concatenate([own.calm_hours for own in chances])
        reach_km = calm_hours * speed_kmh[tug] + _SLACK_KM
        x, y, z = space_km.T
        spare_km = reach_km - np.sqrt(x * x + y * y + z * z)
        sailed_km = np.append(0, move_km[:, tug].cumsum())[hour]
        can_help = (calm_hours >= 0) & in_service[hour, tug] & (spare_km >= -sailed_km)
        is_open &= ~(can_help & (spare_km >= sailed_km))  # it is saved wherever the tug goes
        tugs.append((can_help, space_km, reach_km))
    grounds = []
    for tug, (can_help, space_km, reach_km) in enumerate(tugs):
        if len(own := np.flatnonzero(can_help[is_open])):
            kept = np.flatnonzero(is_open)[own]
            given = hour[kept], space_km[kept], reach_km[kept], move_km[:, tug]
            grounds.append((own, Ground.of(bases_km[tug], *given, bound.side_km)))
    lost = least_lost(weight[is_open], grounds, bound.rounds)
    return lost / (situation.scoring.members * last)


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
