"""GPX, KML and RTZ. All three are in degrees on WGS 84."""

import re
from collections.abc import Iterable, Iterator
from pathlib import Path
from xml.etree.ElementTree import Element

from tfo_service.core.text import Notify
from tfo_service.errors import InputError
from tfo_service.readers.maps.geometry import Coordinates, Geometry, line_of
from tfo_service.readers.maps.xml_tree import xml_tree
from tfo_service.readers.positions import point_of

_KML_GROUPS = "kml", "Document", "Folder", "Placemark", "MultiGeometry", "MultiTrack"
_KML_OTHERS = "Point", "Polygon", "LinearRing", "NetworkLink"


def xml_geometries(content: bytes, path: Path, notify: Notify) -> Iterator[Geometry]:
    root = xml_tree(content, path, notify)
    if root.tag == "gpx":
        return _gpx(root, path, notify)
    if root.tag == "route":
        return _rtz(root, path)
    if root.tag in _KML_GROUPS:
        return _kml(root, "", path)
    raise InputError(f"{path} is XML that starts with <{root.tag[:50]}>, not GPX, KML or RTZ.")


def _gpx(root: Element, path: Path, notify: Notify) -> Iterator[Geometry]:
    """A track is one line, since its segments only mark where the receiver lost its fix."""
    has_line = False
    for item in root:
        if points := item.findall("rtept") or item.findall("trkseg/trkpt"):
            has_line = True
            if (segments := len(item.findall("trkseg[trkpt]"))) > 1:
                notify(f"{path}: the {segments:,} segments of a track are joined in their order.")
            yield _line(_name(item), map(_attributes, points), path)
    if not has_line and (points := root.findall("wpt")):
        yield _line("", map(_attributes, points), path)


def _rtz(root: Element, path: Path) -> Iterator[Geometry]:
    """Waypoints are sailed in the order of the file, whatever their ids."""
    points = (_attributes(own.find("position")) for own in root.iterfind("waypoints/waypoint"))
    info = root.find("routeInfo")
    yield _line("" if info is None else info.get("routeName", ""), points, path)


def _kml(item: Element, name: str, path: Path) -> Iterator[Geometry]:
    if item.tag in _KML_GROUPS:
        name = _name(item) if item.tag == "Placemark" else name
        for part in item:
            yield from _kml(part, name, path)
    elif item.tag == "LineString":
        # Google Earth allows spaces after the commas within a point, though the standard does not.
        text = " ".join(item.findtext("coordinates", "").split())
        points = re.sub(" ?, ?", ",", text).split()
        yield _line(name, (point.removesuffix(",").split(",") for point in points), path)
    elif item.tag == "Track":
        # An empty <coord> is a time at which the position is not known.
        points_given = ((own.text or "").split() for own in item.iterfind("coord"))
        yield _line(name, filter(None, points_given), path)
    elif item.tag in _KML_OTHERS:
        yield Geometry(name, item.tag)


def _name(item: Element) -> str:
    return item.findtext("name", "").strip()


def _attributes(point: Element | None) -> list[str]:
    return ["" if point is None else point.get(axis, "") for axis in ("lon", "lat")]


def _line(name: str, points: Iterable[list[str]], path: Path) -> Geometry:
    """Each point is a longitude, a latitude and perhaps a height."""
    where = f'{path}, "{name[:50]}"' if name else str(path)

    def coordinates(number: int, values: list[str]) -> Coordinates:
        if len(values) not in (2, 3):
            raise InputError(f"{where}, point {number} is not a longitude and a latitude.")
        return point_of(values[1], values[0], f"{where}, point {number}")[::-1]

    return line_of(name, (coordinates(*own) for own in enumerate(points, start=1)), where)
