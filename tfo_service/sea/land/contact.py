"""Where a straight path first comes within some distance of the coast.

The path is tested against the coast's own edges. The cells only find the edges near it, so their
size decides the speed and never the answer.
"""

import math
from typing import NamedTuple

import numpy as np

from tfo_service.core.arrays import Floats, Singles, Words
from tfo_service.core.compiling import compiled, inlined
from tfo_service.core.simd.vectors import (
    Vector,
    full,
    gather,
    greater,
    least_lane,
    lesser,
    load,
    magnitude,
    root,
    to_float,
    where,
)
from tfo_service.sea.earth import LANES, TURN, tick_km

NO_CONTACT = 2.0
"""In place of a share of a path."""
LEAST_SHORE_KM = 0.001
"""Land is widened by a metre at the least, so that no rounding slips a path between two edges."""
_PIECE_KM = 4


class Coast(NamedTuple):
    """The edges of the land, sorted into cells. Places are in ticks."""

    edges: Words
    """Over (x, y, x of the end and y of the end; edge). None spans more than a cell's size."""
    starts: Words
    """Over (cell,), row by row: its first edge. An edge belongs to the cell of its middle."""
    clear_km: Singles
    """Over (cell,): no edge is nearer than this to any place in it."""
    west: int
    south: int
    x_shift: int
    """A cell is 2 to the power of this wide."""
    y_shift: int
    columns: int
    rows: int


@inlined
def _column(coast: Coast, x: int) -> int:
    return min(max((x - coast.west) >> coast.x_shift, 0), coast.columns - 1)


@inlined
def _row(coast: Coast, y: int) -> int:
    return min(max((y - coast.south) >> coast.y_shift, 0), coast.rows - 1)


@inlined
def _along(ticks: Vector, shift: int, cells: int) -> Vector:
    cell = where(ticks < 0, 0, ticks >> shift)
    return where(cell >= cells, cells - 1, cell)


@inlined
def clearances(coast: Coast, x: Vector, y: Vector) -> Vector:
    """No edge is nearer to these places, in km."""
    column = _along(x - coast.west, coast.x_shift, coast.columns)
    row = _along(y - coast.south, coast.y_shift, coast.rows)
    return gather(coast.clear_km, 0, row * coast.columns + column, 1)[0]


@inlined
def least_land_km(coast: Coast, x: int, y: int) -> float:
    """As `clearances` for one place, in any turn. Beyond the cells it grows with the distance."""
    half_x, half_y = coast.columns << coast.x_shift - 1, coast.rows << coast.y_shift - 1
    off_x = (x - coast.west - half_x + TURN // 2) % TURN - TURN // 2
    cell = _row(coast, y) * coast.columns + _column(coast, coast.west + half_x + off_x)
    east_km, north_km = tick_km(float(y))
    east = 0.5 * (abs(off_x) - half_x) * east_km  # a parallel is longer than a geodesic
    north = (abs(y - coast.south - half_y) - half_y) * north_km
    return float(max(coast.clear_km[cell], east, north))


@inlined
def _first_touch(
    ax: Vector, ay: Vector, bx: Vector, by: Vector, dx: Vector, dy: Vector, shore: Vector
) -> Vector:
    """The share of the step from the origin to d at which it is `shore` from the edge from a to b.

    The widened edge is a rectangle with a disc at a. The next edge has the disc at b.
    """
    never = full(LANES, np.float32(NO_CONTACT))
    step2, toward, aside = dx * dx + dy * dy, ax * dx + ay * dy, ax * dy - ay * dx
    # A miss has the root of a negative number, and no comparison with that is true.
    entry = toward - root(shore * shore * step2 - aside * aside)
    disc = where((entry < step2) & (toward >= 0), greater(entry, 0) / step2, never)
    disc = where(ax * ax + ay * ay < shore * shore, 0, disc)

    ex, ey = bx - ax, by - ay
    edge2 = ex * ex + ey * ey
    # Both are distances from the edge's line, times the edge's length.
    off, closing = ex * ay - ey * ax, ex * dy - ey * dx
    gap = magnitude(off) - shore * root(edge2)
    share = where(gap < 0, 0, gap / greater(where(off < 0, closing * -1, closing), 0))
    along = (dx * share - ax) * ex + (dy * share - ay) * ey
    return where((along >= 0) & (along < edge2) & (share < disc), share, disc)


@inlined
def step_contact(coast: Coast, x: int, y: int, to_x: int, to_y: int, shore_km: float) -> float:
    """The share of a short step at which it touches the widened land, or more than 1."""
    east_km, north_km = tick_km(0.5 * (y + to_y))
    reach_x = int(shore_km / east_km) + (1 << coast.x_shift - 1) + 2
    reach_y = int(shore_km / north_km) + (1 << coast.y_shift - 1) + 2
    west, east = _column(coast, min(x, to_x) - reach_x), _column(coast, max(x, to_x) + reach_x)
    south, north = _row(coast, min(y, to_y) - reach_y), _row(coast, max(y, to_y) + reach_y)
    dx = full(LANES, np.float32((to_x - x) * east_km))
    dy = full(LANES, np.float32((to_y - y) * north_km))
    shore, first = full(LANES, np.float32(shore_km)), full(LANES, np.float32(NO_CONTACT))
    for row in range(south, north + 1):
        cell = row * coast.columns
        # The last vector runs on into other edges, which are as much land as these.
        for at in range(coast.starts[cell + west], coast.starts[cell + east + 1], LANES):
            ax = to_float(load(coast.edges, (0, at), LANES) - x) * east_km
            ay = to_float(load(coast.edges, (1, at), LANES) - y) * north_km
            bx = to_float(load(coast.edges, (2, at), LANES) - x) * east_km
            by = to_float(load(coast.edges, (3, at), LANES) - y) * north_km
            first = lesser(_first_touch(ax, ay, bx, by, dx, dy, shore), first)
    return float(least_lane(first))


@inlined
def path_contact(coast: Coast, x: int, y: int, to_x: int, to_y: int, shore_km: float) -> float:
    """The same for a path of any length, which is straight in longitude and latitude."""
    # A tick is longest eastward where the path is nearest to the equator, and northward at a pole.
    east_km = tick_km(float(min(abs(y), abs(to_y)) if (y < 0) == (to_y < 0) else 0))[0]
    most_km = math.sqrt(((to_x - x) * east_km) ** 2 + ((to_y - y) * 1.117e-4) ** 2) + 1e-6
    done, at_x, at_y = 0.0, x, y
    while done < 1:
        free_km = (
            coast.clear_km[_row(coast, at_y) * coast.columns + _column(coast, at_x)] - shore_km
        )
        until = min(done + (free_km if free_km > 1 else _PIECE_KM) / most_km, 1.0)
        next_x, next_y = x + round((to_x - x) * until), y + round((to_y - y) * until)
        if free_km <= 1:
            share = step_contact(coast, at_x, at_y, next_x, next_y, shore_km)
            if share <= 1:
                return done + share * (until - done)
        done, at_x, at_y = until, next_x, next_y
    return NO_CONTACT


@compiled
def path_contacts(coast: Coast, paths: Words, shore_km: float, shares: Floats) -> None:
    """For paths over (path; x, y, x of the end and y of the end)."""
    for n in range(len(paths)):
        x, y, to_x, to_y = paths[n, 0], paths[n, 1], paths[n, 2], paths[n, 3]
        shares[n] = path_contact(coast, x, y, to_x, to_y, shore_km)
