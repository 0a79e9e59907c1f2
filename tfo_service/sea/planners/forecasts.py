"""What a planner at sea is told each hour."""

from collections.abc import Callable
from typing import Any

import numpy as np

from tfo_service.core.arrays import Floats, Longs
from tfo_service.sea.earth import degrees_of
from tfo_service.sea.fleet import SeaFleet
from tfo_service.sea.planners.protocol import SeaForecast
from tfo_service.sea.situation import Situation
from tfo_service.sea.threats import Ensembles

Foresight = Callable[[Situation, SeaFleet, int, Floats], SeaForecast]
"""It also takes the hour, and the tugs' shares of their full speed."""


def forecast_of(situation: Situation, fleet: SeaFleet, hour: int, shares: Floats) -> SeaForecast:
    """All its arrays are copies, so that a planner cannot change what the next run is told."""
    ensembles, tankers = situation.expected(hour)
    return told(fleet, hour, shares, ensembles, situation.cargo_tonnes[tankers])


def hindsight_of(situation: Situation, fleet: SeaFleet, hour: int, shares: Floats) -> SeaForecast:
    """The very members that score, up to the run's end. No real planner can know these."""
    return told(fleet, hour, shares, situation.scoring, situation.cargo_tonnes)


def told(
    fleet: SeaFleet, hour: int, shares: Floats, ensembles: Ensembles, cargo_tonnes: Floats
) -> SeaForecast:
    """The threats of these ensembles, from this hour to the horizon."""
    line, now = fleet.model.line, hour - ensembles.first_hour
    end = now + line.horizon_hours + 1
    quickest = min(fleet.responses, key=lambda response: response.hook_up_hours)
    whole: Longs = np.zeros(0, np.int64)
    parts: list[tuple[Any, ...]] = [
        (whole, whole, np.zeros((0, 2), np.int32), whole, whole, np.zeros((0, len(shares))))
    ]
    for own in ensembles.threats():
        calm_hours = np.array([own.chances(response).calm_hours for response in fleet.responses]).T
        ticks = own.chances(quickest).spots.places.ticks
        fields = own.hour, own.tanker, ticks, own.ends.hours, own.weight, calm_hours
        ahead = slice(*own.hour.searchsorted([now, end]).tolist())
        parts.append(tuple(field[ahead] for field in fields))
    alarm, tanker, ticks, hours, weight, calm_hours = map(np.concatenate, zip(*parts, strict=True))
    lat, lon = ensembles.places[:, now:end]
    return SeaForecast(
        alarm - now,
        tanker,
        *degrees_of(ticks),
        hours_left=hours - line.detection_delay_hours,
        weight=weight / ensembles.members,
        reach_km=np.ascontiguousarray(calm_hours * fleet.slower_kmh),
        tanker_lat=lat.copy(),
        tanker_lon=(lon + 180) % 360 - 180,
        cargo_tonnes=cargo_tonnes.copy(),
        in_service=fleet.line.in_service(hour + line.horizon_hours + 1)[hour:],
        move_km=fleet.slower_kmh * shares,
    )
