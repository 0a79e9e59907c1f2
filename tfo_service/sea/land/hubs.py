"""A quick way between two places that need not be the shortest: through the open water's hubs.

The hubs are the waypoints of all lattices but the finest. A place is linked to the nearest that it
sees, and the distances from a hub to the others are found when they are first wanted.
"""

import math
from typing import NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

from tfo_service.core.arrays import Singles, Words
from tfo_service.core.compiling import as_index, called, inlined
from tfo_service.sea.land.finding import NONE, Network, forget, is_nearer, offer, reach_of, take
from tfo_service.sea.land.legs import Waypoints, list_nearby
from tfo_service.sea.land.sight import Places, arc_km, sees

_LINKS, _TRIES = 4, 10
_UNKNOWN = -2
_UNITS_A_KM, _FAR = 40, 2**16 - 1
_MAX_BYTES = 10**8


class Spots(NamedTuple):
    """Places, with their links over (place, link). Those are found when they are first wanted."""

    places: Places
    hubs: Words
    km: Singles

    @classmethod
    def of(cls, ticks: Words) -> Self:
        """As for `Places.of`."""
        shape = len(ticks), _LINKS
        hubs = np.full(shape, _UNKNOWN, np.int32)
        return cls(Places.of(ticks, 0), hubs, np.empty(shape, np.float32))


class Mileage(NamedTuple):
    """The distances between hubs, rounded up. When all rows are used, the oldest is taken over."""

    first: int
    """The number of the first waypoint that is a hub."""
    rows: NDArray[np.uint16]
    row_of: Words
    """Over (hub,)."""
    owners: Words
    """Over (row,), and then the row to fill next."""

    @classmethod
    def among(cls, waypoints: Waypoints) -> Self:
        first = int(waypoints.tiers[min(1, len(waypoints.tiers) - 2)])
        hubs = len(waypoints.cubes) - first
        rows = min(hubs, _MAX_BYTES // (2 * hubs))
        owners = np.append(np.full(rows, NONE, np.int32), np.int32(0))
        return cls(first, np.empty((rows, hubs), np.uint16), np.zeros(hubs, np.int32), owners)


@inlined
def is_linked(spots: Spots, i: int) -> bool:
    return bool(spots.hubs[i, 0] != _UNKNOWN)


@called
def _link(net: Network, first: int, spots: Spots, i: int) -> None:
    places, nearby, own = spots.places, net.nearby, net.waypoints.places
    reach_km = max(reach_of(net, places, i), 0.6 * own.reach_km[first])
    listed, links = list_nearby(places, i, reach_km, net.waypoints, first, nearby, 0), 0
    for _ in range(min(listed, _TRIES)):
        nearest = 0
        for leg in range(listed):
            nearest = leg if nearby.km[leg] < nearby.km[nearest] else nearest
        hub, chord_km = as_index(nearby.to[nearest]), np.float64(nearby.km[nearest])
        nearby.km[nearest] = math.inf
        if links < _LINKS and sees(net.coast, places, i, own, hub, chord_km):
            spots.hubs[i, links], spots.km[i, links] = hub - first, arc_km(chord_km)
            links += 1
    for link in range(links, _LINKS):
        spots.hubs[i, link] = NONE


@called
def _fill(net: Network, mileage: Mileage, hub: int) -> None:
    """By Dijkstra's search."""
    row = mileage.row_of[hub] = mileage.owners[len(mileage.rows)]
    mileage.owners[len(mileage.rows)] = (row + 1) % len(mileage.rows)
    for other in range(mileage.rows.shape[1]):
        mileage.rows[row, other] = _FAR
    mileage.owners[row] = hub
    forget(net)
    offer(net, mileage.first + hub, 0.0, 0.0, NONE)
    at = take(net)
    while at != NONE and net.km[at] * _UNITS_A_KM < _FAR - 1:
        mileage.rows[row, at - mileage.first] = math.ceil(net.km[at] * _UNITS_A_KM)
        for leg in range(net.legs.starts[at + 1] - 1, net.legs.starts[at] - 1, -1):
            to, further_km = as_index(net.legs.to[leg]), net.km[at] + net.legs.km[leg]
            if to < mileage.first:  # the legs are in the order of their waypoints
                break
            if is_nearer(net, to, further_km):
                offer(net, to, further_km, 0.0, at)
        at = take(net)


@inlined
def by_hubs(net: Network, mileage: Mileage, starts: Spots, i: int, ends: Spots, j: int) -> float:
    """The length of the quick way, or infinity. Few different starts make it quicker."""
    if not is_linked(starts, i):
        _link(net, mileage.first, starts, i)
    if not is_linked(ends, j):
        _link(net, mileage.first, ends, j)
    least_km = math.inf
    for link in range(_LINKS):
        hub = as_index(starts.hubs[i, link])
        if hub == NONE or ends.hubs[j, 0] == NONE:
            break
        if mileage.owners[mileage.row_of[hub]] != hub:
            _fill(net, mileage, hub)
        for other in range(_LINKS):
            units = mileage.rows[mileage.row_of[hub], max(ends.hubs[j, other], 0)]
            if ends.hubs[j, other] != NONE and units < _FAR:
                km = starts.km[i, link] + units / _UNITS_A_KM + ends.km[j, other]
                least_km = min(km, least_km)
    return least_km
