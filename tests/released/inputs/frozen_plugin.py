"""Never edit or reformat this file: its bytes are part of the identity of stored runs."""

import numpy as np

from tfo_service import Dp, Planner


class Chase(Planner):
    name = "frozen-chase"
    lead_hours: int = 3

    def start(self, patrol, seed):
        first = seed % 5  # so that the tracks depend on the seed that a plug-in is given

        def plan(tug_km, forecast):
            cross_km = forecast.alarm_km[self.lead_hours]
            cross_km = cross_km[~np.isnan(cross_km)]
            if not len(cross_km):
                return [tug_km]
            goal_km = cross_km[(first + np.arange(patrol.tugs)) % len(cross_km)]
            speed_kmh, end_km = patrol.tug_max_speed_kmh, patrol.zone_km / 2
            step_km = np.clip(goal_km - tug_km, -speed_kmh, speed_kmh)
            return [np.clip(tug_km + step_km, -end_km, end_km)]

        return plan


class Derived(Dp):
    name = "frozen-dp"
    restarts: int = 1
