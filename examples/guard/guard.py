import numpy as np

from tfo_service import SeaPlanner


class Guard(SeaPlanner):
    """Each tug heads for the middle of the threats that are nearest to it and out of all reach."""

    name = "guard"

    def start(self, patrol, seed):
        def plan(lat, lon, threats):
            at_lat, at_lon = threats.lat[:, None], threats.lon[:, None]  # over (threat, tug)
            is_covered = patrol.reaches(lat, lon, at_lat, at_lon, threats.reach_km).any(axis=1)
            weight = threats.weight * ~is_covered * (threats.reach_km.max(axis=1) > 0)
            nearest = np.hypot(at_lat - lat, (at_lon - lon) * np.cos(np.radians(lat))).argmin(
                axis=1
            )
            aim_lat, aim_lon = lat.copy(), lon.copy()
            for tug in set(nearest[weight > 0]):
                aim_lat[tug] = np.average(threats.lat, weights=weight * (nearest == tug))
                aim_lon[tug] = np.average(threats.lon, weights=weight * (nearest == tug))
            return patrol.toward(lat, lon, aim_lat, aim_lon, threats.move_km)

        return plan
