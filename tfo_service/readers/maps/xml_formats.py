"""GPX, KML and RTZ. All three are in degrees on WGS 84."""

import re
from collections.abc import Iterable, Iterator
from pathlib import Path
from xml.etree.ElementTree import Element

from tfo_service.core.text import Notify
from tfo_service.errors import InputError
from tfo_service.readers.maps.geometry import (
    Coordinates,
    Geometry,
    line_of,
    named,
    points_of,
    polygon_of,
)
from tfo_service.readers.maps.xml_tree import xml_tree
from tfo_service.readers.positions import point_of

_KML_GROUPS = "kml", "Document", "Folder", "Placemark", "MultiGeometry", "MultiTrack"
_KML_OTHERS = "Polygon", "LinearRing", "NetworkLink"


def xml_geometries(
    content: bytes, path: Path, notify: Notify, *, for_land: bool
) -> Iterator[Geometry]:
    root = xml_tree(content, path, notify)
    if root.tag == "gpx":
        return _gpx(root, path, notify, for_land)
    if root.tag == "route":
        return _rtz(root, path, for_land)
    if root.tag in _KML_GROUPS:
        return _kml(root, "", path, for_land)
    raise InputError(f"{path} is XML that starts with <{root.tag[:50]}>, not GPX, KML or RTZ.")


def _gpx(root: Element, path: Path, notify: Notify, for_land: bool) -> Iterator[Geometry]:
    """A track is one line, since its segments only mark where the receiver lost its fix.

    Segments that each end where they begin are the outlines of islands, and stay apart for land.
    """
    has_line = False
    for item in root:
        if points := item.findall("rtept") or item.findall("trkseg/trkpt"):
            has_line = True
            parts = [own.findall("trkpt") for own in item.findall("trkseg[trkpt]")]
            are_closed = (_attributes(own[0]) == _attributes(own[-1]) for own in parts)
            if not (for_land and parts and all(are_closed)):
                if (count := len(parts)) > 1:
                    notify(f"{path}: the {count:,} segments of a track are joined in their order.")
                parts = [points]
            yield from (_line(_name(item), map(_attributes, own), path, for_land) for own in parts)
    if not has_line and (points := root.findall("wpt")):
        yield _line("", map(_attributes, points), path, for_land)
    if has_line or not for_land:
        yield from (_points(_name(own), [_attributes(own)], path) for own in root.iterfind("wpt"))


def _rtz(root: Element, path: Path, for_land: bool) -> Iterator[Geometry]:
    """Waypoints are sailed in the order of the file, whatever their ids."""
    points = (_attributes(own.find("position")) for own in root.iterfind("waypoints/waypoint"))
    info = root.find("routeInfo")
    yield _line("" if info is None else info.get("routeName", ""), points, path, for_land)


def _kml(item: Element, name: str, path: Path, for_land: bool) -> Iterator[Geometry]:
    if item.tag in _KML_GROUPS:
        name = _name(item) if item.tag == "Placemark" else name
        for part in item:
            yield from _kml(part, name, path, for_land)
    elif item.tag == "LineString":
        yield _line(name, _kml_points(item), path, for_land)
    elif item.tag in ("Polygon", "LinearRing") and for_land:
        where, holes = named(path, name), item.findall("innerBoundaryIs/LinearRing")
        for outer in (own for own in item.iter("LinearRing") if own not in holes):
            rings = enumerate(map(_kml_points, [outer, *holes]), start=1)
            yield polygon_of(name, (_checked(own, f"{where}, ring {n}") for n, own in rings), where)
    elif item.tag == "Track":
        # An empty <coord> is a time at which the position is not known.
        points_given = ((own.text or "").split() for own in item.iterfind("coord"))
        yield _line(name, filter(None, points_given), path, for_land)
    elif item.tag == "Point":
        yield _points(name, _kml_points(item), path)
    elif item.tag in _KML_OTHERS:
        yield Geometry(name, item.tag)


def _kml_points(item: Element) -> Iterator[list[str]]:
    # Google Earth allows spaces after the commas within a point, though the standard does not.
    text = " ".join(item.findtext("coordinates", "").split())
    return (point.removesuffix(",").split(",") for point in re.sub(" ?, ?", ",", text).split())


def _name(item: Element) -> str:
    return item.findtext("name", "").strip()


def _attributes(point: Element | None) -> list[str]:
    return ["" if point is None else point.get(axis, "") for axis in ("lon", "lat")]


def _line(name: str, points: Iterable[list[str]], path: Path, for_land: bool) -> Geometry:
    where = named(path, name)
    return line_of(name, _checked(points, where), where, for_land=for_land)


def _points(name: str, points: Iterable[list[str]], path: Path) -> Geometry:
    return points_of(name, _checked(points, named(path, name)), path)


def _checked(points: Iterable[list[str]], where: str) -> Iterator[Coordinates]:
    """Each point is a longitude, a latitude and perhaps a height."""
    for number, values in enumerate(points, start=1):
        if len(values) not in (2, 3):
            raise InputError(f"{where}, point {number} is not a longitude and a latitude.")
        yield point_of(values[1], values[0], f"{where}, point {number}")[::-1]
