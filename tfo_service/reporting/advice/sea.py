"""Advice at sea."""

import math
from collections.abc import Iterator
from typing import Any

from tfo_service.advice.sea.prospect import Risk, SeaProspect
from tfo_service.advice.sea.rescues import Call
from tfo_service.advice.voyages import Voyage
from tfo_service.core.rows import Record, Table
from tfo_service.reporting.advice.account import SHIP_COLUMNS, Account, known, ship_values
from tfo_service.reporting.advice.adrift import sighting_sentences, when
from tfo_service.reporting.advice.sea_frames import sea_frame
from tfo_service.reporting.charts.shapes import drifts_of
from tfo_service.reporting.features import feature, line, point
from tfo_service.reporting.terminal import table_lines, wrapped
from tfo_service.reporting.wording import in_prose, percent
from tfo_service.sea.earth import degrees_of

_CALL_COLUMNS = "first_tug", "meeting_lat", "meeting_lon", "hours_to_reach", "hours_to_spare"
_TANKER_COLUMNS = *SHIP_COLUMNS, "adrift", *Risk._fields[1:], *_CALL_COLUMNS
_DRIFTS_DRAWN = 20


class SeaAccount(Account[SeaProspect]):
    CAUTION = (
        "This rests on a model of drift and rescue, which knows no depth, no anchoring and no "
        "other traffic. It is no aid to navigation."
    )
    TUG_COLUMNS = ("sent_to",)
    WHERE = "in the area"

    def tankers(self) -> Table:
        rows = [self._call_values(call) for call in self.advice.adrift]
        rows += [
            (*ship_values(seen), False, *map(known, numbers), *[None] * len(_CALL_COLUMNS))
            for seen, *numbers in self.advice.tankers
        ]
        return Table(_TANKER_COLUMNS, rows)

    def _call_values(self, call: Call) -> tuple[Any, ...]:
        """The tugs cannot stay and save it, so its chance is that with its tug on the way."""
        nan, tug, rescue = math.nan, None, [math.nan] * 4
        if call.tug is not None and call.meeting:
            tug = self.advice.voyages[call.tug].name
            rescue = [
                *map(float, degrees_of(call.meeting.ticks)),
                call.meeting.hours,
                call.spare_hours,
            ]
        risk = call.groundings, call.unaided, nan, call.groundings, call.hours_p5, call.hours_p50
        return (
            *ship_values(call.seen),
            True,
            *map(known, (*risk, nan, nan)),
            tug,
            *map(known, rescue),
        )

    def frame(self) -> Record:
        return sea_frame(self.advice)

    def alarms(self) -> list[list[str]]:
        return [[*sighting_sentences(call.seen), *self._fate(call)] for call in self.advice.adrift]

    def _fate(self, call: Call) -> Iterator[str]:
        if math.isnan(call.unaided):
            if call.seen.is_placed:
                yield "It is outside the charted area, so its drift is unknown."
            return
        drift = self.advice.patrol.drifts.model.sea.drift
        if call.belied is not None:
            yield f"By the weather alone, its chance of grounding is {percent(call.belied, 0)}."
        elif not call.unaided:
            yield f"None of its {drift.members:,} drifts grounds within {drift.hours} hours."
        elif call.straight_hours:
            yield (
                f"With no tug, its chance of grounding is {percent(call.unaided, 0)}, and it may "
                f"ground {when(call.hours_p5, self.now)}."
            )
        by_weather = math.inf if math.isnan(call.hours_p5) else call.hours_p5
        if not call.straight_hours:
            yield "By its reports it has come to the shore, so it may be aground already."
        elif call.belied is not None or call.straight_hours < by_weather - 0.05:
            yield (
                "But at the speed and course that it reports, it would touch land "
                f"{when(call.straight_hours, self.now)}."
            )
            if call.belied is not None:
                yield "So it is taken to ground then."
        yield from self._rescue(call)

    def _rescue(self, call: Call) -> Iterator[str]:
        if call.tug is None or not call.meeting:
            if not self.advice.voyages:
                yield "No tug can be named, since none has been heard."
            elif call.could_be_met:
                yield "Each tug that could get to it is sent to another tanker."
            else:
                drift = self.advice.patrol.drifts.model.sea.drift
                yield f"No tug can get to it within {drift.hours} hours."
            return
        name, (ticks, hours, tow_hours) = self.advice.voyages[call.tug].name, call.meeting
        place = "{:.4f}, {:.4f}".format(*degrees_of(ticks))
        if call.is_sent:
            yield f'Send tug "{name}" to {place}.'
        else:
            yield f'The plan sends no tug. If one is wanted, "{name}" should go to {place}.'
        if hours < math.inf:
            spare = call.spare_hours
            margin = f", with {spare:.1f} hours to spare" if spare >= 0 else ""
            margin = f", which is {-spare:.1f} hours TOO LATE" if spare < 0 else margin
            yield (
                f"It would be there {when(hours, self.now)}, and have the tanker in tow after "
                f"{tow_hours:.1f} hours{margin}."
            )
        if call.unaided:
            yield f"The chance of grounding is then {percent(call.groundings, 0)}."

    def _sending(self) -> str:
        return (
            "The times are for a tug that is called now, and sails round land. A tug that is sent "
            "guards no other tanker in the figures below."
        )

    def _tug_values(self, voyage: Voyage) -> list[int | None]:
        return [voyage.sent_to]

    def _risk_lines(self) -> Iterator[str]:
        tankers, (model, sea) = self.advice.tankers, self.advice.patrol.drifts.model
        if exposed := [risk for risk in tankers if risk.groundings_unaided]:
            yield ""
            yield "The chance of grounding, if a tanker lost power now:"
            yield ""
            columns = "mmsi", "name", "no tug", "tugs stay", "tugs move", "soonest"
            yield from table_lines(columns, list(map(_risk_cells, exposed)))
            yield ""
        if len(exposed) < len(tankers):
            who = "None of the others" if exposed else self._none
            yield from wrapped(
                f"{who} would ground within {sea.drift.hours} hours, in {sea.drift.members:,} "
                "drifts each."
            )
        staying = sum(risk.groundings_ahead_staying for risk in tankers)
        moving = sum(risk.groundings_ahead_moving for risk in tankers)
        yield from wrapped(
            f"Over the plan's {model.horizon_hours} hours, the tankers' chances add up to a mean "
            f"of {in_prose(staying)} if the tugs stay, and {in_prose(moving)} if they follow it."
        )

    def _features(self) -> Iterator[Record]:
        yield from super()._features()
        ships, ensembles = self.advice.ensembles[1]
        alarm = self.advice.patrol.drifts.alarm
        for number, drifts in drifts_of(ensembles, alarm, _DRIFTS_DRAWN).items():
            for drift in drifts:
                points = [(lat, lon) for lon, lat in drift]
                yield feature("drift", line(points), {"mmsi": ships[number].track.mmsi})
        for call in self.advice.adrift:
            if call.tug is not None and call.meeting:
                about = {"mmsi": call.seen.track.mmsi, "tug": self.advice.voyages[call.tug].name}
                yield feature("meeting", point(*map(float, degrees_of(call.meeting.ticks))), about)


def _risk_cells(risk: Risk) -> list[str]:
    chances = risk.groundings_unaided, risk.groundings, risk.groundings_moving
    return [
        *(str(risk.seen.track.mmsi), risk.seen.track.name),
        *(percent(own).rjust(6) for own in chances),
        f"{risk.hours_p5:5.1f} h",
    ]
