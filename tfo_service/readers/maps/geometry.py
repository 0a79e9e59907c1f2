"""What a map file holds, whatever its format."""

from collections.abc import Iterable, Sequence
from itertools import islice
from typing import NamedTuple

from pyproj import Transformer

from tfo_service.errors import InputError
from tfo_service.readers.positions import checked_point

MAX_POINTS = 20_000
MAX_MAP_MB = 25
"""For XML, a shapefile, and all that is unpacked from a zip archive."""

LINE = "LineString"
Coordinates = tuple[float, float]
"""Longitude and latitude, or easting and northing."""


class Geometry(NamedTuple):
    """One part of a feature, as GeoJSON would have it. Only a line's coordinates are read."""

    name: str
    type: str
    coordinates: Sequence[Coordinates] = ()


def line_of(
    name: str, given: Iterable[Coordinates], where: str, to_degrees: Transformer | None = None
) -> Geometry:
    """A line whose points are all places on Earth. `where` begins the message if not."""
    points = list(islice(given, MAX_POINTS + 1))
    check_count(len(points), where)
    if to_degrees is not None and points:
        source = to_degrees.source_crs
        if source and source.is_projected and are_degrees(points):
            raise InputError(f"{where} is said to be in {source.name}, but it holds degrees.")
        points = [(lon, lat) for lon, lat in to_degrees.itransform(points)]
    for number, (lon, lat) in enumerate(points, start=1):
        checked_point(lat, lon, f"{where}, point {number}")
    return Geometry(name, LINE, points)


def are_degrees(points: Iterable[Coordinates]) -> bool:
    """Whether the numbers are too small to be those of a projection."""
    return all(abs(number) <= 360 for point in points for number in point)


def check_count(points: int, where: object) -> None:
    if points > MAX_POINTS:
        raise InputError(f"{where} has more than the limit of {MAX_POINTS:,} points. Simplify it.")
