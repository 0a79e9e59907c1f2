"""The lanes and ports of made-up traffic: built in, in a file, or written out in a study."""

import os
from collections.abc import Iterable, Iterator, Mapping
from itertools import islice
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from tfo_service.core.route import Route
from tfo_service.core.text import Notify, clean_label
from tfo_service.errors import InputError
from tfo_service.readers.maps.geometry import MAX_POINTS, Geometry, check_count, named
from tfo_service.readers.maps.reading import check_not_misspelt
from tfo_service.readers.place_tables import Place
from tfo_service.readers.positions import Point, given_point
from tfo_service.readers.route_files import (
    MAX_OFF_ROUTE_KM,
    checked_route,
    is_joined,
    lines_in,
    map_or_table,
)
from tfo_service.sea.area import MAX_LATITUDE

MAX_LANES = MAX_PORTS = 50
LANE_OFFSET_KM = 4
"""How far a tanker keeps to the right of a lane's middle."""
# The middles of the eight separation zones of regulation FOR-2007-06-29-734 (Lovdata, NLOD 2.0).
VARDO_ROST = (
    (67.57, 9.24),
    (68.14, 10.04),
    (69.78, 14.94),
    (71.00, 18.92),
    (71.49, 22.33),
    (71.70, 25.81),
    (71.44, 28.98),
    (70.80, 31.69),
)


class Port(NamedTuple):
    name: str
    lat: float
    lon: float


class Waterways(NamedTuple):
    lanes: list[list[Point]]
    ports: list[Port]


_USUAL = "vardo-rost"
_BUILT_IN = {
    _USUAL: (VARDO_ROST, (Port("Hammerfest", 70.663, 23.682), Port("Honningsvåg", 70.982, 25.970)))
}
_Named = tuple[str, list[Point]]
"""How a message refers to a lane, and its points."""


def read_waterways(lanes: Any, ports: Any, notify: Notify, folder: Path = Path()) -> Waterways:
    """From the settings of these names, whose files are relative to `folder`."""
    lanes = _USUAL if lanes is None else lanes
    if isinstance(lanes, str) and lanes in _BUILT_IN:
        points, usual_ports = _BUILT_IN[lanes]
        lines, own_ports = [(lanes, list(points))], list(usual_ports)
    elif isinstance(lanes, str | os.PathLike):
        check_not_misspelt(os.fspath(lanes), folder / lanes, "lane", _BUILT_IN)
        lines, own_ports = _lanes_in(folder / lanes, notify), []
    else:
        lines, own_ports = _listed_lanes(lanes), []
    if ports is not None:
        is_file = isinstance(ports, str | os.PathLike)
        found = _ports_in(folder / ports, notify) if is_file else _listed_ports(ports)
        own_ports = list(islice(found, MAX_PORTS + 1))
        if is_file and not own_ports:
            raise InputError(f"{folder / ports} holds no points, so it gives no ports.")
    if len(lines) > MAX_LANES or len(own_ports) > MAX_PORTS:
        raise InputError(f"A study may have at most {MAX_LANES} lanes and {MAX_PORTS} ports.")
    routes = [_checked_lane(where, points, notify) for where, points in lines]
    for port in own_ports:
        _check_near(port, routes)
    return Waterways([points for _, points in lines], own_ports)


def _lanes_in(path: Path, notify: Notify) -> list[_Named]:
    geometries, places = map_or_table(path, notify)
    if geometries is not None:
        return _map_lanes(geometries, path)
    rows = list(islice(places, MAX_POINTS + 1))
    check_count(len(rows), path)
    return _table_lanes(rows, path)


def _map_lanes(geometries: Iterable[Geometry], path: Path) -> list[_Named]:
    """Pieces with one name that join end to end are one lane, as where the date line cuts it."""
    lanes, before = list[_Named](), None
    for line in lines_in(geometries, path):
        if not (before and before.name == line.name and is_joined(before, line)):
            lanes.append((named(f"{path}, lane {len(lanes) + 1}", line.name), []))
        lanes[-1][1].extend((float(lat), float(lon)) for lon, lat in line.coordinates)
        before = line
    return lanes


