"""Where drifting tankers would cross the patrol line."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from tfo_service.core.arrays import Bools, Floats
from tfo_service.line.model import Model
from tfo_service.line.recording import Recording, as_known
from tfo_service.line.scenario import Scenario

_LEAST_COLUMNS = 16


@dataclass(slots=True, eq=False)
class Forecast:
    """The tankers' cross points hour by hour, which is what a planner plans from.

    A cross point is where a drifting tanker would cross the patrol line. The arrays have a row for
    each hour, from now to the horizon, and all but `in_service` have a column for each tanker.
    Below, z(t) is a tanker's position at hour t, Δ is its drift time and δ is the detection delay.
    """

    alarm_km: Floats
    """The cross point z(t - δ) in km, if the alarm comes at this hour.

    It is NaN outside the zone.
    """
    remaining_hours: Floats
    """The hours from that alarm until the tanker crosses the line: Δ - δ."""
    drift_km: Floats
    """The cross point z(t) in km, if the drift starts at this hour. It is NaN outside the zone."""
    drift_hours: Floats
    """The hours from the start of that drift until the tanker crosses the line: Δ."""
    in_service: Bools | None = None
    """Whether each tug can answer an alarm and sail in the hour that follows, as (hour, tug).

    The simulation always fills it in for a planner. None means that all tugs are in service.
    """


def cross_points(scenario: Scenario, model: Model, hours: int) -> Floats:
    """The true fields of `Forecast` for hours 0 to `hours` - 1, as (field, hour, tanker)."""
    if isinstance(scenario, Recording):
        return _sampled(*scenario.hourly[:2], -scenario.period.first_hour, hours, model)
    rows = [(t.position_km, t.speed_kmh, t.drift_hours) for t in scenario.tankers]
    position_km, speed_kmh, drift_hours = np.array(rows, dtype=np.float64).reshape(-1, 3).T
    hour = np.arange(hours, dtype=np.float64)[:, None]
    delay_hours = model.detection_delay_hours
    # A drift runs at right angles to the line (section 3.1), so a tanker crosses it where it lost
    # power. Δ - δ is the paper's drift-from-alarm time (section 2.3.2).
    return np.stack(
        np.broadcast_arrays(
            _in_zone(position_km + speed_kmh * (hour - delay_hours), model),
            drift_hours - delay_hours,
            _in_zone(position_km + speed_kmh * hour, model),
            drift_hours,
        )
    )


def forecasts(scenario: Scenario, model: Model) -> Iterator[Floats]:
    """For each hour of planning, what is expected until the horizon, as (field, hour, tanker).

    Each is a copy, so that a planner can neither see further nor change the record.
    """
    if isinstance(scenario, Recording):
        return (_reckoned(scenario, hour, model).copy() for hour in range(model.final_hour + 1))
    return known_ahead(_whole_run(scenario, model), model)


def known_ahead(traffic: Floats, model: Model) -> Iterator[Floats]:
    """As `forecasts`, for traffic whose future is known, and given in the same form."""
    ahead = model.horizon_hours + 1
    return (traffic[:, hour : hour + ahead].copy() for hour in range(model.final_hour + 1))


def truth(scenario: Scenario, model: Model) -> Forecast:
    """The true cross points, by which a run is scored, from hour 0 to the last alarm."""
    traffic = _whole_run(scenario, model)[:, : model.final_hour + 2]
    return Forecast(traffic[0], traffic[1], traffic[2], traffic[3])


@lru_cache(maxsize=1)  # a batch takes every configuration through one scenario before the next
def _whole_run(scenario: Scenario, model: Model) -> Floats:
    return cross_points(scenario, model, model.final_hour + model.horizon_hours + 1)


@lru_cache(maxsize=32)
def _reckoned(recording: Recording, hour: int, model: Model) -> Floats:
    """The forecast that could be made at this hour from recorded traffic.

    The number of columns must not tell how many tankers are still to come. So there are spare ones,
    and their number doubles when they run out.
    """
    known = as_known(recording, hour, model.horizon_hours)
    columns = max(_LEAST_COLUMNS, 1 << (known[0].shape[1] - 1).bit_length())
    spare = [(0, 0), (0, columns - known[0].shape[1])]
    cross_km, drift_hours = (np.pad(field, spare, constant_values=np.nan) for field in known)
    now = hour - recording.period.first_hour
    return _sampled(cross_km, drift_hours, now, model.horizon_hours + 1, model)


def _sampled(cross_km: Floats, drift_hours: Floats, row: int, hours: int, model: Model) -> Floats:
    """The fields of `Forecast` from hourly values, (hour, tanker), for `hours` from `row` on."""
    delay_hours, fields = model.detection_delay_hours, []
    for lag in delay_hours, 0:  # first the two fields of an alarm, then those of a drift
        at_km, left_hours = (_between(f, row - lag, hours) for f in (cross_km, drift_hours))
        fields += [np.where(np.abs(at_km) <= model.zone_km / 2, at_km, np.nan)]
        fields += [np.nan_to_num(left_hours) - lag]
    return np.stack(fields)


def _between(values: Floats, first_row: float, count: int) -> Floats:
    """`count` rows from one that may lie between two. Those past the end are NaN."""
    row, share = math.floor(first_row), first_row % 1
    rows = np.full((count + 1, values.shape[1]), np.nan)
    present = values[row : row + count + 1]
    rows[: len(present)] = present
    return rows[:-1] + share * (rows[1:] - rows[:-1]) if share else rows[:-1]


def _in_zone(position_km: Floats, model: Model) -> Floats:
    end_km = model.zone_km / 2
    inside = np.abs(position_km) <= end_km
    if model.at_zone_end == "leave":
        return np.where(inside, position_km, np.nan)
    # The paper does not say that tankers wrap around, but its scores for static tugs fit six
    # tankers that are always in the zone.
    return np.where(inside, position_km, (position_km + end_km) % model.zone_km - end_km)
