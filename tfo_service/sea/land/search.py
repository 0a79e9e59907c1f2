"""The shortest ways from one place to every waypoint.

This is Dijkstra's search without a heap: each round takes all open waypoints that are little
further than the nearest, and a waypoint that is then reached sooner is opened again (Δ-stepping).
"""

import math
from typing import NamedTuple, Self

import numpy as np

from tfo_service.core.arrays import Bools, Floats, Words
from tfo_service.core.compiling import compiled, inlined
from tfo_service.sea.land.legs import Legs

_ROUND_KM = 3.0


class Search(NamedTuple):
    """All are over (waypoint,)."""

    km: Floats
    is_open: Bools
    queue: Words
    """A ring of the open waypoints, whose size is a power of two."""

    @classmethod
    def among(cls, count: int) -> Self:
        queue = np.empty(1 << count.bit_length(), np.int32)
        return cls(np.empty(count), np.zeros(count, bool), queue)


@inlined
def _sail_on(found: Search, legs: Legs, row: int, km: float, tail: int) -> int:
    """Follow the legs of one row, and return the new end of the queue."""
    # Unsigned indices spare Numba's test for negative ones.
    for leg in range(np.uint64(legs.starts[row]), np.uint64(legs.starts[row + 1])):
        to, further_km = np.uint32(legs.to[leg]), km + legs.km[leg]
        if further_km < found.km[to]:
            found.km[to] = further_km
            if not found.is_open[to]:
                found.is_open[to], found.queue[tail & len(found.queue) - 1] = True, to
                tail += 1
    return tail


@compiled
def search(first_legs: Legs, start: int, legs: Legs, found: Search) -> None:
    """From the place whose legs are in this row of `first_legs`."""
    for waypoint in range(len(found.km)):
        found.km[waypoint] = math.inf
    ring, head, limit_km = len(found.queue) - 1, 0, _ROUND_KM
    tail = _sail_on(found, first_legs, start, 0.0, 0)
    while head < tail:
        nearest_km, last = math.inf, tail
        for at in range(head, last):
            waypoint = found.queue[at & ring]
            km = found.km[waypoint]
            nearest_km = min(nearest_km, km)
            if km > limit_km:
                found.queue[tail & ring] = waypoint
                tail += 1
            else:
                found.is_open[waypoint] = False
                tail = _sail_on(found, legs, waypoint, km, tail)
        head, limit_km = last, max(limit_km, nearest_km + _ROUND_KM)


@compiled
def arrive(found: Search, last_legs: Legs, km: Floats) -> None:
    """The distances over (place,) to the places that have these legs."""
    for place in range(len(km)):
        least_km = math.inf
        for leg in range(
            np.uint64(last_legs.starts[place]), np.uint64(last_legs.starts[place + 1])
        ):
            whole_km = found.km[np.uint32(last_legs.to[leg])] + last_legs.km[leg]
            least_km = whole_km if whole_km < least_km else least_km
        km[place] = least_km
