"""A stored run, hour by hour: its tracks are scored again, with no planning."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from tfo_service.core.arrays import Bools, Floats
from tfo_service.core.rows import Table
from tfo_service.core.runs import Cell, Result, Setup
from tfo_service.line.cross_points import truth
from tfo_service.line.fleet import Fleet, fleet_of, model_and_tugs
from tfo_service.line.heuristics import rescue
from tfo_service.line.scenario import Scenario


@dataclass(frozen=True, eq=False)
class LineReplay:
    """A stored run on the line, with what an alarm at each hour would have led to.

    The arrays go from hour 0 to the last alarm, and all but the tracks are (hour, tanker).
    """

    cell: Cell
    scenario: Scenario
    fleet: Fleet
    stored: Result
    tracks_km: Floats
    """The tugs' positions, as (hour, tug)."""
    cross_km: Floats
    """The cross point for an alarm at that hour. It is NaN if absent or outside the zone."""
    remaining_hours: Floats
    distance_km: Floats
    h1: Bools
    h2: Floats

    @property
    def last_hour(self) -> int:
        return len(self.tracks_km) - 1

    def tugs(self, hours: Iterable[int]) -> Table:
        rows = [
            (hour, tug.name, km)
            for hour in hours
            for tug, km in zip(self.fleet.tugs, self.tracks_km[hour].tolist(), strict=True)
        ]
        return Table(("hour", "tug", "position_km"), rows)

    def tankers(self, hours: Iterable[int]) -> Table:
        """A row for each of these hours and each tanker whose cross point is then in the zone."""
        columns = "cross_km", "remaining_hours", "distance_km", "h1", "h2"
        rows, tankers = [], self.scenario.tankers
        for hour in hours:
            measures = self.cross_km[hour], self.remaining_hours[hour], self.distance_km[hour]
            fields = *measures, self.h1[hour].astype(int), self.h2[hour]
            rows += [
                (hour, tankers[place].label, *(field[place].item() for field in fields))
                for place in np.flatnonzero(~np.isnan(self.cross_km[hour])).tolist()
            ]
        return Table(("hour", "tanker", *columns), rows)


def tracks_km(track: bytes, setup: Setup) -> Floats:
    """A stored track as (hour, tug)."""
    return np.frombuffer(track, "<f4").astype(np.float64).reshape(-1, setup.tugs)


def replay_of(scenario: Scenario, cell: Cell, stored: Result) -> LineReplay:
    """Score a stored run's tracks at every hour. The last hour keeps its stored scores."""
    model, tugs = model_and_tugs(cell.setup)
    alarms, fleet = truth(scenario, model), fleet_of(model, tugs)
    tug_km = tracks_km(stored.track, cell.setup)
    distance_km, h1, h2 = rescue(alarms, tug_km, fleet, model.zone_km)
    # Tracks are stored to a few cm, which can tip a tanker at the very edge of a tug's reach.
    h1[-1], h2[-1] = np.reshape([tanker[1:] for tanker in stored.tankers], (-1, 2)).T
    hourly = alarms.alarm_km.copy(), alarms.remaining_hours.copy(), distance_km, h1, h2
    return LineReplay(cell, scenario, fleet, stored, tug_km, *hourly)