def _table_lanes(rows: list[Place], path: Path) -> list[_Named]:
    """A row with no name continues a lane. Names that all differ are those of one lane's points."""
    names = [row.name for row in rows if row.name]
    if not names or len(set(names)) == len(rows):
        return [(str(path), [row.point() for row in rows])]
    lanes, name = dict[str, list[Point]](), ""
    for row in rows:
        lanes.setdefault(name := row.name or name, []).append(row.point())
    return [(named(path, name), points) for name, points in lanes.items()]


def _listed_lanes(given: Any) -> list[_Named]:
    if not (_is_list(given) and given):
        raise InputError(
            "lanes in [scenarios] must be a name, a file, a list of [lat, lon], or a list of such "
            "lists."
        )
    first = given[0][0] if _is_list(given[0]) and given[0] else None
    are_several = _is_list(first) or (isinstance(first, str) and _is_position(first))
    lanes = []
    for number, lane in enumerate(given if are_several else [given], start=1):
        where = f"lanes in [scenarios], lane {number}"
        if not _is_list(lane):
            raise InputError(f"{where} is not a list of [lat, lon].")
        lanes.append((where, [_point(p, f"{where}, point {n}") for n, p in enumerate(lane, 1)]))
    return lanes


def _checked_lane(where: str, points: list[Point], notify: Notify) -> Route:
    route = checked_route(points, where, notify)
    lat, _ = route.locate(np.linspace(-0.5, 0.5, 200) * route.length_km)
    if np.abs(lat).max() > MAX_LATITUDE - 1:
        raise InputError(f"{where}: a lane must keep below {MAX_LATITUDE - 1}° of latitude.")
    return route


def _ports_in(path: Path, notify: Notify) -> Iterator[Port]:
    geometries, places = map_or_table(path, notify)
    for own in geometries or ():
        yield from (_port(own.name, (lat, lon), str(path)) for lon, lat in own.points)
    yield from (_port(row.name, row.point(), row.where) for row in places)


def _listed_ports(given: Any) -> Iterator[Port]:
    if not _is_list(given):
        raise InputError("ports in [scenarios] must be a file, or a list such as [[70.66, 23.68]].")
    for number, item in enumerate(given, start=1):
        where, name = f"ports in [scenarios], port {number}", ""
        if isinstance(item, Mapping):
            if item.keys() - {"name"} != {"lat", "lon"}:
                raise InputError(f"{where} must have lat and lon, and beside them only a name.")
            name, item = item.get("name", ""), (item["lat"], item["lon"])
        yield _port(name, _point(item, where), where)


def _port(name: str, point: Point, where: str) -> Port:
    lat, lon = map(float, point)
    label = f"{lat:g},{lon:g}" if name == "" else clean_label(name, f"{where}: the name")
    return Port(label, lat, lon)


def _check_near(port: Port, lanes: list[Route]) -> None:
    lat, lon = np.array([port.lat]), np.array([port.lon])
    km = min(float(lane.distance_km(lat, lon, lane.project(lat, lon).km)[0]) for lane in lanes)
    if km > MAX_OFF_ROUTE_KM:
        raise InputError(
            f'The port "{port.name}" is {km:,.0f} km from the nearest lane, which is more than '
            f"{MAX_OFF_ROUTE_KM}. Are latitude and longitude swapped, or is a sign missing?"
        )


def _is_list(given: object) -> bool:
    return isinstance(given, list | tuple)


def _is_position(text: str) -> bool:
    try:
        return bool(given_point(text, ""))
    except InputError:
        return False


def _point(given: Any, where: str) -> Point:
    if not (isinstance(given, str) or (_is_list(given) and len(given) == 2)):
        raise InputError(f'{where} is neither [lat, lon] nor "LAT,LON".')
    return given_point(given, where)
