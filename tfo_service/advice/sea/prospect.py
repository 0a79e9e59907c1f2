"""Where the tugs should go now at sea, and what that means for each tanker."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from tfo_service.advice.omissions import Omission
from tfo_service.advice.sea.drifts import Drifts, grounding_hours
from tfo_service.advice.sea.patrol import ALWAYS_OUT, Patrol
from tfo_service.advice.sea.rescues import Call, calls_of
from tfo_service.advice.sea.traffic import Traffic, is_charted
from tfo_service.advice.sightings import Sighting
from tfo_service.advice.standing import Steadiness
from tfo_service.advice.voyages import Voyage
from tfo_service.line.planners.protocol import Method
from tfo_service.readers.ais.codes import NOT_UNDER_COMMAND
from tfo_service.sea.fleet import SeaFleet
from tfo_service.sea.rescue import rescue
from tfo_service.sea.threats import Ensembles
from tfo_service.traffic.passages import Lookout


class Risk(NamedTuple):
    """A tanker's chances of grounding if it lost power now."""

    seen: Sighting
    groundings: float
    """If the tugs stay where they are until the alarm."""
    groundings_unaided: float
    groundings_hopeless: float
    groundings_moving: float
    """If they follow the plan until then."""
    hours_p5: float
    hours_p50: float
    groundings_ahead_staying: float
    """The mean for a loss of power at any hour of the plan."""
    groundings_ahead_moving: float


@dataclass(frozen=True, eq=False)
class SeaProspect:
    """It has the fields of the line's `Prospect`, and what they were worked out from."""

    voyages: list[Voyage]
    tankers: list[Risk]
    """Those under way, the most at risk first."""
    adrift: list[Call]
    """The most urgent comes first."""
    left_out: list[tuple[Sighting, Omission]]
    untyped: list[Sighting]
    lookout: Lookout
    patrol: Patrol
    ensembles: list[tuple[list[Sighting], Ensembles]]
    """For a loss of power now: of those under way, and of those adrift."""

    @property
    def counted(self) -> list[Sighting]:
        return [seen for ships, _ in self.ensembles for seen in ships]


def prospect_at_sea(
    traffic: Traffic,
    tugs: Sequence[Mapping[str, Any]],
    planner: Method,
    drifts: Drifts,
    lookout: Lookout,
    steadiness: Steadiness,
) -> SeaProspect:
    """The tugs are in their stored form, with their present places as their bases."""
    model, waters, ships = drifts.model, drifts.waters, traffic.under_way
    area, members = waters.chart.area, model.sea.drift.members
    absent = {"base_lat": area.north, "base_lon": area.west, **ALWAYS_OUT}  # a fleet needs a tug
    fleet = SeaFleet.of(model, waters, len(tugs) or 1, tugs or [absent])
    charted = [seen for seen in traffic.adrift if is_charted(seen, waters)]
    now, drifting = (drifts.ensembles(own, "scoring", members) for own in (ships, charted))
    calls = calls_of(charted, traffic.unsure, drifting, drifts, fleet, steadiness)
    sent = {call.tug: call for call in calls if call.is_sent and call.tug is not None}
    waiting = (c.seen for c in calls if not (c.is_sent or c.seen in traffic.unsure))
    patrol = Patrol(drifts, fleet, [*ships, *waiting], sent)
    tracks, is_held = patrol.advised(planner, steadiness)

    both = patrol.staying, tracks
    staying, moving = (rescue(now, patrol.guards, own).chances[:, drifts.alarm] for own in both)
    ahead = (patrol.chances_ahead(own)[: len(ships)] for own in both)
    numbers = np.array([*staying, moving[0], *grounding_hours(now), *ahead]).T.tolist()
    risks = [Risk(seen, *own) for seen, own in zip(ships, numbers, strict=True)]
    calls += [Call(seen) for seen in traffic.adrift if seen not in charted]
    return SeaProspect(
        [patrol.voyage(n, tracks[:, n], bool(is_held[n])) for n in range(len(tugs))],
        sorted(risks, key=lambda r: (-r.groundings, -r.groundings_unaided)),
        sorted(calls, key=lambda c: (c.seen.status != NOT_UNDER_COMMAND, c.soonest_hours)),
        traffic.left_out,
        traffic.untyped,
        lookout,
        patrol,
        [(ships, now), (charted, drifting)],
    )
