"""The ways of made-up tankers: along a lane in each direction, and by a port on the way.

A line is an array over (corner, lat and lon). Its longitudes run on without a jump.
"""

import json
from collections.abc import Sequence
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from tfo_service.core.arrays import Bools, Floats
from tfo_service.core.route import Route, course_and_km, in_space, travel
from tfo_service.errors import InputError
from tfo_service.sea.earth import degree_km
from tfo_service.sea.land.cache import Arrays, cached
from tfo_service.sea.land.chart import Chart
from tfo_service.sea.land.fairways import fairway, straightened

Points = Sequence[tuple[float, float]]
Ports = Sequence[tuple[str, float, float]]

LEG_KM = 20
_MARK_KM = 0.25
_FEW_POINTS, _THINNING_M = 200, 50  # every tanker is stored with its voyage


class _Lane(NamedTuple):
    km: float
    middle: Floats
    sides: tuple[Floats, Floats]
    """To the right and to the left of the middle, corner for corner."""


def voyages_on(
    chart: Chart, lanes: Sequence[Points], ports: Ports, offset_km: float
) -> dict[str, Any]:
    """As JSON values: "lanes" and "calls", each with its two "ways" as lists of "lat" and "lon"."""

    def make() -> Arrays:
        own = [_lane(chart, points, n, offset_km) for n, points in enumerate(lanes, start=1)]
        passing = [
            {
                "km": lane.km,
                "clear_km": clearance_km(chart, lane.middle),
                "ways": [_listed(lane.sides[0]), _listed(lane.sides[1][::-1])],
            }
            for lane in own
        ]
        calls = [_call(chart, own, *port, offset_km) for port in ports]
        text = json.dumps({"lanes": passing, "calls": calls})
        return {"json": np.frombuffer(text.encode(), np.uint8)}

    key = "voyages", chart.key, lanes, ports, offset_km
    return dict(json.loads(cached(key, make)["json"].tobytes()))


def clearance_km(chart: Chart, line: Floats) -> float:
    """The least distance from land, rounded down to 0.1 km. It is 10 at the most."""
    tenths = 0
    for more in (64, 32, 16, 8, 4, 2, 1):
        if tenths + more <= 100 and _are_clear(chart, line, (tenths + more) / 10).all():
            tenths += more
    return tenths / 10


def _are_clear(chart: Chart, line: Floats, km: float) -> Bools:
    return np.isnan(_contacts(chart, line, km))


def _contacts(chart: Chart, line: Floats, km: float) -> Floats:
    return chart.first_contact(line[:-1, 0], line[:-1, 1], line[1:, 0], line[1:, 1], km)


def _check_afloat(chart: Chart, line: Floats, what: str, advice: str) -> None:
    shares = _contacts(chart, line, 0)
    for leg in np.flatnonzero(~np.isnan(shares))[:1]:
        lat, lon = _along(line, leg + shares[leg])
        raise InputError(f"{what} is on land at {lat:.3f}, {(lon + 180) % 360 - 180:.3f}. {advice}")


def _lane(chart: Chart, points: Points, number: int, offset_km: float) -> _Lane:
    if len(points) > _FEW_POINTS:
        metres = np.rint(1000 * in_space(*np.array(points).T)[0])
        points = [points[n] for n in straightened(metres, np.full(len(points), _THINNING_M))]
    route = Route(points)
    lat, lon = np.array(route.points).T
    legs_km = course_and_km(lat[:-1], lon[:-1], lat[1:], lon[1:])[1]
    km = _along(np.append(0, legs_km.cumsum()), _stations(legs_km, LEG_KM)) - route.length_km / 2
    lat, lon = route.locate(km)
    middle = _line(lat, lon)
    _check_afloat(chart, middle, f"Lane {number}", "Add points that lead it round the land.")
    # Before a corner, a tanker's right already turns towards that of the next leg.
    ahead, astern = (course_and_km(lat, lon, *route.locate(km + way))[0] for way in (8, -8))
    right_deg = ahead + (astern - ahead) % 360 / 2
    aside_km = _room_km(chart, middle, offset_km)
    right, left = (_line(*travel(lat, lon, right_deg, way * aside_km)) for way in (1, -1))
    return _Lane(route.length_km, middle, (right, left))


