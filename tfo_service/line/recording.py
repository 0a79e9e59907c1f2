"""A scenario of recorded traffic: what happened each hour, and what was known of it then."""

import math
import struct
from collections.abc import Iterable, Iterator, Sequence
from datetime import datetime
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from tfo_service.core.arrays import Floats
from tfo_service.core.rows import Rows
from tfo_service.errors import InputError
from tfo_service.line.model import Model
from tfo_service.line.scenario import Scenario, Tanker, scenario_digest


class Hourly(NamedTuple):
    """Arrays over (hour, tanker), NaN where a tanker is absent."""

    cross_km: Floats
    """Where a drift that starts at this hour would cross the line."""
    drift_hours: Floats
    reckoned_km: Floats
    """The cross point as reckoned from the reports up to this hour, like all the fields below."""
    reckoned_speed_kmh: Floats
    """How fast the cross point moves along the line, with north positive."""
    reckoned_drift_hours: Floats
    reckoned_drift_change: Floats
    """How much the drift time grows in an hour. It is negative if the ship nears the line."""
    reckoned_stay_hours: Floats
    """The hours until the ship's course takes it out of the watched waters."""


class Period(NamedTuple):
    """The hours that a recording covers, and the length of its route."""

    start: datetime
    """Hour 0, in UTC."""
    first_hour: int
    """The first hour on record.

    It is 0 or less, since an alarm is for a drift that began earlier.
    """
    last_hour: int
    zone_km: float


class Recording(Scenario):
    """A scenario of recorded traffic.

    `hourly` holds the ships' movements. `tankers` only describes each ship as it was first seen.
    """

    period: Period
    hourly: Hourly

    def __init__(self, tankers: Iterable[Tanker], period: Period, hourly: Iterable[Floats]) -> None:
        super().__init__(tankers)
        object.__setattr__(self, "period", period)
        object.__setattr__(self, "hourly", Hourly(*hourly))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Recording) and scenario_digest(self) == scenario_digest(other)

    def __hash__(self) -> int:
        return hash(self._numbers)

    def rows(self) -> Iterator[tuple[Any, ...]]:
        """For each hour that a tanker is there: its number from 1, the hour, and its values."""
        return hourly_rows(self.hourly, self.period)

    @cached_property
    def _numbers(self) -> bytes:
        return hourly_bytes(self.hourly, self.period)

    @property
    def _seed(self) -> bytes:
        # Not its numbers, or what happens later would change a random planner's first plan.
        return _start_bytes(self.period)


def _start_bytes(period: Period) -> bytes:
    return b"recorded at %d" % period.start.timestamp()


def hourly_bytes(fields: Sequence[Floats], period: Period) -> bytes:
    """What a digest is made from, for fields over (hour, tanker)."""
    values = np.nan_to_num(np.array(fields), nan=np.inf) + 0.0  # one NaN, and one zero
    return _start_bytes(period) + struct.pack("<2qd", *period[1:]) + values.astype("<f8").tobytes()


def hourly_rows(fields: Sequence[Floats], period: Period) -> Iterator[tuple[Any, ...]]:
    """As `Recording.rows`, for any fields over (hour, tanker)."""
    for number, track in enumerate(np.array(fields).T.tolist(), start=1):
        for hour, values in enumerate(track, start=period.first_hour):
            if not all(map(math.isnan, values)):
                yield number, hour, *(None if math.isnan(v) else v for v in values)


def hourly_from(rows: Rows, period: Period, fields: int, tankers: int) -> Floats:
    """The inverse of `hourly_rows`, as (field, hour, tanker)."""
    hourly = np.full((fields, period.last_hour - period.first_hour + 1, tankers), np.nan)
    for number, hour, *values in rows:
        hourly[:, hour - period.first_hour, number - 1] = values
    return hourly


def refuse_unfit_model(period: Period, model: Model) -> None:
    """Raise `InputError` if the model needs another zone, or more hours, than were recorded."""
    if model.zone_km != period.zone_km:
        raise InputError(f"zone_km must be {period.zone_km}, the length of the traffic's route.")
    if model.final_hour >= period.last_hour:
        raise InputError(
            f"final_hour is {model.final_hour}, but the scenarios allow {period.last_hour - 1} at "
            f"most. Lower it, or import the traffic with --hours {model.final_hour + 1}."
        )
    if model.detection_delay_hours > -period.first_hour:
        raise InputError(
            f"detection_delay_hours is {model.detection_delay_hours:g}, but the scenarios go only "
            f"{-period.first_hour} hours back. "
            f"Import the traffic with --history {math.ceil(model.detection_delay_hours)}."
        )


def as_known(recording: Recording, hour: int, ahead: int) -> tuple[Floats, Floats]:
    """Cross points and drift times, as (hour, tanker) from the first hour to `ahead` after `hour`.

    They rest on nothing later than `hour`. Tankers come in the order in which they were first seen,
    and those not yet seen have no column.
    """
    rows = hour - recording.period.first_hour + 1
    _, _, *reckoned = (field[:rows] for field in recording.hourly)
    is_seen = ~np.isnan(reckoned[0])
    seen = np.flatnonzero(is_seen.any(axis=0))
    # `argmax` finds the first hour in which each tanker was seen.
    order = seen[np.argsort(is_seen[:, seen].argmax(axis=0), kind="stable")]
    past_km, speed_kmh, past_hours, change, stay_hours = (field[:, order] for field in reckoned)
    lead = np.arange(1, ahead + 1, dtype=np.float64)[:, None]
    # Dead reckoning from the present hour (section 2.1), for as long as the ship would count.
    future_km = np.where(lead <= stay_hours[-1], past_km[-1] + speed_kmh[-1] * lead, np.nan)
    # A ship that sails across the line draws away on the other side, so its drift time grows again.
    future_hours = np.abs(past_hours[-1] + change[-1] * lead)
    return np.concatenate([past_km, future_km]), np.concatenate([past_hours, future_hours])
