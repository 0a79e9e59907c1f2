"""A lower bound on the all-hours scores, which no planner can beat even knowing the future.

It is a shortest path over the hours and the joint positions of all tugs. Each tug's line is cut
into cells, `steps_per_hour` to an hour of the fastest tug's sailing. A real track moves at most
its speed's worth of cells in an hour, rounded up, and a cell is charged as if the tug were at the
point of it nearest to each tanker. So every real track is a path that costs no more than it does.
"""

import math
from functools import reduce
from typing import ClassVar, NamedTuple

import numpy as np
from numpy.typing import NDArray
from pydantic import Field

from tfo_service.core.arrays import Floats
from tfo_service.core.settings import Whole
from tfo_service.core.tugs import Tugs
from tfo_service.line.cross_points import Forecast, truth
from tfo_service.line.fleet import Fleet, fleet_of
from tfo_service.line.heuristics import squared_shortfall, unsalvageable
from tfo_service.line.model import Model
from tfo_service.line.planners.protocol import Method, Patrol
from tfo_service.line.scenario import Scenario

# The states grow as the cells to the power of the tugs. With the paper's tugs, these steps give
# cells of 0.05, 1 and 5 km.
_STEPS_BY_FLEET = {1: 400, 2: 20, 3: 4}
_MAX_STATES = 10**8
_CHARGES_AT_ONCE = 10**6  # of a tanker and a cell, which limits the memory that they take
_ROUNDING_KM = 1e-6
_Values = NDArray[np.float32]
"""The least cost so far, with one axis of cells for each tug."""


class Scores(NamedTuple):
    """Lower bounds on a run's two all-hours scores."""

    h1_all_hours: float
    h2_all_hours: float


class _Cells(NamedTuple):
    """The cells that one tug can be in at one hour. `south_km` and `north_km` are their ends."""

    first: int
    """The number of the southernmost cell, where the cell of the tug's base is 0."""
    steps: tuple[int, int]
    """How many cells the tug passes in an hour, southward and northward."""
    south_km: Floats
    north_km: Floats


