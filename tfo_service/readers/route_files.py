"""Routes as users bring them: built in, as GeoJSON, or as a table of latitudes and longitudes."""

import json
import os
import re
from collections.abc import Iterator
from itertools import islice
from pathlib import Path
from typing import Any

import numpy as np

from tfo_service.core.route import Route, course_and_km
from tfo_service.core.text import Notify, printable
from tfo_service.errors import InputError, suggest
from tfo_service.readers.numbers import readings
from tfo_service.readers.sheets import FRAME, MAX_FILE_MB, Sheet, frame_sheet, read_sheets
from tfo_service.readers.text_files import decode, read_bytes

MAX_POINTS = 20_000
MAX_OFF_ROUTE_KM = 300
_TURNING_BACK_DEG = 135
Point = tuple[float, float]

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
_HEADINGS = {
    "lat": re.compile(r"(lat|latitude|breddegrad)(deg|degrees|dd|n)?"),
    "lon": re.compile(r"(lon|long|lng|longitude|lengdegrad)(deg|degrees|dd|e)?"),
}


def read_route(name: str, notify: Notify, folder: Path = Path()) -> Route:
    """The built-in route with this name, or else the route in that file, relative to `folder`."""
    if name in ROUTES:
        return Route(ROUTES[name])
    path = folder / name
    if not path.suffix and len(name) < 100 and not (name and path.exists()):
        raise InputError(f'There is no file or built-in route "{name}". {suggest(name, ROUTES)}')
    content = read_bytes(path, MAX_FILE_MB)
    # JSON starts with a bracket, after any byte order mark and the zeros of UTF-16.
    if content[:200].lstrip(b"\0\xef\xbb\xbf\xfe\xff \t\r\n").startswith((b"{", b"[")):
        points = _from_geojson(decode(content, path, notify), path)
    else:
        points = _from_table(read_sheets(path, notify, None), path)
    return _checked_route(points, path, notify)


def route_from(given: Any, notify: Notify) -> tuple[Route, str]:
    """The route that a name, a path, (lat, lon) pairs or a DataFrame gives, and a name for it."""
    if isinstance(given, str | os.PathLike):
        return read_route(os.fspath(given), notify), printable(Path(given).name)
    if hasattr(given, "columns"):
        path, sheet = FRAME, frame_sheet(given)
    else:
        try:
            rows = [["lat", "lon"], *([str(lat), str(lon)] for lat, lon in given)]
        except (TypeError, ValueError):
            raise InputError("A route is a name, a file, or a list of (lat, lon) pairs.") from None
        path, sheet = Path("the route"), Sheet(None, None, enumerate(rows, start=-1))
    return _checked_route(_from_table([sheet], path), path, notify), "own route"


def _checked_route(points: list[Point], path: Path, notify: Notify) -> Route:
    if len(points) > MAX_POINTS:
        raise InputError(f"{path} has more than the limit of {MAX_POINTS:,} points. Simplify it.")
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
    legs = np.flatnonzero(km > 0.1)  # a repeated point has no direction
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


def checked_point(lat: float, lon: float, where: str) -> Point:
    """The point, if it is a place on Earth. Longitudes may run from -180 or up to 360."""
    if not (abs(lat) <= 90 and -180 <= lon <= 360):
        raise InputError(
            f"{where}: latitude {lat:g} and longitude {lon:g} are no place on Earth. "
            "They must be decimal degrees (WGS 84), and not swapped."
        )
    return lat, lon


def _from_geojson(text: str, path: Path) -> list[Point]:
    try:
        lines = list(_lines(json.loads(text)))
    except json.JSONDecodeError as error:
        raise InputError(f"{path}, line {error.lineno}: this is not JSON: {error.msg}.") from None
    except (TypeError, KeyError, ValueError, RecursionError):
        raise InputError(f"{path} is not valid GeoJSON.") from None
    points: list[Point] = []
    for number, line in enumerate(lines, start=1):
        own = [_position(p, f"{path}, point {n}") for n, p in enumerate(line, start=1)]
        if points and own and course_and_km(*np.array([[*points[-1], *own[0]]]).T)[1][0] > 0.1:
            raise InputError(
                f"{path} holds several lines, and line {number} does not start where the one "
                "before it ends. A route is one line."
            )
        points += own
    if not points:
        raise InputError(f"{path} holds no LineString.")
    return points


def _lines(item: Any) -> Iterator[list[Any]]:
    kind = item["type"] if item is not None else None
    if kind == "LineString":
        yield list(item["coordinates"])
    elif kind == "MultiLineString":
        yield from map(list, item["coordinates"])
    elif kind == "Feature":
        yield from _lines(item["geometry"])
    elif kind in ("FeatureCollection", "GeometryCollection"):
        for part in item["features" if kind == "FeatureCollection" else "geometries"]:
            yield from _lines(part)


def _position(position: Any, where: str) -> Point:
    numbers = position[:2] if isinstance(position, list) else []
    if len(numbers) < 2 or any(type(n) not in (int, float) or abs(n) > 1e300 for n in numbers):
        raise InputError(f"{where} is not [longitude, latitude].")
    return checked_point(numbers[1], numbers[0], where)


def _from_table(sheets: list[Sheet], path: Path) -> list[Point]:
    for sheet in sheets:
        if header := _header(sheet):
            return list(_points(sheet, header, path))
    raise InputError(f"{path} is neither GeoJSON nor a table with the columns lat and lon.")


def _places(cells: list[Any]) -> list[int]:
    """The columns of the latitude and the longitude, or none if this row is not a header."""
    words = [re.sub(r"[\W_]", "", str(cell).casefold()) for cell in cells]
    found = [[n for n, word in enumerate(words) if h.fullmatch(word)] for h in _HEADINGS.values()]
    return [places[0] for places in found] if all(found) else []


def _header(sheet: Sheet) -> list[Any]:
    try:
        return next((cells for _, cells in islice(sheet.rows, 100) if _places(cells)), [])
    except InputError:  # split by the wrong delimiter
        return []


def _points(sheet: Sheet, header: list[Any], path: Path) -> Iterator[Point]:
    places = _places(header)
    for line, cells in sheet.rows:
        where = f"{path}, {'line' if sheet.delimiter else 'row'} {line}"
        if any(str(cell).strip() for cell in cells[len(header) :]):
            raise InputError(
                f"{where}: there are more values than the header's {len(header)}. "
                "Does a number hold the delimiter?"
            )
        if any(str(cell).strip() for cell in cells) and not _places(cells):
            lat, lon = (
                _degrees(cells[n] if n < len(cells) else "", where, what)
                for n, what in zip(places, ("latitude", "longitude"), strict=True)
            )
            yield checked_point(lat, lon, where)


def _degrees(cell: Any, where: str, what: str) -> float:
    if isinstance(cell, int | float) and not isinstance(cell, bool):
        return float(cell)
    if not str(cell).strip():
        raise InputError(f"{where}: the {what} is missing.")
    if not (values := readings(str(cell))):
        raise InputError(f'{where}: "{str(cell)[:50]}" is not a number of decimal degrees.')
    return min(values.values(), key=abs)  # "70,123" is not seventy thousand
