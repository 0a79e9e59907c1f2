"""The places that planners choose among, with the distances by water between all of them.

*Cells* are places on the water near land, in a hexagonal pattern. They are sorted along the coast,
so that those near one another have numbers near one another. Any other place finds its *links*, a
few cells nearby, in a raster of *pixels*. Its way to a cell is taken to lead through a link, so
every distance here is a little too long.
"""

import math
from functools import partial
from typing import NamedTuple, Self

import numpy as np
from numpy.typing import NDArray
from scipy import ndimage
from scipy.sparse import csgraph, csr_array
from scipy.spatial import KDTree

from tfo_service.core.arrays import Bools, Floats, Longs, Words
from tfo_service.core.compiling import compiled, inlined
from tfo_service.sea.earth import TICKS, TURN, degree_km, degrees_of, tick_km, ticks_at, ticks_of
from tfo_service.sea.land.afloat import Shoreline
from tfo_service.sea.land.cache import Arrays, cached
from tfo_service.sea.land.chart import Chart
from tfo_service.sea.land.hubs import Spots
from tfo_service.sea.land.pilot import Effort, Pilot
from tfo_service.sea.land.sight import Places, short_way

Shorts = NDArray[np.uint16]

UNITS_A_KM = 16
FAR = 2**16 - 1
"""In place of a distance that is too long to hold, or that of no way at all."""
LAND = -1
LINKS = 3
MAX_CELLS = 6000
_NEIGHBOUR, _STRIDE, _MOVE, _LEG = 1.5, 2.45, 2.8, 3.7  # in spacings; the fourth ring lies at √7
_PIXELS_A_SPACING, _MAX_PIXELS = 8, 3_000_000
_LEAST_PIXELS, _TRIES, _FAR_APART = 6, 6, 300
_ROW = math.sqrt(3) / 2


class Lattice(NamedTuple):
    ticks: Words
    """Over (cell, x and y)."""
    units: Shorts
    """The distances over (cell, cell)."""
    move_starts: Words
    """Over (cell + 1,): its first move. Its moves are sorted by length, so that one stays."""
    move_to: Shorts
    move_units: Shorts
    links: Shorts
    """Over (row, column, link). A pixel on land or far from it has those of the nearest other."""
    detours: NDArray[np.uint8]
    """Likewise: by how many km the way to each is longer than the straight line."""
    pixels: Words
    """Over (row, column): `LAND`, or its first link plus 2**16 times the distance beyond that."""
    west: int
    south: int
    pixel_x: int
    pixel_y: int
    longest_move: int
    spacing_km: float

    @classmethod
    def of(cls, shoreline: Shoreline, pilot: Pilot, cell_km: float, offshore_km: float) -> Self:
        """Make it, or load it if it has been made before. A long coast gets a wider spacing."""
        key = "lattice", shoreline.chart.key, float(cell_km), float(offshore_km)
        made = cached(key, partial(_made, shoreline, pilot, cell_km, offshore_km))
        arrays = (made[field] for field in cls._fields[:-6])
        return cls._make([*arrays, *made["frame"].tolist(), made["spacing_km"].item()])

    @property
    def stride_km(self) -> float:
        """How far the longest moves lead, as a mean over all courses."""
        return _STRIDE * self.spacing_km

    def in_pixels(self, lat: Floats, lon: Floats) -> Floats:
        """From the raster's corner, over (place, x and y)."""
        half = self.pixels.shape[1] * self.pixel_x / 2
        east = (lon * TICKS - self.west - half + TURN / 2) % TURN - TURN / 2 + half
        return np.stack([east / self.pixel_x, (lat * TICKS - self.south) / self.pixel_y], axis=1)

    def linked(self, lat: Floats, lon: Floats) -> tuple[Words, Words]:
        """The links of places and the distances to them, both over (place, link)."""
        cells, units = np.empty((2, len(lat), LINKS), np.int32)
        _link_all(self, lat, lon, cells, units)
        return cells, units


