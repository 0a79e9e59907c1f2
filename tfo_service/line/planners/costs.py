"""The paper's cost functions f1, f2 and f3, which the RHGA and the MIP minimise."""

import numpy as np
from numpy.typing import NDArray

from tfo_service.core.arrays import Bools, Floats
from tfo_service.line.cross_points import Forecast
from tfo_service.line.fleet import Fleet
from tfo_service.line.planners.protocol import Patrol


def cost_terms(cost: str, forecast: Forecast) -> tuple[NDArray[np.int64], Floats]:
    """For each term of the cost, the hour from now at which a tug is wanted, and where.

    The terms are those of the double sums in eqs. 2 to 4. An hour with no tug in service has none,
    since no plan could change them.
    """
    hours = len(forecast.alarm_km)
    hour = np.zeros(forecast.alarm_km.shape, np.int64) + np.arange(hours)[:, None]
    cross_km = forecast.alarm_km
    if cost == "f1":  # the tugs are wanted when the tanker crosses, not at the alarm
        hour = hour + np.floor(forecast.drift_hours + 0.5).astype(np.int64)
        cross_km = forecast.drift_km
    # Under f1, only drifts that start from now on and cross within the horizon count (eq. 1). Cross
    # points outside the zone are ignored (section 3.1).
    counted = (hour < hours) & ~np.isnan(cross_km)
    if forecast.in_service is not None:
        counted[counted] = forecast.in_service[hour[counted]].any(axis=1)
    return hour[counted], cross_km[counted]


def equivalent_km(northward_km: Floats, fleet: Fleet) -> Floats:
    """What the cost functions use in place of a distance when the tugs differ, as (..., tug).

    It is the time until the tug has hooked up, times the fastest tug's speed. Section 2.3.1
    suggests such a rescue time for tugs of different speeds.
    """
    speed_kmh = np.where(northward_km > 0, fleet.north_kmh, fleet.south_kmh)
    stretch = fleet.fastest_kmh / speed_kmh
    return np.abs(northward_km) * stretch + fleet.fastest_kmh * fleet.delay_hours


def in_service(forecast: Forecast, patrol: Patrol) -> Bools:
    """Whether each tug is in service, as (hour, tug). All are, if the forecast does not say."""
    if forecast.in_service is None:
        return np.ones((patrol.horizon_hours + 1, patrol.tugs), bool)
    return forecast.in_service