class Bound(Method):
    """Not a planner: it computes all-hours scores that no planner can beat, for 1 to 3 tugs."""

    name: ClassVar[str] = "bound"
    version: ClassVar[int] = 1

    steps_per_hour: Whole = Field(default=0, ge=0, le=10_000)
    """The number of cells in an hour at full speed.

    More give a tighter bound and take longer. With 0, the number is chosen by the size of the
    fleet.
    """
    relaxed: bool = True
    """With False, it scores the best real tracks through the middles of the cells.

    That is not a bound, but it shows how far below the best possible score the bound may lie.
    """

    def _steps(self, tugs: int) -> int:
        return self.steps_per_hour or _STEPS_BY_FLEET[tugs]

    def _cell_count(self, patrol: Patrol) -> float:
        return self._steps(patrol.tugs) * (patrol.zone_km / patrol.tug_max_speed_kmh + 2)

    def refusal(self, patrol: Patrol) -> str | None:
        if patrol.tugs not in _STEPS_BY_FLEET:
            return "the bound is for 1 to 3 tugs. Give it a study of its own; runs are shared"
        if self._cell_count(patrol) ** patrol.tugs > _MAX_STATES:
            return f"the bound would need over {_MAX_STATES:,} states. Lower steps_per_hour"
        return None

    def plan_seconds(self, patrol: Patrol) -> float:
        cells = self._cell_count(patrol)
        return (cells**patrol.tugs + 25 * cells) * (patrol.tankers + 6) * 2e-10

    def scores(self, scenario: Scenario, model: Model, tugs: Tugs) -> Scores:
        """The bounds for one scenario. h1 and h2 are minimised apart, each by its own tracks."""
        alarms, fleet = truth(scenario, model), fleet_of(model, tugs)
        h1, h2 = (self._least(counts, alarms, model, fleet) for counts in (True, False))
        # Counts are exact in 32-bit floats. A sum of squares may round up at each addition.
        additions = (model.final_hour + 1) * (len(scenario.tankers) + 1)
        h2 *= 1 - self.relaxed * additions * 2.0**-23
        return Scores(h1 / (model.final_hour + 1), max(h2, 0.0) / (model.final_hour + 1))

    def _least(self, counts: bool, alarms: Forecast, model: Model, fleet: Fleet) -> float:
        """The least sum over all hours: of h1 if `counts` is true, and else of h2."""
        tugs = len(fleet.tugs)
        values, firsts = np.zeros((1,) * tugs, np.float32), [0] * tugs
        in_service = fleet.in_service(model.final_hour + 2)
        for hour in range(1, model.final_hour + 2):
            in_zone = ~np.isnan(alarms.alarm_km[hour])
            cross_km = alarms.alarm_km[hour, in_zone, None]
            left_hours = alarms.remaining_hours[hour, in_zone, None]
            reached = []
            for tug in range(tugs):
                cells = self._cells(fleet, tug, int(in_service[:hour, tug].sum()), model.zone_km)
                south, north = (steps * in_service[hour - 1, tug] for steps in cells.steps)
                # A move widens the tug's axis at both ends. Only the cells in reach are kept.
                skipped = cells.first - (firsts[tug] - south)
                kept = slice(skipped, skipped + len(cells.south_km))
                values, firsts[tug] = _within_reach(values, tug, south + north, kept), cells.first
                reached.append(cells)
            size = _CHARGES_AT_ONCE // max(values.shape) + 1
            for first in range(0, len(cross_km), size):
                some = cross_km[first : first + size], left_hours[first : first + size]
                charges = [_charge(counts, own, *some, fleet, t) for t, own in enumerate(reached)]
                for tug in np.flatnonzero(~in_service[hour]).tolist():
                    charges[tug][:] = 1 if counts else model.zone_km**2
                # The outer minimum gives the best tug's charge for every joint position.
                for of_tanker in zip(*charges, strict=True):
                    values += reduce(np.minimum.outer, of_tanker)
        return float(values.min())

    def _cells(self, fleet: Fleet, tug: int, hours: int, zone_km: float) -> _Cells:
        """The cells that a tug can be in after so many hours of sailing."""
        base_km, cell_km = fleet.base_km[tug], fleet.fastest_kmh / self._steps(len(fleet.tugs))
        speeds_kmh = fleet.south_kmh[tug], fleet.north_kmh[tug]
        # Rounding a speed up keeps the bound true. Rounding it down keeps the tracks sailable.
        south, north = (
            math.ceil(kmh / cell_km - 1e-9) if self.relaxed else math.floor(kmh / cell_km + 1e-9)
            for kmh in speeds_kmh
        )
        south_km = max(-zone_km / 2, base_km - speeds_kmh[0] * hours) - _ROUNDING_KM * self.relaxed
        north_km = min(zone_km / 2, base_km + speeds_kmh[1] * hours) + _ROUNDING_KM * self.relaxed
        half = 0.5 * self.relaxed  # if not relaxed, a cell shrinks to its middle
        first = max(math.ceil((south_km - base_km) / cell_km - half - 1e-9), -south * hours)
        last = min(math.floor((north_km - base_km) / cell_km + half + 1e-9), north * hours)
        ends_km = base_km + np.add.outer([-half, half], np.arange(first, last + 1)) * cell_km
        return _Cells(first, (south, north), *ends_km.clip(south_km, north_km))


def _charge(
    counts: bool, cells: _Cells, cross_km: Floats, left_hours: Floats, fleet: Fleet, tug: int
) -> NDArray[np.float32]:
    """A heuristic as (tanker, cell), were this the only tug."""
    northward_km, southward_km = cross_km - cells.north_km, cells.south_km - cross_km
    distance_km = np.maximum(np.maximum(southward_km, northward_km), 0)
    sailing_hours = left_hours - fleet.delay_hours[tug]
    if counts:
        speed_kmh = np.where(northward_km > 0, fleet.north_kmh[tug], fleet.south_kmh[tug])
        return unsalvageable(distance_km, sailing_hours, speed_kmh).astype(np.float32)
    return squared_shortfall(distance_km, sailing_hours, fleet.min_kmh[tug]).astype(np.float32)


def _within_reach(values: _Values, axis: int, span: int, kept: slice) -> _Values:
    """The least of each `span` + 1 neighbours along an axis, which grows by `span`."""
    padding = [(span, span) if other == axis else (0, 0) for other in range(values.ndim)]
    least = np.pad(values, padding, constant_values=np.inf).swapaxes(0, axis)
    window = 1
    while window <= span:  # the window doubles
        shift = min(window, span + 1 - window)
        least, window = np.minimum(least[:-shift], least[shift:]), window + shift
    return least[kept].swapaxes(0, axis)
