"""Cutting recorded traffic into scenarios."""

import hashlib
from collections.abc import Callable, Iterator, Sequence
from datetime import UTC, datetime
from functools import partial
from typing import NamedTuple, Self

import numpy as np
from pydantic import Field, model_validator

from tfo_service.core.arrays import Floats
from tfo_service.core.limits import MAX_DRIFT_HOURS, MAX_SCENARIOS, MAX_SEED
from tfo_service.core.settings import Settings, Whole
from tfo_service.errors import InputError
from tfo_service.line.recording import Hourly, Period, Recording
from tfo_service.line.scenario import Tanker
from tfo_service.traffic.passages import Indices, Passage


class Cutting(Settings):
    """How a period becomes scenarios, and how drift times are drawn."""

    hours: Whole = Field(default=25, ge=1, le=10_001)
    every: Whole | None = Field(default=None, ge=1, le=10**6)
    history: Whole = Field(default=3, ge=0, le=1000)
    """How many hours of traffic are kept from before a scenario's hour 0."""
    keep_silent: bool = False
    """Whether a long silence is taken for an empty sea, and not for a gap in the data."""
    seed: Whole = Field(default=1, ge=0, le=MAX_SEED)
    min_drift_hours: Whole = Field(default=8, ge=1, le=MAX_DRIFT_HOURS)
    max_drift_hours: Whole = Field(default=12, ge=1, le=MAX_DRIFT_HOURS)

    @model_validator(mode="after")
    def _check_range(self) -> Self:
        if self.min_drift_hours > self.max_drift_hours:
            raise ValueError("min_drift_hours is above max_drift_hours")
        return self

    @property
    def step(self) -> int:
        """The hours from the start of one scenario to the start of the next."""
        return self.every or self.hours

    def drift_hours(self, mmsi: int, start_hour: int) -> float:
        """Draw a tanker's drift time for one scenario: a whole number, as in section 3.1."""
        word = hashlib.shake_128(b"drift %d %d %d" % (self.seed, mmsi, start_hour)).digest(8)
        choices = self.max_drift_hours - self.min_drift_hours + 1
        # The word is a fraction of 64 bits, so the shift leaves a whole number below `choices`.
        return float(self.min_drift_hours + (int.from_bytes(word) * choices >> 64))


class Starts(NamedTuple):
    """When the scenarios start, and how well they cover the reports."""

    hours: list[int]
    """Each scenario's hour 0, in hours since 1970."""
    unused_hours: int
    """The number of hours that have reports but are in no scenario."""
    silent_hours: int
    """The number of hours in a scenario in which no vessel at all is heard."""
    silences: int
    """The number of longer silences, across which no scenario was cut."""


def scenario_starts(heard: Indices, first_seconds: float, cutting: Cutting) -> Starts:
    """Choose when the scenarios start. `heard` are the hours with a report from any vessel.

    A silence as long as a scenario is a gap in the data, not an empty sea. Scenarios are cut from
    each stretch between such silences, from its first whole hour on.
    """
    breaks = np.flatnonzero(np.diff(heard) > cutting.hours) + 1
    stretches = [heard] if cutting.keep_silent else np.split(heard, breaks)
    starts: list[int] = []
    for stretch in stretches:
        first = int(stretch[0]) + (stretch[0] * 3600 != first_seconds) + cutting.history
        own = range(first, int(stretch[-1]) - cutting.hours + 1, cutting.step)
        if len(starts) + len(own) > MAX_SCENARIOS:
            raise InputError(f"That would make more than the limit of {MAX_SCENARIOS:,} scenarios.")
        starts += own
    if not starts:
        longest = max(int(stretch[-1] - stretch[0]) for stretch in stretches)
        raise InputError(
            f"The longest stretch of reports has {longest} whole hours, which is too few for a "
            f"scenario of {cutting.hours} hours and {cutting.history} hours before it. "
            "Add files, or lower --hours."
        )
    covered: set[int] = set()
    for start in starts:
        covered.update(range(start - cutting.history, start + cutting.hours))
    with_reports = set(heard.tolist())
    return Starts(
        starts, len(with_reports - covered), len(covered - with_reports), len(stretches) - 1
    )


def cut_scenarios(
    passages: Sequence[Passage], starts: Sequence[int], cutting: Cutting, zone_km: float
) -> Iterator[tuple[str, Recording]]:
    """A scenario for each of the starts, labelled with the time of its hour 0."""
    for start, present in zip(starts, present_at(passages, starts, cutting), strict=True):
        period = Period(
            datetime.fromtimestamp(start * 3600, UTC), -cutting.history, cutting.hours, zone_km
        )
        label = f"{period.start:%Y-%m-%dT%H:%MZ}"
        try:
            drawn = partial(cutting.drift_hours, start_hour=start)
            yield label, recording_of(present, start, period, drawn)
        except InputError as error:
            raise InputError(f"Scenario {label}: {error}. Select fewer vessels.") from None


def present_at(
    passages: Sequence[Passage], starts: Sequence[int], cutting: Cutting
) -> Iterator[list[Passage]]:
    """For each of the starts, the passages that have an hour in its scenario."""
    # An index of all the passages' hours, so that a scenario finds its vessels by binary search.
    hours = np.concatenate([np.zeros(0, np.int64), *(passage.hours for passage in passages)])
    owners = np.repeat(np.arange(len(passages)), [len(passage.hours) for passage in passages])
    order = np.argsort(hours, kind="stable")
    for start in starts:
        span = np.searchsorted(
            hours, [start - cutting.history, start + cutting.hours + 1], sorter=order
        )
        yield [passages[n] for n in np.unique(owners[order[span[0] : span[1]]])]


def recording_of(
    passages: Sequence[Passage], start: int, period: Period, drift_hours: Callable[[int], float]
) -> Recording:
    """The scenario that these passages make, with its hour 0 at their hour `start`.

    `drift_hours` gives a vessel's drift time by its MMSI, where the passage has none.
    """
    first, rows = start + period.first_hour, period.last_hour - period.first_hour + 1
    values = np.full((len(Hourly._fields), rows, len(passages)), np.nan)
    tankers = []
    for column, passage in enumerate(passages):
        values[:, :, column] = passage.during(first, rows)
        own = Hourly(*values[:, :, column])
        for km, field, value in (
            (own.cross_km, own.drift_hours, drift_hours(passage.mmsi)),
            (own.reckoned_km, own.reckoned_drift_hours, drift_hours(passage.mmsi)),
            (own.reckoned_km, own.reckoned_drift_change, 0.0),
        ):
            field[np.isnan(field) & ~np.isnan(km)] = value
        tankers.append(
            Tanker(
                str(passage.mmsi),
                _first(own.cross_km, own.reckoned_km),
                _first(own.reckoned_speed_kmh, np.zeros(rows)),
                _first(own.drift_hours, own.reckoned_drift_hours),
            )
        )
    return Recording(tankers, period, values)


def _first(values: Floats, otherwise: Floats) -> float:
    both = np.concatenate([values, otherwise])
    return float(both[~np.isnan(both)][0])
