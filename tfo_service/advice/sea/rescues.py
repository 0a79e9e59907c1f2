"""The tankers that seem adrift: where they drift, and which tug should go to which."""

import math
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
from scipy.optimize import linear_sum_assignment

from tfo_service.advice.adrift import ready_hour
from tfo_service.advice.sea.drifts import Drifts, grounding_hours
from tfo_service.advice.sea.meetings import Meeting, Path, meeting_of
from tfo_service.advice.sightings import STILL_KNOTS, Sighting
from tfo_service.advice.standing import Steadiness
from tfo_service.core.arrays import Bools, Floats, Longs
from tfo_service.readers.ais.codes import NOT_UNDER_COMMAND
from tfo_service.sea.drift.launch import Ends
from tfo_service.sea.fleet import SeaFleet
from tfo_service.sea.model import SeaModel
from tfo_service.sea.rescue import rescue
from tfo_service.sea.threats import Ensembles

_MEMBERS_FOR_THE_MIDDLE = 100
_WORTH_OF_MEETING = 0.001  # in groundings, and less the later: it decides only between equals
_UNCONFIRMED = 0.5  # what a tanker counts for if it does not say that it is not under command
_WORTH_GOING = 0.01  # what a tug must save, to be sent to such a one
_TRUSTED_HOURS = 12  # for how long a ship is taken to keep its course, until the tide has turned
_UNFORESEEN = 0.05


@dataclass(frozen=True, eq=False)
class Call:
    """A tanker that seems adrift. Its numbers are NaN if it has no place on the chart."""

    seen: Sighting
    unaided: float = math.nan
    """Its chance of grounding if no tug comes."""
    groundings: float = math.nan
    """Its chance of grounding if its tug goes now."""
    hours_p5: float = math.nan
    hours_p50: float = math.nan
    straight_hours: float = math.inf
    """When it would touch land if it kept the speed and the course that it reports."""
    tug: int | None = None
    is_sent: bool = False
    """Whether that tug leaves the patrol for it."""
    meeting: Meeting | None = None
    could_be_met: bool = False
    """By some tug, if that had nothing else to do."""
    belied: float | None = None
    """The chance that the weather gave, if its reports belie that and have taken its place."""

    @property
    def soonest_hours(self) -> float:
        """When it may ground, by the model or by its reports. It is infinite if by neither."""
        return float(np.fmin(self.hours_p5, self.straight_hours))

    @property
    def spare_hours(self) -> float:
        """From when it is in tow until then."""
        is_known = self.meeting and self.soonest_hours < math.inf
        return (
            self.soonest_hours - self.meeting.tow_hours if self.meeting and is_known else math.nan
        )


class _Options(NamedTuple):
    """Over (call, tug)."""

    groundings: Floats
    meetings: list[list[Meeting]]
    tow_hours: Floats
    is_ready: Bools
    """Over the tugs: whether it can leave before the drifts end."""


def calls_of(
    ships: Sequence[Sighting],
    untyped: Collection[Sighting],
    ensembles: Ensembles,
    drifts: Drifts,
    fleet: SeaFleet,
    steadiness: Steadiness,
) -> list[Call]:
    """In the order of the ships, whose drifts from now the ensembles hold.

    No tug is sent to the `untyped` among them, nor to one that lies still in a harbour.
    """
    if not ships:
        return []
    sea, alarm, chart = drifts.model.sea, drifts.alarm, drifts.waters.chart
    tugs = [_alone(fleet, tug) for tug in range(len(fleet.bases))]
    chances = np.array(
        [rescue(ensembles, t, np.tile(t.bases, (alarm + 1, 1, 1))).chances[:, alarm] for t in tugs]
    )
    reckoning = drifts.reckoning(ships)._replace(
        speed_kmh=np.array([seen.drift_kmh for seen in ships], np.float64)
    )
    straight_hours = reckoning.hours_afloat(sea.drift.hours, chart, sea.shore_km)
    unaided = chances[0, 1]
    numbers = np.array([unaided, unaided, *grounding_hours(ensembles), straight_hours]).T.tolist()
    calls = [_believed(Call(seen, *own)) for seen, own in zip(ships, numbers, strict=True)]
    meetings = [
        [meeting_of(tug, path) for tug in tugs] for path in _paths(calls, ensembles, drifts)
    ]
    tow_hours = np.array([[own.tow_hours for own in row] for row in meetings])
    is_late = tow_hours > np.array([[np.inf if c.belied is None else c.hours_p5] for c in calls])
    is_ready = np.array([ready_hour(tug) < sea.drift.hours for tug in fleet.line.tugs])
    options = _Options(np.maximum(chances[:, 0].T, is_late), meetings, tow_hours, is_ready)
    orders = [steadiness.standing.orders.get(tug.name) for tug in fleet.line.tugs]
    was_sent = np.array([[bool(o and o.sent_to == s.track.mmsi) for o in orders] for s in ships])
    may_send = [
        seen not in untyped
        and not (seen.speed_knots < STILL_KNOTS and chart.is_land(*seen.reported))
        for seen in ships
    ]
    return _assigned(calls, options, may_send, was_sent, steadiness.least_gain)


