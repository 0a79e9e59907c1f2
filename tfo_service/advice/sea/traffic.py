"""Which of the ships that are seen count at sea."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple, Self

import numpy as np

from tfo_service.advice.omissions import Omission, omission_of
from tfo_service.advice.sightings import Sighting, suspects_among, untyped_near
from tfo_service.core.route import course_and_km
from tfo_service.readers.ais.codes import NOT_UNDER_COMMAND
from tfo_service.sea.waters import Waters
from tfo_service.traffic.passages import Lookout

_HARBOUR_KM = 2  # beyond the widened land
_INTO_THE_SHORE = 1e-4  # of the way, so that no rounding leaves a ship just short of it
_DRIFTING_IN_KM = 150  # two days in a gale


class Traffic(NamedTuple):
    under_way: list[Sighting]
    adrift: list[Sighting]
    left_out: list[tuple[Sighting, Omission]]
    untyped: list[Sighting]
    unsure: list[Sighting]
    """Those among the adrift that may not be tankers."""

    @classmethod
    def of(
        cls, ships: Sequence[Sighting], untyped: Sequence[Sighting], waters: Waters, look: Lookout
    ) -> Self:
        ships, untyped = ([_halted(seen, waters) for seen in own] for own in (ships, untyped))
        adrift = [s for s in suspects_among(ships, untyped, look) if _may_drift(s, waters)]
        others = [seen for seen in ships if not (seen.is_secured or seen in adrift)]
        reasons = {seen: _omission(seen, waters, look) for seen in others}
        return cls(
            [seen for seen in others if reasons[seen] is None],
            adrift,
            [(seen, why) for why in Omission for seen in others if reasons[seen] is why],
            [s for s in untyped_near(untyped, adrift, look) if is_charted(s, waters)],
            [seen for seen in adrift if seen in untyped],
        )


def is_charted(seen: Sighting, waters: Waters) -> bool:
    return bool(waters.chart.area.holds(seen.lat, seen.lon))


def _halted(seen: Sighting, waters: Waters) -> Sighting:
    """One that is adrift and unheard is reckoned no farther than to the shore."""
    if not (seen.sign_of_drift and seen.is_placed):
        return seen
    lat, lon = seen.reported
    share = waters.chart.first_contact(lat, lon, seen.lat, seen.lon, waters.sea.shore_km).item()
    if math.isnan(share):
        return seen
    share = min(share + _INTO_THE_SHORE, 1) if share else 0
    lon += share * ((seen.lon - lon + 180) % 360 - 180)
    return replace(seen, lat=lat + share * (seen.lat - lat), lon=(lon + 180) % 360 - 180)


def _km_outside(seen: Sighting, waters: Waters) -> float:
    west, south, east, north = waters.chart.area
    lat, lon = np.array([seen.lat]), waters.chart.unwrapped([seen.lon])
    return course_and_km(lat, lon, lat.clip(south, north), lon.clip(west, east))[1].item()


def _may_drift(seen: Sighting, waters: Waters) -> bool:
    """Not one that merely creeps about a harbour, nor with no route one that is somewhere else."""
    if not seen.is_placed:
        return True
    is_sure = seen.status == NOT_UNDER_COMMAND
    if not is_charted(seen, waters):
        return bool(waters.route) or (is_sure and _km_outside(seen, waters) <= _DRIFTING_IN_KM)
    return is_sure or not waters.chart.is_land(*seen.reported)


def _omission(seen: Sighting, waters: Waters, lookout: Lookout) -> Omission | None:
    """None if it counts, which a ship that lies still in the open sea does."""
    why = omission_of(seen, lookout)
    if why is Omission.unplaced or not why.is_near:
        return why
    if not is_charted(seen, waters):
        far = Omission.adrift_elsewhere if seen.sign_of_drift else Omission.elsewhere
        return Omission.outside if waters.route else far
    if why not in (Omission.slow, Omission.no_crossing):
        return why
    if waters.chart.is_land(*seen.reported):
        return Omission.in_harbour
    near_km = waters.sea.shore_km + _HARBOUR_KM
    is_inshore = waters.chart.first_contact(*seen.reported, *seen.reported, near_km) >= 0
    return Omission.slow_inshore if why is Omission.slow and is_inshore else None
