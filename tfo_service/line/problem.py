"""The paper's problem, as the rest of the service meets it. `core.problem` has the protocol."""

import math
from collections.abc import Callable, Collection, Mapping, Sequence
from typing import Any

from tfo_service.core.problem import Entry, Fetch, ScenarioRows
from tfo_service.core.rows import Rows
from tfo_service.core.runs import Cell, Result, Scoring, Setup
from tfo_service.line import workload
from tfo_service.line.alarms import Heuristic, scoring_of
from tfo_service.line.fleet import fleet_of, model_and_tugs
from tfo_service.line.metrics import LINE_CARD
from tfo_service.line.planners.bound import Bound
from tfo_service.line.planners.protocol import Method, Planner, patrol_of
from tfo_service.line.recording import Hourly, Period, Recording, hourly_from
from tfo_service.line.replay import LineReplay, replay_of, tracks_km
from tfo_service.line.scenario import Scenario, Tanker, scenario_digest
from tfo_service.line.simulation import Run, bound_scores, simulate
from tfo_service.line.siting import LineSiting


class Line:
    """Tankers and tugs on one line, scored by h1 and h2."""

    card = LINE_CARD
    bounds: Collection[str] = (Bound.name,)

    def to_rows(self, scenario: Scenario) -> ScenarioRows:
        tankers = [
            (t.label, float(t.position_km), float(t.speed_kmh), float(t.drift_hours))
            for t in scenario.tankers
        ]
        details: dict[str, Rows] = {}
        if isinstance(scenario, Recording):
            details = {"recordings": [scenario.period], "tanker_hours": scenario.rows()}
        return ScenarioRows(scenario_digest(scenario), tankers, details)

    def from_rows(self, rows: ScenarioRows) -> Scenario:
        tankers = [Tanker(*row) for row in rows.tankers]
        if "recordings" not in rows.details:
            return Scenario(tankers)
        (period,) = (Period(*row) for row in rows.details["recordings"])
        stored = rows.details.get("tanker_hours", ())
        hourly = hourly_from(stored, period, len(Hourly._fields), len(tankers))
        return Recording(tankers, period, hourly)

    def lack(self, model: Mapping[str, Any]) -> None:
        return None

    def refusal(self, planner: Method, setup: Setup, tankers: int) -> str | None:
        if not isinstance(planner, Planner | Bound):
            return f'"{planner.name}" plans at sea, so the study needs a table [sea]'
        model, tugs = model_and_tugs(setup)
        return workload.refusal(planner, patrol_of(model, tugs, tankers), model.final_hour + 1)

    def run_seconds(self, planner: Method, setup: Setup, tankers: int) -> float:
        model, tugs = model_and_tugs(setup)
        return workload.run_seconds(planner, patrol_of(model, tugs, tankers), model.final_hour + 1)

    def shared_seconds(self, setup: Setup, tankers: int) -> float:
        return 0.0

    def run(self, scenario: Scenario, planner: Method, setup: Setup, fetch: Fetch) -> Result:
        model, tugs = model_and_tugs(setup)
        if isinstance(planner, Bound):
            return Result(bound_scores(scenario, planner, tugs, model)._asdict(), [], b"")
        assert isinstance(planner, Planner)
        return result_of(simulate(scenario, planner, tugs=tugs, model=model, seed=setup.seed))

    def scorer(
        self, heuristic: type[Heuristic], setup: Setup, fetch: Fetch
    ) -> Callable[[Scenario, bytes], Scoring]:
        model, tugs = model_and_tugs(setup)
        fleet = fleet_of(model, tugs)
        return lambda scenario, track: scoring_of(
            heuristic, scenario, tracks_km(track, setup), fleet, model
        )

    def replay(self, scenario: Scenario, cell: Cell, result: Result, fetch: Fetch) -> LineReplay:
        return replay_of(scenario, cell, result)

    def siting(self, setup: Setup, sites: Sequence[Entry] | None, fetch: Fetch) -> LineSiting:
        return LineSiting(model_and_tugs(setup)[0], sites)

    def has_usual_bases(self, model: Mapping[str, Any]) -> bool:
        return True


LINE = Line()


def result_of(run: Run) -> Result:
    """The tracks are kept as little-endian 32-bit floats in km, (hour, tug)."""
    scores = {metric.name: getattr(run, metric.name) for metric in LINE.card.metrics}
    distances = (None if math.isnan(km) else km for km in run.tanker_distance_km.tolist())
    tankers = zip(distances, map(int, run.tanker_h1.tolist()), run.tanker_h2.tolist(), strict=True)
    return Result({**scores, "gap": run.gap}, list(tankers), run.tracks_km.astype("<f4").tobytes())
