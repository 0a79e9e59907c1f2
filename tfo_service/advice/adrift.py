"""Which tug would reach a tanker that is adrift already, and when."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from tfo_service.advice.sightings import Sighting
from tfo_service.core.route import Route, course_and_km
from tfo_service.core.tugs import Tug
from tfo_service.line.fleet import Fleet


class Placed(NamedTuple):
    """A tug, whose base is its present place on the line, and where it truly is."""

    tug: Tug
    lat: float
    lon: float


@dataclass(frozen=True, eq=False)
class Casualty:
    """A tanker that seems adrift. Times are in hours from now, and infinite for never."""

    seen: Sighting
    tug: Tug | None = None
    """The tug that would first have it in tow, unless none can catch it or be told where it is."""
    reach_hours: float = math.inf
    crossing_hours: float = math.inf
    """When its present drift takes it across the route."""


def casualty_of(seen: Sighting, tugs: Sequence[Placed], fleet: Fleet, route: Route) -> Casualty:
    """The tugs sail straight to meet the tanker, which keeps its drift. Land plays no part."""
    if not seen.is_placed:
        return Casualty(seen)
    place = np.array([seen.lat]), np.array([seen.lon])
    is_north = route.project(*place).km > fleet.base_km
    speeds_kmh = np.where(is_north, fleet.north_kmh, fleet.south_kmh).tolist()
    hours = [
        _meeting_hours(seen, placed, speed_kmh, ready_hour(placed.tug))
        for placed, speed_kmh in zip(tugs, speeds_kmh, strict=True)
    ]
    first = int(np.argmin(np.add(hours, [tug.hook_up_hours for tug in fleet.tugs])))
    tug = fleet.tugs[first] if hours[first] < math.inf else None
    return Casualty(seen, tug, hours[first], _crossing_hours(seen, route))


def ready_hour(tug: Tug) -> float:
    """When it could leave, if it were called now."""
    hour = 0
    for start, end in sorted(tug.out_of_service):
        hour = end if start <= hour < end else hour
    return hour + tug.mobilisation_hours


def _meeting_hours(seen: Sighting, tug: Placed, speed_kmh: float, ready_hour: float) -> float:
    bearing_deg, km = course_and_km(*np.array([[seen.lat, seen.lon, tug.lat, tug.lon]]).T)
    angle = math.radians(bearing_deg.item() - seen.course_deg) if seen.drift_kmh else 0
    # Where the tug is as it sets out, seen from the tanker: along its drift, and to the side.
    ahead_km = km.item() * math.cos(angle) - seen.drift_kmh * ready_hour
    apart_km = math.hypot(ahead_km, km.item() * math.sin(angle))
    # They meet after t hours if (speed t)² = apart² - 2 ahead drift t + (drift t)². Solved for 1/t,
    # the equation also holds up where the two are equally fast.
    half = ahead_km * seen.drift_kmh
    square = half**2 + apart_km**2 * (speed_kmh**2 - seen.drift_kmh**2)
    if square < 0 or (root := half + math.sqrt(square)) <= 0:
        return math.inf if apart_km else ready_hour
    return ready_hour + apart_km**2 / root


def _crossing_hours(seen: Sighting, route: Route) -> float:
    if not seen.drift_kmh:
        return math.inf
    km, offshore_km, _ = route.cast(np.array([seen.lat]), np.array([seen.lon]), seen.course_deg)
    is_hit = abs(km.item()) <= route.length_km / 2
    return abs(offshore_km.item()) / seen.drift_kmh if is_hit else math.inf