def _room_km(chart: Chart, middle: Floats, offset_km: float) -> Floats:
    """How far aside a tanker keeps at each corner. That leaves it as far from land, and 1 km."""
    legs_km = np.zeros(len(middle) - 1)
    for km in offset_km * np.array([0.125, 0.25, 0.5, 1]):
        legs_km[_are_clear(chart, middle, 2 * km + 1)] = km
    return np.asarray(np.minimum(np.append(legs_km, offset_km), np.append(offset_km, legs_km)))


def _call(
    chart: Chart, lanes: list[_Lane], name: str, lat: float, lon: float, offset_km: float
) -> dict[str, Any]:
    stations = [_stations(_legs_km(lane.middle), _MARK_KM) for lane in lanes]
    marks = [_along(lane.middle, own) for lane, own in zip(lanes, stations, strict=True)]
    what = f'The port "{name}" at {lat:g}, {lon:g}'
    mark, corners, short_km = fairway(chart, np.concatenate(marks), lat, lon, what)
    number = int(np.repeat(np.arange(len(lanes)), list(map(len, stations)))[mark])
    station, ways = np.concatenate(stations)[mark], []
    inward = _along(corners, _stations(_legs_km(corners), LEG_KM))
    for side, order in zip(lanes[number].sides, (1, -1), strict=True):
        leaving = _along(side, [station])
        spur = _line(*np.concatenate([leaving, inward[1:]]).T)
        if not _are_clear(chart, spur[:2], offset_km).all():  # so it goes by the lane's middle
            spur = _line(*np.concatenate([leaving, inward]).T)
        before = side[: int(station) + 1]
        way = _line(*np.concatenate([before, spur, spur[-2::-1], side[len(before) :]])[::order].T)
        _check_afloat(chart, way, f"{what}: the way there", "Give a place at its seaward approach.")
        ways.append(_listed(way))
    return {
        "port": name,
        "lane": number + 1,
        "km": round(float(_legs_km(corners).sum()), 1),
        "clear_km": clearance_km(chart, np.concatenate([inward, inward[-1:]])),
        "short_km": round(short_km, 1),
        "ways": ways,
    }


def _legs_km(line: Floats) -> Floats:
    east, north = degree_km((line[:-1, 0] + line[1:, 0]) / 2) * np.diff(line, axis=0).T[::-1]
    return np.asarray(np.sqrt(east * east + north * north))


def _stations(legs_km: Floats, most_km: float) -> Floats:
    """Places at most so far apart, with every corner. 2.5 is halfway from corner 2 to corner 3."""
    counts = (legs_km.round(6) // most_km).astype(int) + 1
    cuts = [leg + np.arange(count) / count for leg, count in enumerate(counts)]
    return np.concatenate([*cuts, [len(counts)]], dtype=float)


def _along(values: Floats, stations: ArrayLike) -> Floats:
    """As `numpy.interp` along the first axis, whose last bit depends on the CPU."""
    share, whole = np.modf(stations)
    first = values[whole.astype(int)]
    step = values[np.minimum(whole.astype(int) + 1, len(values) - 1)] - first
    return np.asarray(first + (step.T * share).T)


def _line(lat: Floats, lon: Floats) -> Floats:
    """Rounded, as the last bits of a geodesic differ between machines."""
    lon = np.unwrap(lon.round(8), period=360)
    lon -= 360 * ((lon[0] + 180) // 360)
    return np.asarray(np.stack([lat.round(8), lon], -1).round(5) + 0.0)


def _listed(line: Floats) -> dict[str, list[float]]:
    corners = _line(*line.T).tolist()
    kept = [corners[0], *(own for before, own in pairwise(corners) if own != before)]
    return {"lat": [lat for lat, _ in kept], "lon": [lon for _, lon in kept]}
