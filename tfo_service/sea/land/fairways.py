"""The way from the lanes to a port, which keeps off the land as a tanker does.

It is the cheapest path on a raster, where a km costs more the nearer it is to land. Costs are whole
numbers and ties go by a fixed order, so that every machine finds the same path.
"""

import math
from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np
import shapely
from scipy import ndimage
from scipy.sparse import csr_array
from scipy.sparse.csgraph import dijkstra

from tfo_service.core.arrays import Bools, Floats, Longs
from tfo_service.errors import InputError
from tfo_service.sea.area import MAX_LATITUDE
from tfo_service.sea.earth import degree_km
from tfo_service.sea.land.chart import Chart

TURN_KM = 3
"""A tanker turns this far before its port, where harbour tugs would take it."""
MAX_INLAND_KM = 10
_WARY_KM = 5  # a km that is this near to land costs as much as two in the open sea
_STRAYING = 0.15  # the share of its distance from land by which straightening may move a path
# A cell's size and the raster's margin in km, and the cells that a path leaves between itself and
# the coast. They are tried in turn: finer to get in, wider to get round, and last a tight squeeze.
_RASTERS = (0.5, 60, 1), (0.25, 60, 1), (0.125, 60, 1), (0.5, 300, 1), (0.125, 60, 0)
_MAX_CELLS = 2_000_000
_STEPS = np.array([(0, 1), (1, 0), (0, -1), (-1, 0), (1, 1), (1, -1), (-1, -1), (-1, 1)])
_STEP_LENGTHS = np.array([70] * 4 + [99] * 4)


class Fairway(NamedTuple):
    mark: int
    """The number of the place on the lanes at which it starts."""
    corners: Floats
    """Over (corner, lat and lon), from there to where the tanker turns."""
    short_km: float
    """From the port to the nearest water that a tanker can reach."""


class _Raster(NamedTuple):
    """Arrays are over (row, column). A cell is a row and a column, counted from the origin."""

    origin: Floats
    cell_deg: Floats
    cell_km: float
    room: Floats
    """The distance to the coast, in cells."""
    is_reached: Bools
    """From the lanes. The rim never is, so every such cell has all its neighbours."""
    marks: Longs
    """The number of a place on the lanes that lies in the cell, or -1."""
    port: Longs

    def places(self, cells: Longs) -> Floats:
        return np.asarray(self.origin + cells * self.cell_deg)


class _Berth(NamedTuple):
    short_km: float
    cell: Longs
    raster: _Raster


def fairway(chart: Chart, marks: Floats, lat: float, lon: float, what: str) -> Fairway:
    """`marks` are places along the lanes, over (mark, lat and lon), at most 0.25 km apart."""
    port = np.array([lat, chart.unwrapped(lon)])
    marks = np.stack([marks[:, 0], port[1] + (marks[:, 1] - port[1] + 180) % 360 - 180], -1)
    if (berth := min(_berths(chart, marks, port), key=lambda b: b.short_km, default=None)) is None:
        raise InputError(
            f"{what} is more than {MAX_INLAND_KM} km from any water that a tanker can reach from "
            "the lanes. Give a place at its seaward approach."
        )
    raster, cells = berth.raster, _cheapest(berth.raster, berth.cell)
    steps_km = np.sqrt((np.diff(cells, axis=0) ** 2).sum(axis=1)) * raster.cell_km
    left_km = berth.short_km + np.append(steps_km[::-1].cumsum()[::-1], 0)
    cells = cells[: max(int((left_km >= TURN_KM).sum()), 1)]
    mark, places, room = raster.marks[*cells[0]], raster.places(cells), raster.room[*cells.T]
    places[0] = marks[mark]

    def is_clear(first: int, last: int) -> bool:
        least_km = (1 - _STRAYING) * (room[first : last + 1].min() - 1) * raster.cell_km
        shore_km = min(least_km, 2 * _WARY_KM)  # the raster does not know the land beyond it
        (lat, lon), (to_lat, to_lon) = places[[first, last]]
        return bool(np.isnan(chart.first_contact(lat, lon, to_lat, to_lon, shore_km)))

    kept = straightened(cells.astype(float), np.maximum(_STRAYING * room, 0.8), is_clear)
    return Fairway(int(mark), places[kept], berth.short_km)


def straightened(
    points: Floats, slack: Floats, is_clear: Callable[[int, int], bool] = lambda *_: True
) -> list[int]:
    """The points to keep so that no other is left further away than its slack (Douglas–Peucker)."""
    kept, ahead = [0], [len(points) - 1] * (len(points) > 1)
    while ahead:
        first, last = kept[-1], ahead[-1]
        leg, between = points[last] - points[first], points[first + 1 : last] - points[first]
        share = ((between * leg).sum(axis=1) / max((leg * leg).sum(), 1e-9)).clip(0, 1)
        strays = ((between - share[:, None] * leg) ** 2).sum(axis=1) / slack[first + 1 : last] ** 2
        if len(strays) and (strays.max() > 1 or not is_clear(first, last)):
            ahead.append(first + 1 + int(strays.argmax()))
        else:
            kept.append(ahead.pop())
    return kept


