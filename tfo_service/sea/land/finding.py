"""The shortest way between two places, by A* among the waypoints.

The legs from the first place are taken on trust, and tested against the land only when the search
gets to them, as in Lazy Theta* (Nash, Koenig and Tovey 2010). Most never are.
"""

import math
from typing import NamedTuple, Self

import numpy as np

from tfo_service.core.arrays import Floats, Words
from tfo_service.core.compiling import as_index, called, inlined
from tfo_service.sea.land.contact import Coast, least_land_km
from tfo_service.sea.land.legs import Legs, Waypoints, grazes, list_nearby
from tfo_service.sea.land.sight import Places, arc_km, chord_squared, sees
from tfo_service.sea.land.waypoints import BELT, REACH
from tfo_service.sea.land.ways import Ways

NONE = -1
"""In place of a waypoint."""
_UNSEEN, _CLOSED, _WAITING = -1, -2, -3
_OPEN, _SEEN = 0, 1


class Network(NamedTuple):
    """The waypoints and their legs, with room for one search. The arrays are over (waypoint,)."""

    coast: Coast
    waypoints: Waypoints
    legs: Legs
    nearby: Legs
    km: Floats
    """From the first place."""
    left_km: Floats
    """The chord to the other place."""
    before: Words
    slots: Words
    """Where it is in the heap, or why it is not there."""
    heap: Words
    keys: Floats
    """In the order of the heap."""
    seen: Words
    counts: Words
    """How many are open, and how many seen."""

    @classmethod
    def of(cls, ways: Ways) -> Self:
        count = len(ways.waypoints.cubes)
        before, slots, heap, seen, to = np.full((5, count), _UNSEEN, np.int32)
        km, left_km, keys = np.empty((3, count))
        nearby = Legs(np.empty(count, np.float32), to, np.empty(0, np.int64))
        search = km, left_km, before, slots, heap, keys, seen, np.zeros(2, np.int32)
        return cls(ways.chart.coast, ways.waypoints, ways.legs, nearby, *search)


@inlined
def forget(net: Network) -> None:
    for number in range(net.counts[_SEEN]):
        net.slots[net.seen[number]] = _UNSEEN
    net.counts[_OPEN] = net.counts[_SEEN] = 0


@inlined
def _put(net: Network, waypoint: int, key: float, slot: int) -> None:
    net.heap[slot], net.keys[slot], net.slots[waypoint] = waypoint, key, slot


@inlined
def offer(net: Network, waypoint: int, km: float, left_km: float, before: int) -> None:
    """Open a waypoint, or bring an open one nearer."""
    slot, key = net.slots[waypoint], km + left_km
    if slot == _UNSEEN:
        net.seen[net.counts[_SEEN]] = waypoint
        net.counts[_SEEN] += 1
    if slot < 0:
        slot = net.counts[_OPEN]
        net.counts[_OPEN] += 1
    net.km[waypoint], net.left_km[waypoint], net.before[waypoint] = km, left_km, before
    while slot > 0 and key < net.keys[(slot - 1) >> 1]:
        _put(net, net.heap[(slot - 1) >> 1], net.keys[(slot - 1) >> 1], slot)
        slot = (slot - 1) >> 1
    _put(net, waypoint, key, slot)


@inlined
def take(net: Network) -> int:
    """Close the most promising waypoint and give it, or give `NONE`."""
    if net.counts[_OPEN] == 0:
        return NONE
    net.counts[_OPEN] -= 1
    first, count, slot = as_index(net.heap[0]), net.counts[_OPEN], 0
    last, key = net.heap[count], net.keys[count]
    while 2 * slot + 1 < count:
        child = 2 * slot + 1
        child += child + 1 < count and net.keys[child + 1] < net.keys[child]
        if key <= net.keys[child]:
            break
        _put(net, net.heap[child], net.keys[child], slot)
        slot = child
    _put(net, last, key, slot)
    net.slots[first] = _CLOSED
    return first


@inlined
def is_nearer(net: Network, waypoint: int, km: float) -> bool:
    slot = net.slots[waypoint]
    return bool(slot == _UNSEEN or (slot != _CLOSED and km < net.km[waypoint]))


@inlined
def reach_of(net: Network, places: Places, i: int) -> float:
    """A place's longest leg, which is as far as a lattice that is sure to surround it."""
    land_km = least_land_km(net.coast, places.ticks[i, 0], places.ticks[i, 1])
    return float(max(2 * REACH / BELT * land_km, net.waypoints.places.reach_km[0]))


@inlined
def _reopen(net: Network, waypoint: int, most_km: float) -> None:
    """Land hides it from the first place, so take the best of the ways that it has turned down."""
    best_km, before = math.inf, NONE
    for leg in range(net.legs.starts[waypoint], net.legs.starts[waypoint + 1]):
        other = net.legs.to[leg]
        if net.slots[other] == _CLOSED and net.km[other] + net.legs.km[leg] < best_km:
            best_km, before = net.km[other] + net.legs.km[leg], other
    net.slots[waypoint], net.km[waypoint] = _WAITING, best_km
    if before != NONE and best_km + net.left_km[waypoint] <= most_km:
        offer(net, waypoint, best_km, net.left_km[waypoint], before)


@called
def find_way(
    net: Network, places: Places, i: int, others: Places, j: int, most_km: float
) -> tuple[float, int]:
    """The length of the way and its last waypoint, from which `before` leads back.

    They are infinity and `NONE` if there is no way of at most this length.
    """
    own, legs = net.waypoints.places, net.legs
    forget(net)
    for leg in range(
        list_nearby(places, i, reach_of(net, places, i), net.waypoints, 0, net.nearby, 0)
    ):
        first = as_index(net.nearby.to[leg])
        km, left_km = arc_km(net.nearby.km[leg]), math.sqrt(chord_squared(own, first, others, j))
        if km + left_km <= most_km:
            offer(net, first, km, left_km, NONE)
    while True:
        at = take(net)
        if at == NONE:
            return math.inf, NONE
        km, left_km = net.km[at], net.left_km[at]
        if net.before[at] == NONE:
            chord_km = math.sqrt(chord_squared(places, i, own, at))
            if not sees(net.coast, places, i, own, at, chord_km):
                _reopen(net, at, most_km)
                continue
        is_near = left_km <= own.reach_km[at] and grazes(own, at, others, j)
        if is_near and sees(net.coast, others, j, own, at, left_km):
            km += arc_km(left_km)
            return (km, at) if km <= most_km else (math.inf, NONE)
        for leg in range(legs.starts[at], legs.starts[at + 1]):
            to, further_km = as_index(legs.to[leg]), km + legs.km[leg]
            if is_nearer(net, to, further_km):
                left_km = math.sqrt(chord_squared(own, to, others, j))
                if further_km + left_km <= most_km:
                    offer(net, to, further_km, left_km, at)
