"""Routes as users bring them: built in, as a line in a map file, or as a table of points."""

import os
from collections.abc import Iterable
from itertools import islice, pairwise
from pathlib import Path
from typing import Any

import numpy as np

from tfo_service.core.route import Route, course_and_km
from tfo_service.core.text import Notify, printable
from tfo_service.errors import InputError
from tfo_service.readers.maps.geometry import LINE, MAX_POINTS, Geometry, check_count
from tfo_service.readers.maps.reading import check_not_misspelt, map_geometries, not_a_map
from tfo_service.readers.place_tables import Place, table_places
from tfo_service.readers.positions import Point, checked_point, given_point
from tfo_service.readers.sheets import FRAME, MAX_FILE_MB, Sheet, frame_sheet, sheets_of
from tfo_service.readers.text_files import read_bytes

MAX_OFF_ROUTE_KM = 300
_TURNING_BACK_DEG = 135
_SAME_PLACE_KM = 0.1

# 18 of the baseline points NM01 to NM41 of regulation FOR-2002-06-14-625 (Lovdata, NLOD 2.0),
# rounded. The other 23 lie within 2.5 km of the line.
_NORTH_NORWAY = (
    (67.402, 11.843),  # NM41, Røst
    (67.485, 11.861),
    (67.703, 12.581),
    (68.144, 13.060),
    (68.327, 13.672),
    (68.745, 14.315),
    (69.102, 15.159),
    (69.339, 16.039),
    (69.601, 17.482),
    (70.224, 18.643),
    (70.674, 21.980),
    (71.098, 23.976),
    (71.186, 25.675),  # NM13, by the North Cape
    (71.100, 28.197),
    (70.854, 29.243),
    (70.707, 30.095),
    (70.391, 31.164),  # NM05, by Vardø
    (69.795, 30.818),  # NM01, the Russian border
)
ROUTES = {"north-norway": _NORTH_NORWAY}


def read_route(name: str, notify: Notify, folder: Path = Path()) -> Route:
    """The built-in route with this name, or else the route in that file, relative to `folder`."""
    if name in ROUTES:
        return Route(ROUTES[name])
    path = folder / name
    check_not_misspelt(name, path, "route", ROUTES)
    geometries, places = map_or_table(path, notify)
    points = _from_table(places) if geometries is None else _from_map(geometries, path)
    return checked_route(points, path, notify)


def map_or_table(path: Path, notify: Notify) -> tuple[Iterable[Geometry] | None, Iterable[Place]]:
    """A map file's geometries and no places, or None and the places in a table."""
    content = read_bytes(path, MAX_FILE_MB)
    if (geometries := map_geometries(content, path, notify)) is not None:
        return geometries, ()
    return None, _places(sheets_of(content, path, notify, None), path, notify)


def route_from(given: Any, notify: Notify) -> tuple[Route, str]:
    """The route that a name, a path, (lat, lon) pairs or a DataFrame gives, and a name for it."""
    if isinstance(given, str | os.PathLike):
        return read_route(os.fspath(given), notify), printable(Path(given).name)
    if hasattr(given, "columns"):
        path, points = FRAME, _from_table(_places([frame_sheet(given)], FRAME, notify))
    else:
        path, points = Path("the route"), _from_pairs(given)
    return checked_route(points, path, notify), "own route"


def _from_pairs(pairs: Any) -> list[Point]:
    try:
        return [given_point(pair, f"the route, row {row}") for row, pair in enumerate(pairs)]
    except InputError:
        raise
    except (TypeError, ValueError):
        raise InputError("A route is a name, a file, or a list of (lat, lon) pairs.") from None


def _places(sheets: list[Sheet], path: Path, notify: Notify) -> Iterable[Place]:
    if (places := table_places(sheets, path, notify, or_mmsi=False)) is None:
        raise not_a_map(path)
    return places


