"""The parts of a chart's coast and frames. It needs the extra "sea".

A point is [lon, lat], with the longitude in any turn. A line is a list of points. A polygon is a
list of closed lines, of which the first is its outline and the others are its holes.
"""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
import shapely
from numpy.typing import NDArray

from tfo_service.core.arrays import Bools, Floats, Words
from tfo_service.core.route import Route
from tfo_service.reporting.charts.reach import reached_water
from tfo_service.sea.earth import TICKS
from tfo_service.sea.fleet import SeaFleet
from tfo_service.sea.land.chart import Chart
from tfo_service.sea.rescue import Fates
from tfo_service.sea.threats import Ensembles

Line = list[list[float]]
SAVED, GROUNDS, HOPELESS = range(3)

_FINE, _COARSE = 4, 3  # decimals of a degree, which are 11 m and 110 m of latitude
_LAND_DEGREES, _MOST_LAND_POINTS = 0.0004, 250_000
_ROUTE_POINTS, _DRIFT_POINTS = 300, 16


def coast_of(chart: Chart | None, route: Route | None) -> dict[str, Any]:
    """What stays the same from one frame to the next."""
    return {
        "area": list(chart.area) if chart else None,
        "land": _thinned(chart.land) if chart and not chart.land.is_empty else [],
        "route": route_points(route).round(_FINE).tolist(),
    }


def route_points(route: Route | None) -> Floats:
    """Over (point, lon and lat), with longitudes that run on across the date line."""
    if not route:
        return np.zeros((0, 2))
    lat, lon = route.locate(np.linspace(-0.5, 0.5, _ROUTE_POINTS) * route.length_km)
    return np.stack([np.unwrap(lon, period=360), lat], axis=-1)


def reach_of(
    fleet: SeaFleet, ticks: Words, speed_shares: Floats, in_service: Bools, hours: Sequence[int]
) -> list[dict[str, Any]]:
    """For each of these times, where some tug gets by water. The arrays are over tugs."""
    shapes = (reached_water(fleet, ticks, speed_shares, in_service, own) for own in hours)
    return [
        {"hours": own, "polygons": _polygons_of(shape, _COARSE)}
        for own, shape in zip(hours, shapes, strict=True)
    ]


def drifts_of(ensembles: Ensembles, alarm: int, members: int) -> dict[int, list[Line]]:
    """The first so many drifts of each tanker that is there, each until it grounds or ends."""
    if np.isnan(ensembles.places[0, alarm]).all():
        return {}
    tankers, ends = ensembles.drifts(alarm, members)
    hours = ends.tracks.shape[1] - 1
    afloat, stride = np.ceil(ends.hours.clip(max=hours)), math.ceil(hours / _DRIFT_POINTS)
    drifts: dict[int, list[Line]] = {}
    for tanker, track, count, last in zip(tankers, ends.tracks, afloat, ends.places, strict=True):
        ticks = np.vstack([track[: int(count) : stride], last])
        drifts.setdefault(int(tanker), []).append((ticks / TICKS).round(_COARSE).tolist())
    return drifts


def groundings_of(ticks: Words, fates: Fates, most: int = 400) -> list[list[float]]:
    """[lon, lat, fate] for the members that would ground, or for an even sample of them."""
    kinds = np.select([fates.is_saved, fates.is_hopeless], [SAVED, HOPELESS], GROUNDS)
    stride = max(math.ceil(len(ticks) / most), 1)
    sample = (np.flatnonzero(kinds == kind)[::stride] for kind in (SAVED, GROUNDS, HOPELESS))
    chosen = np.concatenate(list(sample))  # by fate, so that a rare one is not lost
    points = line_of(ticks[chosen])
    return [[*point, kind] for point, kind in zip(points, kinds[chosen].tolist(), strict=True)]


def line_of(ticks: Words) -> Line:
    line: Line = (ticks / TICKS).round(_FINE).tolist()
    return line


def _thinned(land: shapely.MultiPolygon) -> list[list[Line]]:
    """To some 40 m, or as much more as a very long coast needs."""
    rings, owners = shapely.get_rings(shapely.get_parts(land), return_index=True)
    # As lines, since GEOS takes minutes to mend a long coast's polygon, which need only be drawn.
    points, numbers = shapely.get_coordinates(rings, return_index=True)
    lines, degrees = np.asarray(shapely.linestrings(points, indices=numbers)), _LAND_DEGREES
    is_outline = np.diff(owners, prepend=-1) != 0
    while True:
        thinned = shapely.simplify(lines, degrees, preserve_topology=False)
        sizes = shapely.get_num_coordinates(thinned)
        is_kept = (sizes > 3) & np.isin(owners, owners[is_outline & (sizes > 3)])
        if sizes[is_kept].sum() <= _MOST_LAND_POINTS:
            return _grouped(thinned[is_kept], owners[is_kept], _FINE)
        degrees *= 2


def _polygons_of(shape: shapely.Geometry, decimals: int) -> list[list[Line]]:
    return _grouped(*shapely.get_rings(shapely.get_parts(shape), return_index=True), decimals)


def _grouped(rings: NDArray[Any], owners: NDArray[Any], decimals: int) -> list[list[Line]]:
    points = shapely.get_coordinates(rings).round(decimals).tolist()
    polygons: dict[int, list[Line]] = {}
    start = 0
    for owner, count in zip(owners, shapely.get_num_coordinates(rings).tolist(), strict=True):
        polygons.setdefault(owner, []).append(points[start : start + count])
        start += count
    return list(polygons.values())
