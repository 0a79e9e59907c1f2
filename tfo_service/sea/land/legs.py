"""The legs that a shortest way may have: straight, on the water, and only grazing a corner.

Waypoints are sorted by their reach, and then by the cube of space that they lie in, whose side is
that reach. So those near a place form nine runs for each reach.
"""

import math
from collections.abc import Callable
from typing import NamedTuple, Self

import numpy as np

from tfo_service.core.arrays import Floats, Longs, Singles, Words
from tfo_service.core.compiling import as_index, called, compiled, inlined
from tfo_service.sea.land.contact import Coast
from tfo_service.sea.land.sight import Places, arc_km, chord_squared, sees, short_way

OFFING_KM = 0.0025
"""How far off the land a way passes."""
_CUBES = 1 << 16  # along each axis, which is more than the Earth has
_PLACES_AT_ONCE = 2000


class Waypoints(NamedTuple):
    places: Places
    cubes: Longs
    """Over (waypoint,): the number of its cube."""
    tiers: Longs
    """Over (tier + 1,): the first waypoint with each reach."""

    @classmethod
    def sorted(cls, places: Places) -> Self:
        x, y, z = np.floor(places.space_km.T / places.reach_km).astype(np.int64)
        cubes = (x * _CUBES + y) * _CUBES + z
        order = np.lexsort([cubes, places.reach_km])
        tiers = np.unique(places.reach_km[order], return_index=True)[1]
        return cls(places.take(order), cubes[order], np.append(tiers, len(order)))


class Legs(NamedTuple):
    """From some places to waypoints, as the rows of a sparse matrix."""

    km: Singles
    to: Words
    starts: Longs
    """Over (place + 1,): its first leg."""


def legs_from(
    places: Places, waypoints: Waypoints, coast: Coast, show: Callable[[int], None] | None = None
) -> Legs:
    """If the places are the waypoints themselves, each leg is found from one of its ends only."""
    room = len(waypoints.cubes) + 200 * _PLACES_AT_ONCE
    starts = np.zeros(_PLACES_AT_ONCE + 1, np.int64)
    found = Legs(np.empty(room, np.float32), np.empty(room, np.int32), starts)
    km, to, counts, done = [found.km[:0]], [found.to[:0]], [starts[:1]], 0
    while done < len(places.ticks):
        count = _find(coast, places, done, waypoints, places is waypoints.places, found)
        km.append(found.km[: found.starts[count]].copy())
        to.append(found.to[: found.starts[count]].copy())
        counts.append(np.diff(found.starts[: count + 1]))
        done += count
        if show:
            show(done)
    return Legs(np.concatenate(km), np.concatenate(to), np.concatenate(counts).cumsum())


@inlined
def _grazes(places: Places, i: int, east: int, north: int) -> bool:
    """Whether a line through a corner has both its sides on one hand. No other way turns there."""
    first = places.sides[i, 0, 0] * east + places.sides[i, 0, 1] * north
    second = places.sides[i, 1, 0] * east + places.sides[i, 1, 1] * north
    return bool((min(first, second) <= OFFING_KM) & (max(first, second) >= -OFFING_KM))


@inlined
def grazes(places: Places, i: int, others: Places, j: int) -> bool:
    east = short_way(others.ticks[j, 0] - places.ticks[i, 0])
    north = others.ticks[j, 1] - places.ticks[i, 1]
    return _grazes(places, i, east, north) & _grazes(others, j, east, north)


@inlined
def _first_from(cubes: Longs, low: int, high: int, cube: int) -> int:
    while low < high:
        middle = (low + high) // 2
        low, high = (middle + 1, high) if cubes[middle] < cube else (low, middle)
    return low


@inlined
def _cube(places: Places, i: int, side_km: float) -> int:
    cube = 0
    for axis in range(3):
        cube = cube * _CUBES + math.floor(places.space_km[i, axis] / side_km)
    return cube


@called
def list_nearby(
    places: Places,
    i: int,
    most_km: float,
    waypoints: Waypoints,
    least: int,
    found: Legs,
    count: int,
) -> int:
    """The legs that a place might have, land apart, to the waypoints from number `least` on.

    They are written after the first `count`, with their chords. Gives the new count.
    """
    others = waypoints.places
    for tier in range(len(waypoints.tiers) - 1):
        low, high = waypoints.tiers[tier], waypoints.tiers[tier + 1]
        cube, reach_km = _cube(places, i, others.reach_km[low]), min(most_km, others.reach_km[low])
        for run in range(9 if reach_km > 0 and high > least else 0):
            middle = cube + ((run // 3 - 1) * _CUBES + run % 3 - 1) * _CUBES
            start = _first_from(waypoints.cubes, low, high, middle - 1)
            for j in range(
                max(start, least), _first_from(waypoints.cubes, start, high, middle + 2)
            ):
                squared = chord_squared(places, i, others, j)
                if squared <= reach_km**2 and grazes(places, i, others, j):
                    found.km[count], found.to[count] = math.sqrt(squared), j
                    count += 1
    return count


@compiled
def _find(
    coast: Coast, places: Places, first: int, waypoints: Waypoints, onward: bool, found: Legs
) -> int:
    """Write the legs of as many places as there is room for, and return how many those are."""
    others, count = waypoints.places, 0
    last = min(first + len(found.starts) - 1, len(places.ticks))
    for i in range(first, last):
        if count + len(waypoints.cubes) > len(found.to):
            return i - first
        least = i + 1 if onward else 0
        listed = list_nearby(places, i, places.reach_km[i], waypoints, least, found, count)
        for leg in range(count, listed):
            j = as_index(found.to[leg])
            chord_km = math.sqrt(chord_squared(places, i, others, j))
            if sees(coast, places, i, others, j, chord_km):
                found.km[count], found.to[count] = arc_km(chord_km), j
                count += 1
        found.starts[i - first + 1] = count
    return last - first


@compiled
def go_straight(coast: Coast, starts: Places, ends: Places, km: Floats) -> None:
    """Shorten distances over (start, end) where the two are within reach and see each other."""
    for i in range(len(starts.ticks)):
        for j in range(len(ends.ticks)):
            reaches = starts.reach_km[i], ends.reach_km[j]
            chord_km = math.sqrt(chord_squared(starts, i, ends, j))
            is_near = min(reaches) > 0 and chord_km <= max(reaches)
            if is_near and sees(coast, starts, i, ends, j, chord_km):
                km[i, j] = arc_km(chord_km)
