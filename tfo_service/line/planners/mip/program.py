"""One plan as a mixed integer program.

Each term of the cost picks its tug with binaries, and that tug must not be too far from the cross
point. Under f1 and f2 a variable pays for what is too far; under f3 nothing may be, and a term that
picks no tug costs 1.

Tugs that are alike may as well keep their order from south to north. Then a pick binds more: those
south of it must not be too far north either, nor those north of it too far south.
"""

from collections.abc import Mapping
from itertools import pairwise
from typing import Any

import highspy
import numpy as np

from tfo_service.core.arrays import Bools, Floats
from tfo_service.core.highs import new_solver, solve
from tfo_service.line.cross_points import Forecast
from tfo_service.line.fleet import Fleet
from tfo_service.line.planners.costs import cost_terms, equivalent_km, in_service
from tfo_service.line.planners.mip.settings import MipSettings
from tfo_service.line.planners.protocol import Patrol, fleet_on

_MARGIN_KM = 1e-3  # under f3, lest the solver's tolerance leave a tug just outside the safe region
_OPTIONS = {
    "mip_rel_gap": 0.0,
    "mip_feasibility_tolerance": 1e-7,
}


class _Program:
    """Columns and rows, gathered for HiGHS, with a value for each column that is feasible."""

    def __init__(self) -> None:
        self.columns: list[tuple[float, float, float, bool, float]] = []
        self.rows: list[tuple[Mapping[int, float], float, float]] = []
        self.fixed_cost = 0.0

    def column(self, least: float, most: float, cost: float, whole: bool, start: float) -> int:
        self.columns.append((least, most, cost, whole, start))
        return len(self.columns) - 1

    def solve(self, max_nodes: int) -> tuple[Floats, float]:
        """The columns' values, and the share of their cost that is not proved necessary."""
        solver = new_solver(**_OPTIONS, mip_max_nodes=max_nodes)
        least, most, cost, whole, start = np.array(self.columns, np.float64).T.copy()
        every = np.arange(len(cost), dtype=np.int32)
        solver.addVars(len(cost), least, most)
        solver.changeColsCost(len(cost), every, cost)
        solver.changeColsIntegrality(len(cost), every, whole.astype(np.uint8))
        solver.changeObjectiveOffset(self.fixed_cost)
        for weights, low, high in self.rows:
            solver.addRow(low, high, len(weights), list(weights), list(weights.values()))
        solver.setSolution(len(cost), every, start)
        solve(solver)
        info = solver.getInfo()
        if info.primal_solution_status != highspy.kSolutionStatusFeasible:
            raise RuntimeError(f"HiGHS found no plan: {solver.getModelStatus()}")
        gap = 0.0
        if solver.getModelStatus() != highspy.HighsModelStatus.kOptimal:
            gap = 1 - max(info.mip_dual_bound, 0) / max(info.objective_function_value, 1e-9)
        return np.array(solver.getSolution().col_value), min(max(gap, 0.0), 1.0)


class MipPlan:
    """The `Plan` of one run. Each hour's search starts from the plan of the hour before."""

    def __init__(self, settings: MipSettings, patrol: Patrol) -> None:
        self._settings, self._patrol, self._fleet = settings, patrol, fleet_on(patrol)
        self._moves_km = np.zeros((patrol.horizon_hours, patrol.tugs))  # the last plan, an hour on
        self.gap = 0.0
        """The largest of its plans' gaps."""

    def __call__(self, tug_km: Floats, forecast: Forecast) -> Floats:
        fleet, end_km = self._fleet, self._patrol.zone_km / 2
        ready = in_service(forecast, self._patrol)
        order = np.argsort(tug_km, kind="stable") if fleet.alike else np.arange(len(tug_km))
        start_km = np.cumsum([tug_km, *self._moves_km], axis=0).clip(-end_km, end_km)
        program = _Program()
        at = _add_tracks(
            program, np.sort(start_km) if fleet.alike else start_km, fleet, ready, end_km
        )
        for hour, cross_km in zip(*cost_terms(self._settings.cost, forecast), strict=True):
            _add_term(program, self._settings, fleet, at[hour], ready[hour], float(cross_km))
        values, gap = program.solve(self._settings.max_nodes)
        self.gap = max(self.gap, gap)
        tracks_km = np.empty_like(start_km)
        tracks_km[:, order] = values[at]
        tracks_km[0] = tug_km
        for hour, (now_km, next_km) in enumerate(pairwise(tracks_km)):  # undo its tolerance
            next_km[:] = fleet.sail(now_km, next_km, ready[hour]).clip(-end_km, end_km)
        self._moves_km[:-1], self._moves_km[-1] = np.diff(tracks_km[1:], axis=0), 0
        return tracks_km[1:]


