"""What a tug needs of the water: whether it gets somewhere in time, how far that is, and the way.

Places are in ticks, as (place, x and y), with longitudes within half a turn of 0. They must lie on
the water, more than a metre off the land.
"""

import math
import threading
from enum import IntEnum

import numpy as np

from tfo_service.core.arrays import Bools, Floats, Longs, Words
from tfo_service.core.compiling import as_index, called, compiled, inlined
from tfo_service.sea.land.contact import LEAST_SHORE_KM, Coast
from tfo_service.sea.land.finding import NONE, Network, find_way
from tfo_service.sea.land.hubs import Mileage, Spots, by_hubs, is_linked
from tfo_service.sea.land.sight import Places, arc_km, chord_squared, is_clear, on_leg, sees
from tfo_service.sea.land.ways import Ways

_MAX_SIGHT_KM = 10_000
_BACK_KM = 0.01


class Effort(IntEnum):
    GLANCE, ANY_WAY, SHORTEST, NEARBY = range(4)
    """The last is the shortest too. It is for short ways from many starts, and uses no hubs."""


_GLANCE, _SHORTEST, _NEARBY = int(Effort.GLANCE), int(Effort.SHORTEST), int(Effort.NEARBY)


class Pilot:
    """Its answers depend on nothing that it has been asked before."""

    def __init__(self, ways: Ways) -> None:
        self._net, self._mileage = Network.of(ways), Mileage.among(ways.waypoints)
        self._lock = threading.Lock()  # there is room for one search, and the dashboard has threads

    def reaches(
        self,
        starts: Spots,
        i: Longs,
        ends: Spots,
        j: Longs,
        km: Floats,
        *,
        at_a_glance: bool = False,
    ) -> Bools:
        """For each pair of a start and an end, whether a way of at most so many km joins them.

        `at_a_glance` is far quicker, and overlooks some ways.
        """
        effort = Effort.GLANCE if at_a_glance else Effort.ANY_WAY
        return np.isfinite(self.km(starts, i, ends, j, km, effort))

    def km(
        self,
        starts: Spots,
        i: Longs,
        ends: Spots,
        j: Longs,
        most_km: Floats | float = math.inf,
        effort: Effort = Effort.SHORTEST,
    ) -> Floats:
        """For each pair, the length of the shortest way. It is infinite if above `most_km`.

        With less effort, it is that of any way which is short enough.
        """
        km = np.full(len(i), most_km, np.float64)
        pairs = np.stack([i, j], axis=1).astype(np.int64)
        with self._lock:
            _measure(self._net, self._mileage, starts, ends, pairs, int(effort), km)
        return km

    @staticmethod
    def straight_km(starts: Spots, ends: Spots) -> Floats:
        """The chords between places with the same numbers."""
        x, y, z = (ends.places.space_km - starts.places.space_km).T
        return np.asarray(np.sqrt(x * x + y * y + z * z))

    def sail(self, ticks: Words, to: Words, most_km: Floats) -> tuple[Words, Floats]:
        """Where each tug gets on its way, and how far it sails. With no way, it stays."""
        reached, km = ticks.copy(), most_km.astype(np.float64)
        with self._lock:
            _sail(self._net, Places.of(ticks, 0), Places.of(to, 0), km, reached)
        return reached, km


@inlined
def _is_in_sight(coast: Coast, places: Places, i: int, others: Places, j: int) -> bool:
    chord_km = math.sqrt(chord_squared(places, i, others, j))
    return chord_km <= _MAX_SIGHT_KM and sees(coast, places, i, others, j, chord_km)


@compiled
def _measure(
    net: Network,
    mileage: Mileage,
    starts: Spots,
    ends: Spots,
    pairs: Longs,
    effort: int,
    km: Floats,
) -> None:
    """`km` comes with the most that is of interest."""
    for pair in range(len(pairs)):
        i, j, most_km = pairs[pair, 0], pairs[pair, 1], km[pair]
        straight_km = arc_km(math.sqrt(chord_squared(starts.places, i, ends.places, j)))
        km[pair] = math.inf
        if not straight_km <= most_km:
            continue
        # A look is cheaper than linking a place to the hubs, and dearer than using its links.
        looks_first = effort >= _SHORTEST or not is_linked(ends, j)
        if looks_first and _is_in_sight(net.coast, starts.places, i, ends.places, j):
            km[pair] = straight_km
            continue
        if effort != _NEARBY:
            quick_km = max(by_hubs(net, mileage, starts, i, ends, j), straight_km)
            if quick_km <= most_km:
                km[pair] = most_km = quick_km
        if km[pair] < math.inf and effort < _SHORTEST:
            continue
        if not looks_first and _is_in_sight(net.coast, starts.places, i, ends.places, j):
            km[pair] = straight_km
        elif effort != _GLANCE:
            # From the end, which is more often hemmed in, so that a vain search is soon over.
            found_km = find_way(net, ends.places, j, starts.places, i, most_km)[0]
            km[pair] = min(max(found_km, straight_km), km[pair])


@called
def _advance(
    coast: Coast,
    places: Places,
    i: int,
    others: Places,
    j: int,
    km: float,
    reached: Words,
    tug: int,
) -> float:
    """Sail a leg or its first so many km, and give how far that is."""
    whole_km = arc_km(math.sqrt(chord_squared(places, i, others, j)))
    if whole_km <= km:
        reached[tug, 0], reached[tug, 1] = others.ticks[j, 0], others.ticks[j, 1]
        return whole_km
    while km > 0:
        x, y = on_leg(places, i, others, j, km / whole_km)
        # Rounding could put it where it touches the land, and no way leads on from there.
        if is_clear(coast, x, y, x, y, 1.3 * LEAST_SHORE_KM):
            reached[tug, 0], reached[tug, 1] = x, y
            return km
        km -= _BACK_KM
    return 0.0


@inlined
def _is_at(reached: Words, tug: int, places: Places, i: int) -> bool:
    return bool(reached[tug, 0] == places.ticks[i, 0] and reached[tug, 1] == places.ticks[i, 1])


@compiled
def _sail(net: Network, tugs: Places, aims: Places, km: Floats, reached: Words) -> None:
    """`km` comes with the most that each may sail, and `reached` with where each is."""
    own = net.waypoints.places
    for tug in range(len(km)):
        most_km, km[tug], turn = km[tug], 0, as_index(NONE)
        if most_km <= 0 or _is_at(reached, tug, aims, tug):
            continue
        if not _is_in_sight(net.coast, tugs, tug, aims, tug):
            turn = find_way(net, aims, tug, tugs, tug, math.inf)[1]
            if turn == NONE:
                continue
        places, i = tugs, tug
        while _is_at(reached, tug, places, i):
            others, j = (aims, tug) if turn == NONE else (own, turn)
            km[tug] += _advance(net.coast, places, i, others, j, most_km - km[tug], reached, tug)
            if turn == NONE:
                break
            places, i, turn = own, turn, as_index(net.before[turn])
