"""One scenario with one fleet, under one or more configurations, hour by hour."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Annotated

import numpy as np
from fastapi import Depends, Query

from tfo_service.analysis.figures import Figure, Replay, draw_run, load_run
from tfo_service.analysis.sheets import Entry, Sheet
from tfo_service.analysis.wording import shown
from tfo_service.errors import InputError
from tfo_service.web.source import TheStudy

_MOST_CONFIGURATIONS = 4


@dataclass(frozen=True)
class TankerHour:
    """What an alarm for this tanker at this hour would meet."""

    configuration: str
    hour: int
    tanker: str
    cross_km: float
    remaining_hours: float
    distance_km: float
    h1: int
    h2: float


@dataclass(frozen=True)
class TugHour:
    configuration: str
    hour: int
    tug: str
    position_km: float


class Runs:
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
        self.replays = [study.read(load_run, self.scenario, fleet, name) for name in self.labels]
        self.last_hour = len(self.replays[0].tracks_km) - 1
        if hour is not None and not 0 <= hour <= self.last_hour:
            raise InputError(f"The hour must be from 0 to {self.last_hour}, not {hour}.")

    def figure(self, narrow: bool = False) -> Figure:
        which = self.scenario, self.fleet, self.labels
        return self.study.read(draw_run, *which, hour=self.hour, narrow=narrow)

    def _hours(self) -> Iterator[tuple[Replay, int]]:
        hours = range(self.last_hour + 1) if self.hour is None else [self.hour]
        return ((run, hour) for run in self.replays for hour in hours)

    def tugs(self) -> list[TugHour]:
        return [
            TugHour(run.cell.label, hour, tug.name, km)
            for run, hour in self._hours()
            for tug, km in zip(run.fleet.tugs, run.tracks_km[hour].tolist(), strict=True)
        ]

    def tankers(self) -> list[TankerHour]:
        """Those that are in the zone."""
        return [
            TankerHour(
                run.cell.label,
                hour,
                run.scenario.tankers[place].label,
                float(run.cross_km[hour, place]),
                float(run.remaining_hours[hour, place]),
                float(run.distance_km[hour, place]),
                int(run.h1[hour, place]),
                float(run.h2[hour, place]),
            )
            for run, hour in self._hours()
            for place in np.flatnonzero(~np.isnan(run.cross_km[hour]))
        ]


TheRuns = Annotated[Runs, Depends()]


def alarm_sheet(runs: Runs) -> Sheet:
    """The tankers at one hour, north first as in the figure, and a column for each run."""
    rows = runs.tankers()
    count = len(rows) // len(runs.labels)
    by_tanker = sorted((rows[place::count] for place in range(count)), key=lambda r: -r[0].cross_km)
    return Sheet(
        f"Kilometres to a tug, for an alarm at hour {runs.hour}",
        ["tanker", "cross point (km)", "hours left", *runs.labels],
        [
            [
                Entry(own[0].tanker),
                Entry(shown("cross_km", own[0].cross_km)),
                Entry(f"{own[0].remaining_hours:.1f}"),
                *(Entry(shown("distance_km", row.distance_km), bool(row.h1)) for row in own),
            ]
            for own in by_tanker
        ],
        [False, *[True] * (2 + len(runs.labels))],
        "{marked}: out of reach.",
    )
