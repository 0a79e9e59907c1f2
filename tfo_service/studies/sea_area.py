"""The area of a study at sea, beyond which the sea is open."""

from collections.abc import Sequence

import numpy as np

from tfo_service.core.arrays import Floats
from tfo_service.core.route import Route, course_and_km
from tfo_service.core.text import Notify
from tfo_service.errors import InputError
from tfo_service.sea.area import MAX_LATITUDE, Area
from tfo_service.studies.sea_traffic import places_on
from tfo_service.studies.study_file import StudyFile

_MARGIN_KM = 55
_NEAR_KM, _FAR_KM = 100, 2000
_MAX_SQUARE_DEGREES = 2500


def area_of(file: StudyFile, places: Floats, route: Route | None, drift_kmh: float) -> Area:
    """By default it reaches as far as a drift may go round the traffic, the route and the bases."""
    assert file.sea
    table, _, drift = file.sea
    if table.area is not None:
        return given_area(table.area, "area in [sea]")
    held = np.concatenate([places, places_on(route)], axis=1) if route else places
    if not held.size:
        raise InputError("With no tankers and no route, [sea] needs an area.")
    lats, lons = np.concatenate([held, _outlying_bases(file, held)], axis=1).tolist()
    return area_around(lats, lons, table.shore_km + drift_kmh * drift.hours)


def given_area(edges: Sequence[float], what: str) -> Area:
    area = Area.checked(edges, what)
    return area._replace(south=max(area.south, -MAX_LATITUDE), north=min(area.north, MAX_LATITUDE))


def area_around(lats: Sequence[float], lons: Sequence[float], km: float) -> Area:
    area = Area.holding(lats, lons, _MARGIN_KM + km)
    if (area.east - area.west) * (area.north - area.south) > _MAX_SQUARE_DEGREES:
        raise InputError(
            f"The traffic and its drifts span the area {area}, whose chart may take several GB. "
            "Is a position wrong? If it is what you mean, give it as area in [sea]."
        )
    return area


def _outlying_bases(file: StudyFile, held: Floats) -> Floats:
    """Those near the traffic do not count, so that a study can gain fleets and keep its area.

    Nor do those that are so far off that they must be mistakes, which are refused later.
    """
    given = {(tug.base_lat, tug.base_lon) for tugs in file.fleets.values() for tug in tugs}
    lat, lon = np.array(list(given - {(None, None)}), np.float64).reshape(-1, 2).T
    is_outlying = ~Area.holding(held[0].tolist(), held[1].tolist(), _NEAR_KM).holds(lat, lon)
    for base in np.flatnonzero(is_outlying):
        ends = np.broadcast_arrays(lat[base], lon[base], held[0], held[1])
        is_outlying[base] = course_and_km(*(own.copy() for own in ends))[1].min() < _FAR_KM
    return np.array([lat[is_outlying], lon[is_outlying]])


def check_inside(places: Floats, area: Area, notify: Notify) -> None:
    count = int((~area.holds(places[0], places[1])).sum())
    if count and count == places.shape[1]:
        raise InputError(
            f"All the traffic lies outside the area {area}. "
            "An area is its west, south, east and north."
        )
    if count:
        notify(
            f"Places of the traffic outside the area {area}: {count:,} of {places.shape[1]:,}. "
            "The sea is open there, so groundings are missed."
        )
