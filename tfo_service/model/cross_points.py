"""Where drifting tankers would cross the patrol line."""

from dataclasses import dataclass

import numpy as np

from tfo_service.model.arrays import Floats
from tfo_service.model.parameters import Model
from tfo_service.model.scenario import Scenario


@dataclass(slots=True, eq=False)
class Forecast:
    """Cross points, as arrays over (hour, tanker). One outside the zone is NaN."""

    alarm_km: Floats
    """The cross point of a drift whose alarm comes at this hour: z(t - δ)."""
    remaining_hours: Floats
    """The time from that alarm to the crossing: Δ - δ."""
    drift_km: Floats
    """The cross point of a drift that starts at this hour: z(t)."""
    drift_hours: Floats
    """The time from that start to the crossing: Δ."""


def cross_points(scenario: Scenario, model: Model, hours: int) -> Floats:
    """The fields of `Forecast` for hours 0 to `hours` - 1, as (field, hour, tanker)."""
    rows = [(t.position_km, t.speed_kmh, t.drift_hours) for t in scenario.tankers]
    position_km, speed_kmh, drift_hours = np.array(rows, dtype=np.float64).reshape(-1, 3).T
    hour = np.arange(hours, dtype=np.float64)[:, None]
    delay_hours = model.detection_delay_hours
    return np.stack(
        np.broadcast_arrays(
            _in_zone(position_km + speed_kmh * (hour - delay_hours), model),
            drift_hours - delay_hours,
            _in_zone(position_km + speed_kmh * hour, model),
            drift_hours,
        )
    )


def _in_zone(position_km: Floats, model: Model) -> Floats:
    end_km = model.zone_km / 2
    inside = np.abs(position_km) <= end_km
    if model.at_zone_end == "leave":
        return np.where(inside, position_km, np.nan)
    return np.where(inside, position_km, (position_km + end_km) % model.zone_km - end_km)