def _believed(call: Call) -> Call:
    """A ship that is seen to make for the land does so, whatever the weather says."""
    hours = call.straight_hours
    is_foreseen = call.unaided >= _UNFORESEEN and call.hours_p5 <= 2 * hours + 1
    if is_foreseen or hours > _TRUSTED_HOURS:
        return call
    return Call(call.seen, 1, 1, hours, hours, hours, belied=call.unaided)


def _paths(calls: Sequence[Call], ensembles: Ensembles, drifts: Drifts) -> Iterator[Path]:
    """Each is met on the middle one of its drifts, unless its own course grounds it first."""
    owners, ends = ensembles.drifts(drifts.alarm, _MEMBERS_FOR_THE_MIDDLE)
    for number, call in enumerate(calls):
        if call.soonest_hours == call.straight_hours < math.inf:
            yield Path.reported_by(call.seen, call.straight_hours, drifts)
        else:
            yield Path.middle_of(Ends._make(field[owners == number] for field in ends))


def _alone(fleet: SeaFleet, number: int) -> SeaFleet:
    """One tug, which is called now."""
    (line, sea), tug = fleet.model, fleet.line.tugs[number]
    model = SeaModel(line.model_copy(update={"detection_delay_hours": 0}), sea)
    called = tug.model_copy(update={"mobilisation_hours": ready_hour(tug), "out_of_service": ()})
    return fleet.with_tugs([called], model=model, asked=fleet.asked[:, [number]])


def _assigned(
    calls: list[Call], options: _Options, may_send: list[bool], was_sent: Bools, least_gain: float
) -> list[Call]:
    """Those that need a tug share the tugs so that most is saved. The others get a name only."""
    saved = np.array([[call.unaided] for call in calls]) - options.groundings
    is_met = options.is_ready & (np.isfinite(options.tow_hours) | (saved > 0))
    is_sure = np.array([call.seen.status == NOT_UNDER_COMMAND for call in calls])
    worth = np.where(is_sure, 1, _UNCONFIRMED)[:, None] * saved + least_gain * was_sent
    worth = is_met * (worth + _WORTH_OF_MEETING / (1 + options.tow_hours.clip(max=1000) / 24))
    calls = [replace(c, could_be_met=bool(m.any())) for c, m in zip(calls, is_met, strict=True)]
    may_ground = np.array([call.soonest_hours < math.inf for call in calls])
    is_needy = (saved >= _WORTH_GOING).any(axis=1) | (is_sure & may_ground)
    is_needy |= was_sent.any(axis=1) & (is_sure | may_ground)

    def give(number: int, tug: int, is_sent: bool) -> None:
        if is_met[number, tug]:
            own = options.meetings[number][tug], float(options.groundings[number, tug])
            calls[number] = replace(
                calls[number], tug=int(tug), is_sent=is_sent, meeting=own[0], groundings=own[1]
            )

    needy: Longs = np.flatnonzero(is_needy & may_send)
    for row, tug in zip(*linear_sum_assignment(worth[needy], maximize=True), strict=True):
        give(needy[row], tug, True)
    if free := sorted(set(range(worth.shape[1])) - {call.tug for call in calls}):
        for number in set(range(len(calls))) - set(needy.tolist()):
            give(number, free[worth[number, free].argmax()], False)
    return calls
