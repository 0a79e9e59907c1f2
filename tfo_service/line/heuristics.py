"""The paper's evaluation heuristics. A NaN distance, for a tanker outside the zone, scores 0."""

from typing import NamedTuple

import numpy as np

from tfo_service.core.arrays import Bools, Floats
from tfo_service.line.cross_points import Forecast
from tfo_service.line.fleet import Fleet


class Rescue(NamedTuple):
    """What an alarm would lead to, as arrays over (hour, tanker)."""

    distance_km: Floats
    """The distance from the cross point to the tug that arrives first."""
    h1: Bools
    h2: Floats


def nearest_tug_km(cross_km: Floats, tug_km: Floats) -> Floats:
    """From (..., tanker) and (..., tug), the distance to the nearest tug as (..., tanker)."""
    nearest: Floats = np.abs(cross_km - tug_km[..., :1])
    for tug in range(1, tug_km.shape[-1]):
        np.minimum(nearest, np.abs(cross_km - tug_km[..., tug : tug + 1]), out=nearest)
    return nearest


def unsalvageable(distance_km: Floats, sailing_hours: Floats, speed_kmh: Floats | float) -> Bools:
    """h1 for each tanker: the tug does not reach its cross point in time (eqs. 6 to 8)."""
    # A cross point exactly at the limit of the tug's reach is saved, since g(0) = 0.
    return distance_km > speed_kmh * sailing_hours


def squared_shortfall(distance_km: Floats, sailing_hours: Floats, min_speed_kmh: float) -> Floats:
    """h2 for each tanker: the squared distance that a slow tug has left to sail (eqs. 9 and 10)."""
    reach_km = min_speed_kmh * np.maximum(sailing_hours, 0)
    shortfall_km: Floats = np.fmax(distance_km - reach_km, 0)  # fmax, unlike maximum, makes NaN 0
    return shortfall_km * shortfall_km


def rescue(alarms: Forecast, tracks_km: Floats, fleet: Fleet, zone_km: float) -> Rescue:
    """Score an alarm at every hour, given the cross points and the tugs' tracks as (hour, tug).

    Both must start at hour 0. Each score is the best that any tug in service gives, so that a
    further tug never harms it. With none in service, a tanker is out of reach by the zone's whole
    length.
    """
    cross_km, left_hours = alarms.alarm_km, alarms.remaining_hours
    if fleet.alike:
        distance_km = nearest_tug_km(cross_km, tracks_km)
        return Rescue(
            distance_km,
            unsalvageable(distance_km, left_hours, fleet.fastest_kmh),
            squared_shortfall(distance_km, left_hours, fleet.min_kmh[0]),
        )
    # Start from the scores with no tug in service, and let each tug improve on them.
    h1 = ~np.isnan(cross_km)
    first_km, h2 = np.where(h1, zone_km, np.nan), h1 * zone_km**2
    first_hours = np.full(cross_km.shape, np.inf)
    for tug, ready in enumerate(fleet.in_service(len(tracks_km)).T[:, :, None]):
        northward_km = cross_km - tracks_km[:, tug, None]
        speed_kmh = np.where(northward_km > 0, fleet.north_kmh[tug], fleet.south_kmh[tug])
        distance_km, sailing_hours = np.abs(northward_km), left_hours - fleet.delay_hours[tug]
        h1 &= unsalvageable(distance_km, sailing_hours, speed_kmh) | ~ready
        own_h2 = squared_shortfall(distance_km, sailing_hours, fleet.min_kmh[tug])
        np.minimum(h2, own_h2, out=h2, where=ready)
        arrival_hours = fleet.delay_hours[tug] + distance_km / speed_kmh
        is_first = ready & (arrival_hours < first_hours)
        first_km[is_first], first_hours[is_first] = distance_km[is_first], arrival_hours[is_first]
    return Rescue(first_km, h1, h2)


def reach_km(fleet: Fleet, remaining_hours: float) -> tuple[Floats, Floats]:
    """How far south, and how far north, each tug in service can save a tanker."""
    sailing_hours = np.maximum(remaining_hours - fleet.delay_hours, 0)
    return fleet.south_kmh * sailing_hours, fleet.north_kmh * sailing_hours
