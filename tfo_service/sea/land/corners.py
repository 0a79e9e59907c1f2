"""Ways by water as lines with corners, to draw or to steer by."""

import numpy as np

from tfo_service.core.arrays import Floats, Words
from tfo_service.sea.land.hubs import Spots
from tfo_service.sea.land.pilot import Pilot

_SHORTEST_KM, _LONGEST_KM = 0.05, 30
_BEND_KM = 0.001  # a leg that is this much longer than its chord has a corner in it


def way_through(pilot: Pilot, ticks: Words) -> tuple[Words, Floats]:
    """The way from each of these places to the next, and how far along it each of its points is.

    The second is counted in legs: 1.5 is halfway from the second place to the third. Legs are
    halved until they are straight, so a corner is cut by about 100 m at the most.
    """
    ticks, along = np.ascontiguousarray(ticks), np.arange(len(ticks), dtype=np.float64)
    km = pilot.sail(ticks[:-1], ticks[1:], np.full(len(ticks) - 1, np.inf))[1]
    while True:
        chord_km = pilot.straight_km(Spots.of(ticks[:-1]), Spots.of(ticks[1:]))
        is_bent = (km > chord_km + _BEND_KM) & (km > _SHORTEST_KM)
        if not len(legs := np.flatnonzero(is_bent | (km > _LONGEST_KM))):
            return ticks, along
        km[legs] /= 2
        middles = pilot.sail(ticks[legs], ticks[legs + 1], km[legs])[0]
        ticks, km = np.insert(ticks, legs + 1, middles, axis=0), np.insert(km, legs + 1, km[legs])
        along = np.insert(along, legs + 1, (along[legs] + along[legs + 1]) / 2)
