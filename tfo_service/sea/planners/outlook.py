"""A forecast's threats as the kernels hold them, and how much of each a tug at a cell saves."""

from typing import NamedTuple

import numpy as np

from tfo_service.core.arrays import Bools, Floats, Longs, Singles, Words
from tfo_service.core.compiling import inlined
from tfo_service.core.tugs import Tug
from tfo_service.sea.land.lattice import FAR, LINKS, UNITS_A_KM, Lattice, link
from tfo_service.sea.planners.protocol import SeaForecast

DOUBT_KM = 20
"""It is added to a reach before the doubt's share is taken, as the places are in doubt too."""


class Outlook(NamedTuple):
    """Those of `SeaForecast`, with the tugs' places. `prepare` fills in the last four."""

    hour: Longs
    lat: Floats
    """Of the threats, and then of the tugs."""
    lon: Floats
    weight: Floats
    reach_km: Floats
    in_service: Bools
    speed_kmh: Floats
    """Over (tug,): the waves are taken to stay as they are."""
    doubt: float
    links: Words
    """Over (threat and then tug, link)."""
    link_units: Words
    limit: Singles
    """Over (tug, threat): the distance at which the tug saves nothing of it."""
    slope: Singles
    """Likewise: what it saves for each unit that it is nearer than that, up to the weight."""


class Lookout:
    """Makes each hour's outlook. A tug that is out of service is as fast as it last was."""

    def __init__(self, fleet: tuple[Tug, ...], doubt: float) -> None:
        speeds = [min(tug.north_speed_kmh or 0, tug.south_speed_kmh or 0) for tug in fleet]
        self._speed_kmh, self._doubt = np.array(speeds, np.float64), float(doubt)

    def __call__(self, lat: Floats, lon: Floats, seen: SeaForecast) -> Outlook:
        self._speed_kmh = np.where(seen.in_service[0], seen.move_km, self._speed_kmh)
        limit, slope = np.empty((2, len(lat), len(seen.hour)), np.float32)
        lat, lon = np.concatenate([seen.lat, lat]), np.concatenate([seen.lon, lon])
        links, link_units = np.empty((2, len(lat), LINKS), np.int32)
        given = seen.weight, seen.reach_km, seen.in_service, self._speed_kmh, self._doubt
        return Outlook(seen.hour, lat, lon, *given, links, link_units, limit, slope)


@inlined
def prepare(lattice: Lattice, seen: Outlook) -> None:
    for place in range(len(seen.lat)):
        link(lattice, seen.lat[place], seen.lon[place], seen.links, seen.link_units, place)
    for tug in range(len(seen.speed_kmh)):
        for threat in range(len(seen.hour)):
            reach_km = seen.reach_km[threat, tug]
            half = seen.doubt * (reach_km + DOUBT_KM) * UNITS_A_KM
            can_help = reach_km >= 0 and seen.in_service[seen.hour[threat], tug]
            limit = min(np.floor(reach_km * UNITS_A_KM + half) + 1, FAR)
            seen.limit[tug, threat] = limit if can_help else 0
            seen.slope[tug, threat] = seen.weight[threat] / max(2 * half, 1)


@inlined
def units_to(lattice: Lattice, seen: Outlook, place: int, cell: int) -> int:
    """The distance from a threat or a tug to a cell."""
    least = FAR
    for number in range(LINKS):
        own = seen.link_units[place, number] + lattice.units[seen.links[place, number], cell]
        least = min(least, own)
    return least


@inlined
def saved_at(seen: Outlook, tug: int, threat: int, units: int) -> np.float32:
    """How much of the threat's weight the tug saves from this distance."""
    saved = (seen.limit[tug, threat] - np.float32(units)) * seen.slope[tug, threat]
    return np.float32(min(max(saved, np.float32(0)), np.float32(seen.weight[threat])))