@inlined
def pixel_of(lattice: Lattice, x: int, y: int) -> tuple[int, int]:
    """Its row and column. Beyond the raster, those of the nearest pixel."""
    rows, columns = lattice.pixels.shape
    half = columns * lattice.pixel_x // 2
    east = (x - lattice.west - half + TURN // 2) % TURN - TURN // 2 + half
    row, column = (y - lattice.south) // lattice.pixel_y, east // lattice.pixel_x
    return min(max(row, 0), rows - 1), min(max(column, 0), columns - 1)


@inlined
def link(lattice: Lattice, lat: float, lon: float, cells: Words, units: Words, place: int) -> None:
    """Write one place's row of `Lattice.linked`."""
    x, y = round(lon * TICKS), round(lat * TICKS)
    row, column = pixel_of(lattice, x, y)
    for number in range(LINKS):
        cell = cells[place, number] = lattice.links[row, column, number]
        east, north = tick_km(0.5 * (y + lattice.ticks[cell, 1]))
        east *= short_way(lattice.ticks[cell, 0] - x)
        north *= lattice.ticks[cell, 1] - y
        km = math.sqrt(east * east + north * north) + lattice.detours[row, column, number]
        units[place, number] = min(round(km * UNITS_A_KM), FAR)


@compiled
def _link_all(lattice: Lattice, lat: Floats, lon: Floats, cells: Words, units: Words) -> None:
    for place in range(len(lat)):
        link(lattice, lat[place], lon[place], cells, units, place)


class _Raster(NamedTuple):
    frame: Longs
    """The west, the south, and a pixel's width and height, in ticks."""
    lat: Floats
    """Of the pixels' middles, over (row, column) like the rest."""
    lon: Floats
    is_land: Bools
    land_km: Floats
    """The coast is no nearer than this."""


def _made(shoreline: Shoreline, pilot: Pilot, spacing_km: float, offshore_km: float) -> Arrays:
    while True:
        raster = _raster(shoreline.chart, spacing_km / _PIXELS_A_SPACING)
        is_used = ~raster.is_land & (raster.land_km <= offshore_km)
        is_used[is_used] = shoreline.is_afloat(raster.lat[is_used], raster.lon[is_used])
        pixels = ticks_at(raster.lat[is_used], raster.lon[is_used])
        cells = pixels[_sites(shoreline.chart, pixels, raster.land_km[is_used], spacing_km)]
        if len(cells) <= MAX_CELLS:
            break
        spacing_km = round(spacing_km * max(math.sqrt(len(cells) / MAX_CELLS), 1.1), 2)
    units = _distances(shoreline.chart, pilot, cells, spacing_km)
    order = _along_the_coast(units)
    cells, units = cells[order], units[np.ix_(order, order)]
    longest = min(int(_MOVE * spacing_km * UNITS_A_KM), FAR - 1)
    start, to = np.nonzero(units <= longest)
    to = to[np.lexsort((units[start, to], start))]
    # Each pixel stands for the nearest of those that are used.
    nearest = ndimage.distance_transform_edt(~is_used, return_distances=False, return_indices=True)
    pixel = (is_used.cumsum() - 1).reshape(is_used.shape)[tuple(nearest)]
    links, detours = _links(shoreline.chart, pilot, pixels, cells, spacing_km)
    return {
        "ticks": cells,
        "units": np.ascontiguousarray(units),
        "move_starts": np.searchsorted(start, np.arange(len(cells) + 1)).astype(np.int32),
        "move_to": to.astype(np.uint16),
        "move_units": units[start, to],
        "links": links[pixel],
        "detours": detours[pixel],
        "pixels": _pixels(raster, cells, links[pixel, 0], spacing_km),
        "frame": np.append(raster.frame, longest),
        "spacing_km": np.array(float(spacing_km)),
    }


def _raster(chart: Chart, pixel_km: float) -> _Raster:
    (west, south, east, north), coast = ticks_of(chart.area).tolist(), chart.coast
    size = pixel_km * TICKS / np.array(degree_km((chart.area.south + chart.area.north) / 2))
    counts = np.array([east - west, north - south]) / size
    counts = np.ceil(counts / max(math.sqrt(counts.prod() / _MAX_PIXELS), 1)).astype(np.int64)
    size = np.array([east - west, north - south]) // counts
    x, y = np.meshgrid(
        *(np.arange(n) * own + own // 2 for n, own in zip(counts, size, strict=True))
    )
    lat, lon = (south + y) / TICKS, (west + x) / TICKS
    land_km = coast.clear_km[(y >> coast.y_shift) * coast.columns + (x >> coast.x_shift)]
    frame = np.array([west, south, *size])
    return _Raster(frame, lat, lon, chart.is_land(lat, lon), land_km.astype(np.float64))


def _sites(chart: Chart, pixels: Words, land_km: Floats, spacing_km: float) -> Longs:
    """For each point of the pattern with some water round it, the pixel that stands for it."""
    lat, lon = degrees_of(pixels)
    row_deg = _ROW * spacing_km / degree_km((chart.area.south + chart.area.north) / 2)[1]
    row = np.rint(lat / row_deg)
    east_km = (chart.unwrapped(lon) - chart.area.middle_lon) * degree_km(row * row_deg)[0]
    along = east_km / spacing_km - row % 2 / 2
    across, aside = (lat / row_deg - row) * _ROW, along - np.rint(along)
    # Open water goes before a cove that is a little nearer.
    off = np.sqrt(across * across + aside * aside) - np.minimum(land_km / spacing_km, 0.1)
    site = row.astype(np.int64) * 2**32 + np.rint(along).astype(np.int64)
    order = np.lexsort((off, site))
    _, firsts, counts = np.unique(site[order], return_index=True, return_counts=True)
    return np.asarray(order[firsts[counts >= min(_LEAST_PIXELS, counts.max(initial=0))]])


def _distances(chart: Chart, pilot: Pilot, cells: Words, spacing_km: float) -> Shorts:
    """Neighbours are joined by the shortest way, and others only if they see each other."""
    spots, count = Spots.of(cells), len(cells)
    near = KDTree(spots.places.space_km).query_pairs(_LEG * spacing_km, output_type="ndarray")
    far = np.stack(np.triu_indices(_FAR_APART, 1), 1) * (count // _FAR_APART + 1)
    i, j = np.unique(np.concatenate([near, far[far[:, 1] < count]]), axis=0).T
    km = pilot.straight_km(Spots.of(cells[i]), Spots.of(cells[j]))
    is_hidden = ~np.isnan(chart.first_contact(*degrees_of(cells[i]), *degrees_of(cells[j]), 0))
    own = np.flatnonzero(is_hidden & (km <= _NEIGHBOUR * spacing_km))
    km[is_hidden] = np.inf
    km[own] = pilot.km(spots, i[own], spots, j[own], _MOVE * spacing_km, Effort.NEARBY)
    is_way = np.isfinite(km)
    legs = csr_array(
        (np.ceil(km[is_way] * UNITS_A_KM), (i[is_way], j[is_way])), shape=(count, count)
    )
    units = np.empty((count, count), np.uint16)
    for some in np.array_split(np.arange(count), count // 500 + 1) if count else ():
        units[some] = np.minimum(csgraph.dijkstra(legs, directed=False, indices=some), FAR)
    return units


def _along_the_coast(units: Shorts) -> Longs:
    """Each body of water in turn, by the distance from a cell at one end of it."""
    body, key = np.full((2, len(units)), -1)
    for cell in range(len(units)):
        if body[cell] < 0:
            own = np.flatnonzero((units[cell] < FAR) & (body < 0))
            body[own], key[own] = cell, units[own[units[cell, own].argmax()], own]
    return np.lexsort((key, body))


def _links(
    chart: Chart, pilot: Pilot, pixels: Words, cells: Words, spacing_km: float
) -> tuple[Shorts, NDArray[np.uint8]]:
    """Each pixel's nearest cells by water. One that is shut off from all has the nearest."""
    if not len(cells):
        return np.zeros((1, LINKS), np.uint16), np.zeros((1, LINKS), np.uint8)
    starts, ends = Spots.of(pixels), Spots.of(cells)
    tries = np.minimum(np.arange(_TRIES + 2), len(cells) - 1)
    near: Longs = KDTree(ends.places.space_km).query(starts.places.space_km, tries + 1)[1]
    straight_km = _straight_km(starts.places, ends.places, near)
    order = np.lexsort((near, straight_km))[:, :_TRIES]  # so that no library decides a tie
    near, straight_km = (
        np.take_along_axis(near, order, 1),
        np.take_along_axis(straight_km, order, 1),
    )
    km = np.full(near.shape, np.inf)
    for number in range(_TRIES):
        # A cell is of interest only if it can be nearer than one of those that are found.
        most_km = np.minimum(np.sort(km, axis=1)[:, LINKS - 1], km.min(axis=1) + spacing_km)
        if number:  # and a search is worth its time only if land hides all those
            is_hidden = ~np.isnan(
                chart.first_contact(*degrees_of(pixels), *degrees_of(cells[near[:, number]]), 0)
            )
            most_km[is_hidden & (km.min(axis=1) < straight_km[:, number])] = -1
        pairs = starts, np.arange(len(near)), ends, near[:, number]
        km[:, number] = pilot.km(*pairs, np.minimum(most_km, _MOVE * spacing_km), Effort.NEARBY)
    km[:, 0] = np.where(np.isinf(km).all(axis=1), straight_km[:, 0] + spacing_km, km[:, 0])
    best = np.argsort(km, axis=1, kind="stable")[:, :LINKS]
    best = np.where(np.isinf(np.take_along_axis(km, best, 1)), best[:, :1], best)
    detours = np.rint(np.take_along_axis(km - straight_km, best, 1)).clip(0, 255)
    return np.take_along_axis(near, best, 1).astype(np.uint16), detours.astype(np.uint8)


def _pixels(raster: _Raster, cells: Words, nearest: Shorts, spacing_km: float) -> Words:
    """A pixel within most of a spacing of its cell counts as being at it."""
    if not len(cells):
        return np.full(nearest.shape, LAND, np.int32)
    lat, lon = degrees_of(cells[nearest])
    east, north = degree_km(raster.lat[:, :1])
    east, north = east * ((lon - raster.lon + 180) % 360 - 180), north * (lat - raster.lat)
    km = np.sqrt(east * east + north * north) - 0.7 * spacing_km
    beyond = (km * UNITS_A_KM).clip(0, 2**15 - 1).astype(np.int32)
    return np.where(raster.is_land, np.int32(LAND), beyond << 16 | nearest)


def _straight_km(starts: Places, ends: Places, near: Longs) -> Floats:
    x, y, z = (ends.space_km[near, axis] - starts.space_km[:, axis, None] for axis in range(3))
    return np.asarray(np.sqrt(x * x + y * y + z * z))
