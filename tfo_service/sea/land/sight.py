"""Whether the straight way between two places stays on the water, and how long it is.

A place is held twice: in space, where neither a pole nor the date line is special, and in ticks,
as the coast is. A long way is followed in pieces that are straight in longitude and latitude.
"""

import math
from typing import NamedTuple, Self

import numpy as np

from tfo_service.core.arrays import Bools, Floats, Longs, Singles, Words
from tfo_service.core.compiling import called, inlined
from tfo_service.core.route import EARTH
from tfo_service.sea.earth import TICKS, TURN, arc_tangent, place_in_space, ticks_at
from tfo_service.sea.land.contact import LEAST_SHORE_KM, Coast, path_contact

RADIUS_KM = 6371.0
PIECE_KM = 17
"""At 71° N, a piece lies within 17 m of the geodesic."""
_E2 = EARTH.es


class Places(NamedTuple):
    space_km: Floats
    """Over (place, 3): from the centre of the Earth."""
    ticks: Words
    """Over (place, x and y)."""
    reach_km: Floats
    """Over (place,): its longest leg. A negative one allows none."""
    sides: Singles
    """Over (place, side, x and y): for a corner, the km to the left of its two sides that a step
    of one tick leads. They are zero for other places."""

    @classmethod
    def at(cls, lat: Floats, lon: Floats, reach_km: Floats | float) -> Self:
        return cls.of(ticks_at(lat, lon), reach_km)

    @classmethod
    def of(cls, ticks: Words, reach_km: Floats | float) -> Self:
        """The longitudes must lie within half a turn of 0."""
        place_in_space(ticks, space_km := np.empty((len(ticks), 3)))
        sides = np.zeros((len(ticks), 2, 2), np.float32)
        return cls(space_km, ticks, np.full(len(ticks), reach_km, np.float64), sides)

    def take(self, chosen: Longs | Bools | slice) -> Self:
        return type(self)._make(field[chosen] for field in self)

    @classmethod
    def joined(cls, *parts: "Places") -> Self:
        return cls._make(map(np.concatenate, zip(*parts, strict=True)))


@inlined
def chord_squared(places: Places, i: int, others: Places, j: int) -> float:
    a, b = places.space_km, others.space_km
    return float((a[i, 0] - b[j, 0]) ** 2 + (a[i, 1] - b[j, 1]) ** 2 + (a[i, 2] - b[j, 2]) ** 2)


@inlined
def arc_km(chord_km: float) -> float:
    """The geodesic's length, to 1 m in 300 km and to 30 m in 1,000 km."""
    sine = min(chord_km / (2 * RADIUS_KM), 1.0)
    return 2 * RADIUS_KM * arc_tangent(sine, math.sqrt(1 - sine * sine))


@inlined
def short_way(ticks: int) -> int:
    """A step in longitude, as one of at most half a turn."""
    return ticks - TURN if ticks > TURN // 2 else ticks + TURN * (ticks < -TURN // 2)


@inlined
def _pieces(chord_km: float) -> int:
    """Equal parts of a chord stand for the longest arcs at its middle, where it lies deepest."""
    return int(chord_km / math.sqrt(1 - (chord_km / (2 * RADIUS_KM)) ** 2) / PIECE_KM) + 1


@inlined
def _between(places: Places, i: int, others: Places, j: int, share: float) -> tuple[int, int]:
    """The place above a point of the chord, in ticks."""
    a, b = places.space_km, others.space_km
    x = a[i, 0] + (b[j, 0] - a[i, 0]) * share
    y = a[i, 1] + (b[j, 1] - a[i, 1]) * share
    z = a[i, 2] + (b[j, 2] - a[i, 2]) * share
    lon, lat = arc_tangent(y, x), arc_tangent(z, (1 - _E2) * math.sqrt(x * x + y * y))
    return round(math.degrees(lon) * TICKS), round(math.degrees(lat) * TICKS)


@called
def is_clear(coast: Coast, x: int, y: int, to_x: int, to_y: int, shore_km: float) -> bool:
    """A piece may meet the chart in either of two turns of longitude, or in both."""
    if max(y, to_y) < coast.south or min(y, to_y) > coast.south + (coast.rows << coast.y_shift):
        return True
    to_x = x + short_way(to_x - x)
    for turn in range(-TURN, 2 * TURN + 1, TURN):
        west, east = min(x, to_x) + turn, max(x, to_x) + turn
        meets = east >= coast.west and west <= coast.west + (coast.columns << coast.x_shift)
        if meets and path_contact(coast, x + turn, y, to_x + turn, to_y, shore_km) <= 1:
            return False
    return True


@called
def sees(coast: Coast, places: Places, i: int, others: Places, j: int, chord_km: float) -> bool:
    x, y, pieces = places.ticks[i, 0], places.ticks[i, 1], _pieces(chord_km)
    for piece in range(1, pieces + 1):
        to_x, to_y = others.ticks[j, 0], others.ticks[j, 1]
        if piece < pieces:
            to_x, to_y = _between(places, i, others, j, piece / pieces)
        if not is_clear(coast, x, y, to_x, to_y, LEAST_SHORE_KM):
            return False
        x, y = to_x, to_y
    return True


@called
def on_leg(places: Places, i: int, others: Places, j: int, share: float) -> tuple[int, int]:
    """The place at this share of the very pieces that `sees` tests."""
    pieces = _pieces(math.sqrt(chord_squared(places, i, others, j)))
    piece = min(int(share * pieces), pieces - 1)
    x, y, to_x, to_y = (
        places.ticks[i, 0],
        places.ticks[i, 1],
        others.ticks[j, 0],
        others.ticks[j, 1],
    )
    if piece > 0:
        x, y = _between(places, i, others, j, piece / pieces)
    if piece < pieces - 1:
        to_x, to_y = _between(places, i, others, j, (piece + 1) / pieces)
    part = share * pieces - piece
    return short_way(x + round(short_way(to_x - x) * part)), y + round((to_y - y) * part)
