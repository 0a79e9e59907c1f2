"""What a map file holds, whatever its format."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from typing import NamedTuple

import numpy as np
from pyproj import Transformer

from tfo_service.errors import InputError
from tfo_service.readers.positions import checked_point

MAX_POINTS = 20_000
MAX_MAP_MB = 25
"""For XML, a shapefile, and all that is unpacked from a zip archive."""
_STEP_M = 1000  # a straight edge of a projection bends by centimetres within this
_MAX_STEPS = 20_000

LINE, POLYGON = "LineString", "Polygon"
Coordinates = tuple[float, float]
"""Longitude and latitude, or easting and northing."""


class Geometry(NamedTuple):
    """One part of a feature, as GeoJSON would have it."""

    name: str
    type: str
    coordinates: Sequence[Coordinates] = ()
    """Those of a line."""
    rings: Sequence[Sequence[Coordinates]] = ()
    """Those of a polygon, which are read only for land. The first is outer, and the rest holes."""
    is_ordered: bool = True
    """False for a shapefile's rings, among which a hole is known by the way that it turns."""
    points: Iterable[Coordinates] = ()
    """Those of a point or a set of points. They are checked only if they are read."""


def line_of(
    name: str,
    given: Iterable[Coordinates],
    where: str,
    to_degrees: Transformer | None = None,
    *,
    for_land: bool,
) -> Geometry:
    """A line whose points are all places on Earth. `where` begins the message if not.

    A line of land may have any number of points, and its edges keep the shape that they have in
    the file's projection.
    """
    if not for_land:
        points = list(islice(given, MAX_POINTS + 1))
        check_count(len(points), where)
        return Geometry(name, LINE, _places(points, where, to_degrees))
    source = to_degrees.source_crs if to_degrees else None
    if not (source and source.is_projected):
        points = [(_from_far_west(lon), lat) for lon, lat in given]
    elif points := list(given):
        _places(points, where, to_degrees)  # so that a message has the file's own point numbers
        points = _in_steps(points, _STEP_M / source.axis_info[0].unit_conversion_factor)
    return Geometry(name, LINE, _places(points, where, to_degrees))


def points_of(
    name: str, given: Iterable[Coordinates], where: object, to_degrees: Transformer | None = None
) -> Geometry:
    def checked() -> Iterator[Coordinates]:
        yield from _places(list(given), named(where, name), to_degrees)

    return Geometry(name, "Point", points=checked())


def polygon_of(
    name: str,
    given: Iterable[Iterable[Coordinates]],
    where: str,
    to_degrees: Transformer | None = None,
) -> Geometry:
    """A polygon whose rings are closed, whether or not the file repeats their first points."""
    rings = []
    for number, points in enumerate(map(list, given), start=1):
        if points:
            closed = points if points[0] == points[-1] else [*points, points[0]]
            ring = line_of(name, closed, f"{where}, ring {number}", to_degrees, for_land=True)
            rings.append(ring.coordinates)
    return Geometry(name, POLYGON, rings=rings)


def named(where: object, name: str) -> str:
    """How a message refers to a feature of a file."""
    return f'{where}, "{name[:50]}"' if name else str(where)


def _places(
    points: list[Coordinates], where: str, to_degrees: Transformer | None
) -> list[Coordinates]:
    if to_degrees is not None and points:
        source = to_degrees.source_crs
        if source and source.is_projected and are_degrees(points):
            raise InputError(f"{where} is said to be in {source.name}, but it holds degrees.")
        points = [(lon, lat) for lon, lat in to_degrees.itransform(points)]
    for number, (lon, lat) in enumerate(points, start=1):
        checked_point(lat, lon, f"{where}, point {number}")
    return points


def _from_far_west(lon: float) -> float:
    """Web maps run on west of -180, and GIS programs write that edge as -180.00000000000006."""
    if not -360 <= lon < -180:
        return lon
    return lon + 360 if lon < -180.000001 else -180


def _in_steps(points: list[Coordinates], step: float) -> list[Coordinates]:
    """The same line, with further points on its long edges."""
    x, y = np.array(points, float).T
    lengths = np.hypot(np.diff(x), np.diff(y))
    counts = np.ceil(lengths / max(step, lengths.sum() / _MAX_STEPS)).clip(1)
    given_at = np.append(0, counts.cumsum())
    steps = np.arange(given_at[-1] + 1)
    return list(zip(*(np.interp(steps, given_at, own).tolist() for own in (x, y)), strict=True))


def are_degrees(points: Iterable[Coordinates]) -> bool:
    """Whether the numbers are too small to be those of a projection."""
    return all(abs(number) <= 360 for point in points for number in point)


def check_count(points: int, where: object) -> None:
    if points > MAX_POINTS:
        raise InputError(f"{where} has more than the limit of {MAX_POINTS:,} points. Simplify it.")