def _add_tracks(
    program: _Program, start_km: Floats, fleet: Fleet, ready: Bools, end_km: float
) -> Any:
    """The columns of the positions, as (hour, tug)."""
    at: Any = np.zeros(start_km.shape, int)
    for (hour, tug), km in np.ndenumerate(start_km):
        speeds_kmh = np.array([-fleet.south_kmh[tug], fleet.north_kmh[tug]])
        south_km, north_km = start_km[0, tug] + ready[:hour, tug].sum() * speeds_kmh
        at[hour, tug] = program.column(max(south_km, -end_km), min(north_km, end_km), 0, False, km)
        if hour:
            least, most = speeds_kmh * ready[hour - 1, tug]
            program.rows.append(({at[hour, tug]: 1, at[hour - 1, tug]: -1}, least, most))
        if tug and fleet.alike:
            program.rows.append(({at[hour, tug]: 1, at[hour, tug - 1]: -1}, 0, np.inf))
    return at


def _add_term(
    program: _Program, settings: MipSettings, fleet: Fleet, at: Any, ready: Bools, cross_km: float
) -> None:
    south_km, north_km, _, _, start_km = np.array([program.columns[column] for column in at]).T
    # Each tug's distance from the cross point: at best, at either end of its reach, and in the plan
    # that the search starts from.
    places_km = np.array([np.clip(cross_km, south_km, north_km), south_km, north_km, start_km])
    nearest_km, *far, apart_km = np.where(ready, equivalent_km(cross_km - places_km, fleet), np.inf)
    sure_km = np.maximum(*far).min()  # some tug is this near, whatever the plan
    counts, safe_km = settings.cost == "f3", settings.safe_km
    if sure_km <= safe_km:
        return
    if counts:
        safe_km = max(safe_km - _MARGIN_KM, 0)
        program.fixed_cost += 1  # which a pick earns back, by its cost of -1
    # Only a tug that could be the nearest, or under f3 within the safe distance, gets a binary.
    tugs = np.flatnonzero(nearest_km <= (safe_km if counts else sure_km)).tolist()
    if not tugs:
        return
    first = min(tugs, key=lambda tug: apart_km[tug])
    excess_km = max(apart_km[first] - safe_km, 0)
    if counts:
        picks = {t: program.column(0, 1, -1, True, t == first and not excess_km) for t in tugs}
        paid = {}
    else:
        picks = {t: program.column(0, 1, 0, len(tugs) > 1, t == first) for t in tugs}
        paid = {program.column(0, np.inf, 1, False, excess_km): -1.0}
    program.rows.append((dict.fromkeys(picks.values(), 1), 0 if counts else 1, 1))
    for tug in tugs:
        spare_km = safe_km - fleet.fastest_kmh * fleet.delay_hours[tug]
        for side, far_km, back_kmh in (
            (1, north_km, fleet.south_kmh),
            (-1, south_km, fleet.north_kmh),
        ):
            # weight × (position - cross point) ≤ spare + paid, if the pick binds this tug.
            weight = side * fleet.fastest_kmh / back_kmh[tug]
            # The slack is the "big M": just enough to leave an unpicked tug free.
            if (slack_km := weight * (far_km[tug] - cross_km) - spare_km) > 0:
                binding = [t for t in tugs if side * (t - tug) >= 0] if fleet.alike else [tug]
                row = {at[tug]: weight, **paid, **{picks[t]: slack_km for t in binding}}
                program.rows.append((row, -np.inf, weight * far_km[tug]))
