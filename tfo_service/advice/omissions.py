"""Why a tanker plays no part in the count of those that are out of reach."""

from enum import Enum

from tfo_service.advice.sightings import LOST_HOURS, Sighting
from tfo_service.readers.ais.codes import AGROUND
from tfo_service.traffic.passages import Lookout


class Omission(Enum):
    """The reasons, from the most worrying on. The braces take the settings of a `Lookout`."""

    aground = "reports that it is aground"
    unplaced = "has given no usable position"
    unheard = "unheard for over {max_gap_hours:g} hours"
    slow = "slower than {min_speed_knots:g} knots"
    slow_inshore = "slower than {min_speed_knots:g} knots, and close to the shore"
    in_harbour = "on land by the chart, as in a harbour"
    outside = "outside the charted area"
    beyond_end = "beyond an end of the route"
    no_crossing = "its drift towards {drift_direction:g}° would miss the route"
    other_side = "not on the {side} of the route"
    far = "more than {within_km:g} km from the route"
    adrift_elsewhere = "may be adrift, but is beyond the area that is watched"
    elsewhere = "beyond the area that is watched"
    gone = "unheard for over a day"

    def text(self, lookout: Lookout) -> str:
        return self.value.format(**lookout.model_dump())

    @property
    def is_near(self) -> bool:
        """Whether the tanker may well be in the waters that are watched."""
        elsewhere = Omission.adrift_elsewhere, Omission.elsewhere
        return self not in (Omission.other_side, Omission.far, *elsewhere, Omission.gone)


def omission_of(seen: Sighting, lookout: Lookout) -> Omission:
    """The reason why a vessel does not count, given that it does not."""
    if not seen.is_placed:
        return Omission.unplaced
    if seen.age_hours > max(lookout.max_gap_hours, LOST_HOURS):
        return Omission.gone
    if seen.away_km > lookout.within_km:
        return Omission.far
    if seen.status == AGROUND:
        return Omission.aground
    if lookout.side == ("right" if seen.is_left else "left"):
        return Omission.other_side
    if seen.age_hours > lookout.max_gap_hours:
        return Omission.unheard
    if seen.speed_knots < lookout.min_speed_knots and not seen.sign_of_drift:
        return Omission.slow
    return Omission.no_crossing
