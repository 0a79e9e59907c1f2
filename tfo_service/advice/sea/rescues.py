"""The tankers that seem adrift: where they drift, and which tug should go to which."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
from scipy.optimize import linear_sum_assignment

from tfo_service.advice.adrift import ready_hour
from tfo_service.advice.sea.drifts import Drifts, grounding_hours
from tfo_service.advice.sea.meetings import Meeting, Path, meeting_of
from tfo_service.advice.sightings import Sighting
from tfo_service.advice.standing import Steadiness
from tfo_service.core.arrays import Bools, Floats, Longs
from tfo_service.readers.ais.codes import NOT_UNDER_COMMAND
from tfo_service.sea.drift.launch import Ends
from tfo_service.sea.fleet import SeaFleet
from tfo_service.sea.model import SeaModel
from tfo_service.sea.rescue import rescue
from tfo_service.sea.threats import Ensembles

_MEMBERS_FOR_THE_MIDDLE = 100
_WORTH_OF_AN_HOUR = 1e-4  # in groundings. Of two tugs that save as much, the quicker goes
_MET = 2  # more than any chance, so that as many as can be are met at all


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


def calls_of(
    ships: Sequence[Sighting],
    ensembles: Ensembles,
    drifts: Drifts,
    fleet: SeaFleet,
    steadiness: Steadiness,
) -> list[Call]:
    """In the order of the ships, whose drifts from now the ensembles hold."""
    if not ships:
        return []
    sea, alarm = drifts.model.sea, drifts.alarm
    tugs = [_alone(fleet, tug) for tug in range(len(fleet.bases))]
    chances = np.array(
        [rescue(ensembles, t, np.tile(t.bases, (alarm + 1, 1, 1))).chances[:, alarm] for t in tugs]
    )
    owners, ends = ensembles.drifts(alarm, _MEMBERS_FOR_THE_MIDDLE)
    paths = (Path.middle_of(Ends._make(f[owners == n] for f in ends)) for n in range(len(ships)))
    meetings = [[meeting_of(tug, path) for tug in tugs] for path in paths]
    tow_hours = np.array([[own.tow_hours for own in row] for row in meetings])
    options = _Options(chances[:, 0].T, meetings, tow_hours)
    reckoning = drifts.reckoning(ships)._replace(
        speed_kmh=np.array([seen.drift_kmh for seen in ships], np.float64)
    )
    straight_hours = reckoning.hours_afloat(sea.drift.hours, drifts.waters.chart, sea.shore_km)
    unaided = chances[0, 1]
    numbers = np.array([unaided, unaided, *grounding_hours(ensembles), straight_hours]).T.tolist()
    calls = [Call(seen, *own) for seen, own in zip(ships, numbers, strict=True)]
    orders = [steadiness.standing.orders.get(tug.name) for tug in fleet.line.tugs]
    was_sent = np.array([[bool(o and o.sent_to == s.track.mmsi) for o in orders] for s in ships])
    return _assigned(calls, options, was_sent, steadiness.least_gain)


def _alone(fleet: SeaFleet, number: int) -> SeaFleet:
    """One tug, which is called now."""
    (line, sea), tug = fleet.model, fleet.line.tugs[number]
    model = SeaModel(line.model_copy(update={"detection_delay_hours": 0}), sea)
    called = tug.model_copy(update={"mobilisation_hours": ready_hour(tug), "out_of_service": ()})
    return fleet.with_tugs([called], model=model, asked=fleet.asked[:, [number]])


def _assigned(
    calls: list[Call], options: _Options, was_sent: Bools, least_gain: float
) -> list[Call]:
    """Those that need a tug share the tugs so that most is saved. The others get a name only."""
    saved = np.array([[call.unaided] for call in calls]) - options.groundings
    is_met = np.isfinite(options.tow_hours) | (saved > 0)
    hours = np.nan_to_num(options.tow_hours, posinf=1000).clip(max=1000)
    worth = is_met * (_MET + saved - _WORTH_OF_AN_HOUR * hours + least_gain * was_sent)

    def is_needy(number: int) -> bool:
        call = calls[number]
        can_help = saved[number].max() > 0 or hours[number].min() < call.straight_hours
        is_sure = call.seen.status == NOT_UNDER_COMMAND
        return bool(
            was_sent[number].any() or (call.soonest_hours < np.inf and (can_help or is_sure))
        )

    def give(number: int, tug: int, is_sent: bool) -> None:
        if is_met[number, tug]:
            own = options.meetings[number][tug], float(options.groundings[number, tug])
            calls[number] = replace(
                calls[number], tug=int(tug), is_sent=is_sent, meeting=own[0], groundings=own[1]
            )

    needy: Longs = np.flatnonzero(list(map(is_needy, range(len(calls)))))
    for row, tug in zip(*linear_sum_assignment(worth[needy], maximize=True), strict=True):
        give(needy[row], tug, True)
    if free := sorted(set(range(worth.shape[1])) - {call.tug for call in calls}):
        for number in set(range(len(calls))) - set(needy.tolist()):
            give(number, free[worth[number, free].argmax()], False)
    return calls
