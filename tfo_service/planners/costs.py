"""The paper's cost functions f1, f2 and f3, which the RHGA and the MIP minimise."""

import numpy as np
from numpy.typing import NDArray

from tfo_service.model.arrays import Floats
from tfo_service.model.cross_points import Forecast


def cost_terms(cost: str, forecast: Forecast) -> tuple[NDArray[np.int64], Floats]:
    """For each term of the cost, the hour from now at which a tug is wanted, and where."""
    hours = len(forecast.alarm_km)
    hour = np.zeros(forecast.alarm_km.shape, np.int64) + np.arange(hours)[:, None]
    cross_km = forecast.alarm_km
    if cost == "f1":  # the tugs are wanted when the tanker crosses, not at the alarm
        hour = hour + np.floor(forecast.drift_hours + 0.5).astype(np.int64)
        cross_km = forecast.drift_km
    counted = (hour < hours) & ~np.isnan(cross_km)
    return hour[counted], cross_km[counted]