def _berths(chart: Chart, marks: Floats, port: Floats) -> Iterator[_Berth]:
    """The reached cell nearest to the port on each raster, until it is the port's own water."""
    is_near = False
    for cell_km, margin_km, spare in _RASTERS:
        if is_near and not spare:  # the last km are not worth a squeeze
            return
        raster = _raster(chart, marks, port, cell_km, margin_km, spare)
        rows, columns = (np.arange(count) for count in raster.room.shape)
        squares = (rows[:, None] - raster.port[0]) ** 2 + (columns - raster.port[1]) ** 2
        km = np.sqrt(squares) * raster.cell_km
        if len(cells := np.argwhere(raster.is_reached & (km <= MAX_INLAND_KM))):
            cell = cells[km[*cells.T].argmin()]
            yield _Berth(float(km[*cell]), cell, raster)
            is_near |= km[*cell] <= TURN_KM
            # Any water that is much nearer may lie behind a narrow sound or a long peninsula.
            nearer = np.argwhere(km < km[*cell] - 2.5 * raster.cell_km)
            if chart.is_land(*raster.places(nearer).T).all():
                return


def _raster(
    chart: Chart, marks: Floats, port: Floats, cell_km: float, margin_km: float, spare: int
) -> _Raster:
    """It holds the port and the nearest place on the lanes. Its cells are square at the port."""
    scale_km = np.array(degree_km(port[0])[::-1])
    marks_km = (marks - port) * scale_km
    abeam_km = marks_km[(marks_km * marks_km).sum(axis=1).argmin()]
    low_km, high_km = np.minimum(abeam_km, 0) - margin_km, np.maximum(abeam_km, 0) + margin_km
    low_km[0] = max(low_km[0], (-MAX_LATITUDE - 1 - port[0]) * scale_km[0])
    high_km[0] = min(high_km[0], (MAX_LATITUDE + 1 - port[0]) * scale_km[0])
    cell_km = max(cell_km, math.sqrt((high_km - low_km).prod() / _MAX_CELLS))
    port_cell, cell_deg = np.ceil(-low_km / cell_km).astype(np.int64), cell_km / scale_km
    origin, shape = port - port_cell * cell_deg, port_cell + (high_km / cell_km).astype(int) + 1

    def numbered(places: Floats) -> Longs:
        """In each cell, the number of the last of these places that lies in it, or -1."""
        cells = np.rint((places - origin) / cell_deg).astype(np.int64)
        inside = np.flatnonzero(((cells >= 0) & (cells < shape)).all(axis=1))
        numbers = np.full(shape, -1)
        np.maximum.at(numbers, tuple(cells[inside].T), inside)
        return numbers

    is_coast = numbered(_coast(chart, origin - cell_deg, origin + shape * cell_deg, cell_deg)) >= 0
    room = ndimage.distance_transform_edt(~is_coast) if is_coast.any() else np.full(shape, 1e4)
    waters, own_marks = ndimage.label(np.pad(room[1:-1, 1:-1] > spare, 1))[0], numbered(marks)
    is_reached = np.isin(waters, waters[own_marks >= 0]) & (waters > 0)
    return _Raster(origin, cell_deg, cell_km, room, is_reached, own_marks, port_cell)


def _coast(chart: Chart, low: Floats, high: Floats, cell_deg: Floats) -> Floats:
    """Places along the coast within a box, at most half a cell apart."""
    lines = shapely.clip_by_rect(chart.land.boundary, *low[::-1], *high[::-1])
    return np.asarray(
        shapely.get_coordinates(shapely.segmentize(lines, cell_deg.min() / 2))[:, ::-1]
    )


def _cheapest(raster: _Raster, end: Longs) -> Longs:
    """The cells from the lanes to this one."""
    cells = np.argwhere(raster.is_reached)
    numbers = np.full(raster.room.shape, -1, np.int32)
    numbers[*cells.T] = own = np.arange(len(cells), dtype=np.int32)
    wariness = _WARY_KM / raster.cell_km / raster.room[*cells.T]
    price = np.rint(100 * (1 + wariness * wariness))
    beside = np.stack([numbers[*(cells + step).T] for step in _STEPS], -1)
    # A diagonal step would touch the two cells beside it.
    beside[:, 4:][(beside[:, :4] < 0) | np.roll(beside[:, :4] < 0, -1, axis=1)] = -1
    beside = np.where(beside < 0, own[:, None], beside)  # a step that leads nowhere never pays
    costs = price[beside]
    costs += price[:, None]
    costs *= _STEP_LENGTHS
    starts = np.arange(0, beside.size + 1, len(_STEPS), dtype=np.int32)
    graph = csr_array((costs.ravel(), beside.ravel(), starts), shape=(len(cells), len(cells)))
    total = dijkstra(graph, indices=own[raster.marks[*cells.T] >= 0], min_only=True)
    path = [numbers[*end]]
    while total[at := path[-1]] > 0:
        path.append(beside[at, (total[beside[at]] + costs[at]).argmin()])
    return cells[path[::-1]]
