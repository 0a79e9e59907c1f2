"""Which of the ships that are seen count at sea."""

from collections.abc import Sequence
from typing import NamedTuple, Self

from tfo_service.advice.omissions import Omission, omission_of
from tfo_service.advice.sightings import Sighting, suspects_among, untyped_near
from tfo_service.readers.ais.codes import NOT_UNDER_COMMAND
from tfo_service.sea.waters import Waters
from tfo_service.traffic.passages import Lookout

_HARBOUR_KM = 2  # beyond the widened land


class Traffic(NamedTuple):
    under_way: list[Sighting]
    adrift: list[Sighting]
    left_out: list[tuple[Sighting, Omission]]
    untyped: list[Sighting]

    @classmethod
    def of(
        cls, ships: Sequence[Sighting], untyped: Sequence[Sighting], waters: Waters, look: Lookout
    ) -> Self:
        adrift = [s for s in suspects_among(ships, untyped, look) if _may_drift(s, waters)]
        others = [seen for seen in ships if not (seen.is_secured or seen in adrift)]
        reasons = {seen: _omission(seen, waters, look) for seen in others}
        return cls(
            [seen for seen in others if reasons[seen] is None],
            adrift,
            [(seen, why) for why in Omission for seen in others if reasons[seen] is why],
            [s for s in untyped_near(untyped, adrift, look) if is_charted(s, waters)],
        )


def is_charted(seen: Sighting, waters: Waters) -> bool:
    return bool(waters.chart.area.holds(seen.lat, seen.lon))


def _may_drift(seen: Sighting, waters: Waters) -> bool:
    """Not one that merely creeps about a harbour, nor with no route one that is somewhere else."""
    if not seen.is_placed:
        return True
    if not is_charted(seen, waters):
        return waters.route is not None
    return seen.status == NOT_UNDER_COMMAND or not waters.chart.is_land(*seen.reported)


def _omission(seen: Sighting, waters: Waters, lookout: Lookout) -> Omission | None:
    """None if it counts, which a ship that lies still in the open sea does."""
    why = omission_of(seen, lookout)
    if why is Omission.unplaced or not why.is_near:
        return why
    if not is_charted(seen, waters):
        return Omission.outside if waters.route else Omission.elsewhere
    if why not in (Omission.slow, Omission.no_crossing):
        return why
    if waters.chart.is_land(*seen.reported):
        return Omission.in_harbour
    near_km = waters.sea.shore_km + _HARBOUR_KM
    is_inshore = waters.chart.first_contact(*seen.reported, *seen.reported, near_km) >= 0
    return Omission.slow_inshore if why is Omission.slow and is_inshore else None
