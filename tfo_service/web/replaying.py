"""One scenario with one fleet, under one or more configurations, hour by hour."""

import json
from typing import Annotated, Any

from fastapi import Depends, Query

from tfo_service.analysis.replays import hours_of, load_replays, side_by_side
from tfo_service.core.rows import Table
from tfo_service.errors import InputError
from tfo_service.library.access import Recent
from tfo_service.reporting.charts.stretch import Stretch
from tfo_service.reporting.figures.catalogue import pictures_of
from tfo_service.reporting.figures.figure import Figure
from tfo_service.reporting.figures.subject import Subject
from tfo_service.reporting.text_table import Entry, TextTable
from tfo_service.web.parameters import TheStudy

_MOST_CONFIGURATIONS, _PLAYBACKS_KEPT = 4, 6


class Runs:
    """The stored runs that a request's query names, loaded for replay."""

    def __init__(
        self,
        study: TheStudy,
        scenario: Annotated[str, Query(description="A scenario's label.")],
        fleet: Annotated[str, Query(description="A number of tugs, or a fleet's name.")],
        configuration: Annotated[list[str], Query(description="Repeat it for up to four.")],
        hour: Annotated[int | None, Query(description="By default, all hours.")] = None,
    ) -> None:
        self.study, self.scenario, self.fleet, self.hour = study, scenario.strip(), fleet, hour
        self.labels = tuple(dict.fromkeys(filter(None, configuration)))
        if not 1 <= len(self.labels) <= _MOST_CONFIGURATIONS:
            raise InputError(f"Name 1 to {_MOST_CONFIGURATIONS} configurations.")
        self._pictures = pictures_of(study.definitions[0])
        which = self.scenario, fleet, self.labels
        # Only the last are kept, which their page asks for again. At sea they can be large.
        last = study.kept("replays", lambda: Recent(1))
        self.replays = last.get(which, lambda: study.read(load_replays, *which))
        self.last_hour, self._hours = self.replays[0].last_hour, hours_of(self.replays[0], hour)

    def figure(self, narrow: bool = False) -> Figure:
        subject = self._subject()
        return self._pictures.run_picture(subject, self.scenario, self.replays, self.hour, narrow)

    def shown_hour(self) -> int:
        return self._pictures.usual_hour(self.replays) if self.hour is None else self.hour

    def stretch(self) -> Stretch:
        return Stretch.around(self.shown_hour(), self._pictures.ships_by_hour(self.replays[0]))

    def playback(self) -> bytes:
        """As JSON: what is drawn at each hour of the stretch, and each hour's table."""
        stretch, last = self.stretch(), self.study.kept("played", lambda: Recent(_PLAYBACKS_KEPT))
        which = self.scenario, self.fleet, self.labels, stretch
        return last.get(which, lambda: _as_json(self._playback(stretch)))

    def coast(self) -> bytes:
        """As JSON. It is null for a problem that has no chart."""
        return self.study.kept("coast", lambda: _as_json(self._pictures.coast(self.replays[0])))

    def alarms(self, hour: int) -> TextTable:
        return self._pictures.alarm_table(self.replays, hour)

    def tugs(self) -> Table:
        return side_by_side(self.labels, [run.tugs(self._hours) for run in self.replays])

    def tankers(self) -> Table:
        return side_by_side(self.labels, [run.tankers(self._hours) for run in self.replays])

    def _subject(self) -> Subject:
        return self.study.kept("subject", lambda: self.study.read(Subject.load))

    def _playback(self, stretch: Stretch) -> dict[str, Any]:
        tables = [
            {"title": table.title, "rows": [list(map(_cell, row)) for row in table.rows]}
            for table in map(self.alarms, stretch.hours)
        ]
        drawn = self._pictures.playback(self._subject(), self.replays, stretch)
        return {"labels": self.labels, "first_hour": stretch.hours[0], "tables": tables, **drawn}


def _cell(entry: Entry) -> tuple[str] | tuple[str, bool]:
    return (entry.text, True) if entry.is_marked else (entry.text,)


def _as_json(value: Any) -> bytes:
    return json.dumps(value, separators=(",", ":"), allow_nan=False).encode()


TheRuns = Annotated[Runs, Depends()]
