"""One scenario with one fleet, under one or more configurations, hour by hour."""

from typing import Annotated

from fastapi import Depends, Query

from tfo_service.analysis.replays import hours_of, load_replays, side_by_side
from tfo_service.core.rows import Table
from tfo_service.errors import InputError
from tfo_service.library.access import Recent
from tfo_service.reporting.figures.catalogue import pictures_of
from tfo_service.reporting.figures.figure import Figure
from tfo_service.reporting.figures.subject import Subject
from tfo_service.reporting.text_table import TextTable
from tfo_service.web.parameters import TheStudy

_MOST_CONFIGURATIONS = 4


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
        # Only the last are kept, which the slider asks for again. At sea they can be large.
        last = study.kept("replays", lambda: Recent(1))
        self.replays = last.get(which, lambda: study.read(load_replays, *which))
        self.last_hour, self._hours = self.replays[0].last_hour, hours_of(self.replays[0], hour)

    def figure(self, narrow: bool = False) -> Figure:
        subject = self.study.kept("subject", lambda: self.study.read(Subject.load))
        return self._pictures.run_picture(subject, self.scenario, self.replays, self.hour, narrow)

    def usual_hour(self) -> int:
        return self._pictures.usual_hour(self.replays)

    def alarms(self, hour: int) -> TextTable:
        return self._pictures.alarm_table(self.replays, hour)

    def tugs(self) -> Table:
        return side_by_side(self.labels, [run.tugs(self._hours) for run in self.replays])

    def tankers(self) -> Table:
        return side_by_side(self.labels, [run.tankers(self._hours) for run in self.replays])


TheRuns = Annotated[Runs, Depends()]
