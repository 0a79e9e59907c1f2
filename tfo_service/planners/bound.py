"""A lower bound on the all-hours scores, which no planner can beat even knowing the future.

It is a shortest path over the hours and the joint positions of all tugs. Each tug's line is cut
into cells, `steps_per_hour` to an hour's sailing. A real track moves at most that many cells in an
hour, and a cell is charged as if the tug were at the point of it nearest to each tanker. So every
real track is a path that costs no more than the track does.
"""

import math
from collections.abc import Callable
from functools import reduce
from typing import ClassVar, NamedTuple

import numpy as np
from numpy.typing import NDArray
from pydantic import Field

from tfo_service.model.arrays import Bools, Floats
from tfo_service.model.cross_points import Forecast, cross_points
from tfo_service.model.fleet import bases_km
from tfo_service.model.heuristics import squared_shortfall, unsalvageable
from tfo_service.model.parameters import Model, Whole
from tfo_service.model.scenario import Scenario
from tfo_service.planners.protocol import Method, Patrol

_STEPS_BY_FLEET = {1: 400, 2: 20, 3: 4}
_MAX_STATES = 10**8
_ROUNDING_KM = 1e-6
_Values = NDArray[np.float32]
"""The least cost so far, with one axis of cells for each tug."""


class Scores(NamedTuple):
    h1_all_hours: float
    h2_all_hours: float


class Bound(Method):
    """No planner: the least all-hours h1 and h2 that any could reach, for 1 to 3 tugs."""

    name: ClassVar[str] = "bound"
    version: ClassVar[int] = 1

    steps_per_hour: Whole = Field(default=0, ge=0, le=10_000)
    """Finer is tighter and slower. 0 chooses by the size of the fleet."""
    relaxed: bool = True
    """If not, the best tracks through the cells' middles: no bound, but a measure of its slack."""

    def _steps(self, tugs: int) -> int:
        return self.steps_per_hour or _STEPS_BY_FLEET[tugs]

    def _states(self, patrol: Patrol) -> float:
        cells = self._steps(patrol.tugs) * (patrol.zone_km / patrol.tug_max_speed_kmh + 2)
        return cells**patrol.tugs

    def refusal(self, patrol: Patrol) -> str | None:
        if patrol.tugs not in _STEPS_BY_FLEET:
            return "the bound is for 1 to 3 tugs. Give it a study of its own; runs are shared"
        if self._states(patrol) > _MAX_STATES:
            return f"the bound would need over {_MAX_STATES:,} states. Lower steps_per_hour"
        return None

    def plan_seconds(self, patrol: Patrol) -> float:
        return self._states(patrol) * (patrol.tankers + 6) * 2e-10

    def scores(self, scenario: Scenario, model: Model, tugs: int) -> Scores:
        truth = Forecast(*cross_points(scenario, model, model.final_hour + 2))
        h1, h2 = (self._least(h, truth, model, tugs) for h in (unsalvageable, squared_shortfall))
        # Counts are exact in 32-bit floats. A sum of squares may round up at each addition.
        additions = (model.final_hour + 1) * (len(scenario.tankers) + 1)
        h2 *= 1 - self.relaxed * additions * 2.0**-23
        return Scores(h1 / (model.final_hour + 1), max(h2, 0.0) / (model.final_hour + 1))

    def _least(
        self,
        heuristic: Callable[[Floats, Floats, Model], Floats | Bools],
        truth: Forecast,
        model: Model,
        tugs: int,
    ) -> float:
        steps = self._steps(tugs)
        values, firsts = np.zeros((1,) * tugs, np.float32), [0] * tugs
        for hour in range(1, model.final_hour + 2):
            charges = []
            for tug, base_km in enumerate(bases_km(tugs, model.zone_km)):
                first, south_km, north_km = self._cells(base_km, hour, steps, model)
                skipped = first - (firsts[tug] - steps)
                values = _within_reach(values, tug, steps, slice(skipped, skipped + len(south_km)))
                firsts[tug] = first
                cross_km = truth.alarm_km[hour][:, None]
                distance_km = np.maximum(np.maximum(south_km - cross_km, cross_km - north_km), 0)
                charge = heuristic(distance_km, truth.remaining_hours[hour][:, None], model)
                charges.append(charge.astype(np.float32))
            for of_tanker in zip(*charges, strict=True):
                values += reduce(np.minimum.outer, of_tanker)
        return float(values.min())

    def _cells(
        self, base_km: float, hour: int, steps: int, model: Model
    ) -> tuple[int, Floats, Floats]:
        """Those that a tug can be in: the first one's number from its base, and each one's ends."""
        cell_km, reach_km = model.tug_max_speed_kmh / steps, model.tug_max_speed_kmh * hour
        south_km = max(-model.zone_km / 2, base_km - reach_km) - _ROUNDING_KM * self.relaxed
        north_km = min(model.zone_km / 2, base_km + reach_km) + _ROUNDING_KM * self.relaxed
        half = 0.5 * self.relaxed
        first = math.ceil((south_km - base_km) / cell_km - half - 1e-9)
        last = math.floor((north_km - base_km) / cell_km + half + 1e-9)
        numbers = np.arange(first, last + 1)
        ends_km = base_km + np.add.outer([-half, half], numbers) * cell_km
        return first, ends_km[0].clip(south_km, north_km), ends_km[1].clip(south_km, north_km)


def _within_reach(values: _Values, axis: int, steps: int, kept: slice) -> _Values:
    """The least value within `steps` along an axis, which grows by as much at either end."""
    padding = [(2 * steps, 2 * steps) if other == axis else (0, 0) for other in range(values.ndim)]
    least = np.pad(values, padding, constant_values=np.inf).swapaxes(0, axis)
    window = 1
    while window <= 2 * steps:  # the window doubles
        shift = min(window, 2 * steps + 1 - window)
        least, window = np.minimum(least[:-shift], least[shift:]), window + shift
    return least[kept].swapaxes(0, axis)