def _from_table(places: Iterable[Place]) -> list[Point]:
    return [place.point() for place in islice(places, MAX_POINTS + 1)]


def lines_in(geometries: Iterable[Geometry], path: Path) -> list[Geometry]:
    """The file's lines, of which it must have one at least."""
    lines, others, points = [], set(), 0
    for geometry in geometries:
        if geometry.type != LINE:
            others.add(geometry.type[:50])
        elif geometry.coordinates:
            lines.append(geometry)
            check_count(points := points + len(geometry.coordinates), path)
    if not lines:
        only = f", only {' and '.join(sorted(others)[:5])}" if others else ""
        raise InputError(f"{path} holds no LineString or other line{only}.")
    return lines


def is_joined(before: Geometry, line: Geometry) -> bool:
    ends = np.array([[*before.coordinates[-1][::-1], *line.coordinates[0][::-1]]])
    return bool(course_and_km(*ends.T)[1][0] <= _SAME_PLACE_KM)


def _from_map(geometries: Iterable[Geometry], path: Path) -> list[Point]:
    """The points of the file's one line, which may be in pieces that join end to end."""
    lines = lines_in(geometries, path)
    for number, (before, line) in enumerate(pairwise(lines), start=2):
        if not is_joined(before, line):
            names = [f'"{own.name[:50]}"' if own.name else "unnamed" for own in lines[:10]]
            listed = ", ".join(names) + ", ..." * (len(lines) > len(names))
            raise InputError(
                f"{path} holds {len(lines):,} lines ({listed}), "
                f"and line {number} does not start where the one before it ends. "
                "A route is one line, so save the one that you mean in a file of its own."
            )
    return [(lat, lon) for line in lines for lon, lat in line.coordinates]


def checked_route(points: list[Point], path: Path | str, notify: Notify) -> Route:
    check_count(len(points), path)
    try:
        route = Route(points)
    except InputError as error:
        raise InputError(f"{path}: {error}.") from None
    if turns := _turns_back(points):
        more = f" and at {len(turns) - 1:,} more" * (len(turns) > 1)
        notify(
            f"{path}: the route turns back on itself at the point {turns[0][0]:g}, {turns[0][1]:g}"
            f"{more}, and is {route.length_km:,.0f} km long. Are its points right, and in order?"
        )
    return route


def _turns_back(points: list[Point]) -> list[Point]:
    """Points that are mistyped or out of order make a zigzag, which would pass for a long coast."""
    lat, lon = np.array(points).T
    onward_deg, km = course_and_km(lat[:-1], lon[:-1], lat[1:], lon[1:])
    back_deg, _ = course_and_km(lat[1:], lon[1:], lat[:-1], lon[:-1])
    legs = np.flatnonzero(km > _SAME_PLACE_KM)  # a repeated point has no direction
    # Going straight on, the course onward from a corner is opposite to the course back from it.
    turn_deg = np.abs((onward_deg[legs[1:]] - back_deg[legs[:-1]]) % 360 - 180)
    return [points[leg] for leg in legs[1:][turn_deg > _TURNING_BACK_DEG]]


def place_on(route: Route, lat: float, lon: float, what: str) -> tuple[float, float]:
    """The km of the nearest place on the route, and the point's distance from it.

    Raises `InputError`, which names the point as `what`, if it is too far away.
    """
    point = np.array([checked_point(lat, lon, what)]).T
    km = route.project(*point).km.clip(-route.length_km / 2, route.length_km / 2)
    away_km = float(route.distance_km(point[0], point[1], km)[0])
    if away_km > MAX_OFF_ROUTE_KM:
        raise InputError(
            f"{what} is {away_km:,.0f} km from the route, which is more than {MAX_OFF_ROUTE_KM}. "
            "Are latitude and longitude swapped, or is a sign missing?"
        )
    return float(km.round(3).clip(-route.length_km / 2, route.length_km / 2)[0]), away_km
