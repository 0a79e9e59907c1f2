"""The ensembles of the tankers that are seen, from now on.

As in a study, an ensemble goes by the hour of its alarm. The first alarms are for drifts that would
have begun before now, and have none: the reports show which ships are adrift already.
"""

import math
from collections.abc import Sequence

import numpy as np

from tfo_service.advice.sea.weather import Weather
from tfo_service.advice.sightings import Sighting
from tfo_service.core.arrays import Floats, Words
from tfo_service.core.limits import MAX_SPEED_KMH
from tfo_service.readers.ais.units import KMH_A_KNOT
from tfo_service.sea.drift.kernel import measure_waves
from tfo_service.sea.drift.scene import moments_from, steps_for
from tfo_service.sea.drift.settings import Ship
from tfo_service.sea.drift.workspace import Workspace
from tfo_service.sea.model import SeaModel
from tfo_service.sea.movements import Reckoning
from tfo_service.sea.scenario import luck_of
from tfo_service.sea.situation import launch_of, ships_of
from tfo_service.sea.threats import Allowance, Ensembles
from tfo_service.sea.waters import Waters
from tfo_service.sea.weather.layers import HOUR
from tfo_service.traffic.recorded_at_sea import Hull


class Drifts:
    def __init__(self, model: SeaModel, waters: Waters, weather: Weather, now: float) -> None:
        self.model, self.waters, self.weather, self.now = model, waters, weather, now
        line, drift = model.line, model.sea.drift
        self.alarm = min(math.floor(line.detection_delay_hours), line.horizon_hours)
        """The hour of the alarm for a drift that begins now."""
        given = drift.step_minutes
        self._steps_an_hour = 60 // given if given else steps_for(weather.excerpts)
        hours = line.horizon_hours + max(drift.hours, self.alarm)
        seconds = moments_from(now - self.alarm * HOUR, hours, self._steps_an_hour)
        self._forcing, self._has_waves = weather.forcing(seconds), bool(weather.of("waves"))

    def ship_of(self, seen: Sighting) -> Ship:
        return Hull.of(seen.track).ship_at(self.now / HOUR)

    def reckoning(self, ships: Sequence[Sighting]) -> Reckoning:
        """One whose course or speed is unknown lies still."""
        rows = [(*s.reported, s.lat, s.lon, s.speed_knots, s.course_deg) for s in ships]
        fields = np.array(rows).reshape(-1, 6).T
        fields[[1, 3]] = self.waters.chart.unwrapped(fields[[1, 3]])
        speed_kmh = np.nan_to_num(fields[4] * KMH_A_KNOT + 0 * fields[5]).clip(0, MAX_SPEED_KMH)
        return Reckoning(fields[:2], fields[2:4], speed_kmh, np.nan_to_num(fields[5]))

    def ensembles(
        self, ships: Sequence[Sighting], kind: str, members: int, *, is_ahead: bool = False
    ) -> Ensembles:
        """For a loss of power now, or at every hour whose alarm lies within the horizon.

        A ship has the same members from one advice to the next, so chance alone changes no advice.
        """
        (line, sea), chart = self.model, self.waters.chart
        hours = (line.horizon_hours - self.alarm) * is_ahead
        # A planner is called at each hour of the horizon, and looks as far again.
        rows = 2 * line.horizon_hours + 1 if is_ahead else self.alarm + 1
        places = np.full((2, rows, len(ships)), np.nan)
        ahead = self.reckoning(ships).ahead(hours, chart, sea.shore_km)
        places[:, self.alarm : self.alarm + hours + 1] = ahead
        seed = luck_of(kind, sea.drift.member_seed)
        launch = launch_of(sea, seed, self._has_waves, self._steps_an_hour)
        own = ships_of([str(s.track.mmsi) for s in ships], list(map(self.ship_of, ships)))
        return Ensembles(
            launch, self._forcing, chart, sea.drift, members, own, 0, places, Allowance()
        )

    def waves_m(self, hour: int, ticks: Words) -> Floats:
        moment, metres = 2 * (self.alarm + hour) * self._steps_an_hour, np.empty(len(ticks))
        measure_waves(self._forcing, moment, self._has_waves, ticks, Workspace.empty(), metres)
        return metres


def grounding_hours(ensembles: Ensembles) -> Floats:
    """By when 5% and half of each tanker's groundings have come, or NaN. Over (those, tanker)."""
    hours = np.full((2, ensembles.places.shape[2]), np.nan)
    for threats in ensembles.threats():
        for tanker in np.unique(threats.tanker):
            hours[:, tanker] = np.quantile(
                threats.ends.hours[threats.tanker == tanker], [0.05, 0.5]
            )
    return hours
