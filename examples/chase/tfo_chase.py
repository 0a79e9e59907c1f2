import numpy as np
from pydantic import Field

from tfo_service import Planner


class Chase(Planner):
    """Each tug heads for the middle of the cross points that are nearer to it than to any other."""

    name = "chase"
    lead_hours: int = Field(default=3, ge=1)

    def start(self, patrol, seed):
        def plan(tug_km, forecast):
            cross_km = forecast.alarm_km[min(self.lead_hours, patrol.horizon_hours)]
            cross_km = cross_km[~np.isnan(cross_km)]
            nearest = np.abs(cross_km[:, None] - tug_km).argmin(axis=1)
            goal_km = tug_km.copy()
            for tug in set(nearest):
                goal_km[tug] = cross_km[nearest == tug].mean()
            speed_kmh = patrol.tug_max_speed_kmh
            return [tug_km + np.clip(goal_km - tug_km, -speed_kmh, speed_kmh)]

        return plan
