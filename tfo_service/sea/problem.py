"""The problem at sea, as the rest of the service meets it. `core.problem` has the protocol.

The kernels and the extra "sea" are loaded only when a run is computed or replayed.
"""

from collections.abc import Callable, Collection, Mapping
from functools import cache
from importlib.util import find_spec
from typing import TYPE_CHECKING, Any

from tfo_service.core.problem import Fetch, ScenarioRows
from tfo_service.core.runs import Cell, Result, Scoring, Setup
from tfo_service.core.tugs import on_line
from tfo_service.errors import TfoError
from tfo_service.line import workload
from tfo_service.line.alarms import Heuristic, judged
from tfo_service.line.planners.protocol import Method, Patrol, Planner, patrol_of
from tfo_service.line.planners.static import Static
from tfo_service.sea.metrics import SEA_CARD
from tfo_service.sea.model import VERSION, SeaModel
from tfo_service.sea.planners.protocol import SeaPlanner
from tfo_service.sea.scenario import SeaScenario

if TYPE_CHECKING:
    from tfo_service.sea.replay import SeaReplay
    from tfo_service.sea.situation import Latest

NEEDS_ROUTE = 'Put a line such as route = "north-norway", or a file\'s name, under [scenarios]'
_STEP_SECONDS, _SCENARIO_SECONDS, _MEMBER_SECONDS, _HOUR_SECONDS = 5e-9, 5e-3, 3e-7, 1e-4


class AtSea:
    """Tankers and tugs on a chart, scored by the chance of a grounding."""

    card = SEA_CARD
    bounds: Collection[str] = ()

    def to_rows(self, scenario: SeaScenario) -> ScenarioRows:
        return scenario.rows

    def from_rows(self, rows: ScenarioRows) -> SeaScenario:
        return SeaScenario.from_rows(rows)

    def lack(self, model: Mapping[str, Any]) -> str | None:
        if (version := model["sea"]["version"]) != VERSION:
            return f"it needs the model at sea in version {version}, and this is version {VERSION}"
        if not _has_shapely():
            return 'it needs the extra "sea", which pip install ".[sea]" adds'
        return None

    def refusal(self, planner: Method, setup: Setup, tankers: int) -> str | None:
        model = SeaModel.of(setup.model)
        if not isinstance(planner, Planner | SeaPlanner):
            return f'"{planner.name}" holds for the line alone'
        if isinstance(planner, Planner) and type(planner) is not Static and not model.sea.route:
            return f"it plans on a route, and the study has none. {NEEDS_ROUTE}"
        return workload.refusal(planner, _patrol(model, setup, tankers), model.last_alarm)

    def run_seconds(self, planner: Method, setup: Setup, tankers: int) -> float:
        model = SeaModel.of(setup.model)
        seconds = workload.run_seconds(planner, _patrol(model, setup, tankers), model.last_alarm)
        each_hour = _HOUR_SECONDS + tankers * model.sea.drift.members * _MEMBER_SECONDS
        return seconds + model.last_alarm * each_hour

    def shared_seconds(self, setup: Setup, tankers: int) -> float:
        model = SeaModel.of(setup.model)
        drift = model.sea.drift
        steps = drift.members * drift.hours * 60 // (drift.step_minutes or 60)
        return _SCENARIO_SECONDS + model.last_alarm * tankers * steps * _STEP_SECONDS

    def run(self, scenario: SeaScenario, planner: Method, setup: Setup, fetch: Fetch) -> Result:
        from tfo_service.sea.simulation import simulate

        situation, fleet = _latest().prepared(scenario, setup, fetch)
        return simulate(situation, planner, fleet)

    def scorer(
        self, heuristic: type[Heuristic], setup: Setup, fetch: Fetch
    ) -> Callable[[SeaScenario, bytes], Scoring]:
        def score(scenario: SeaScenario, track: bytes) -> Scoring:
            alarms = _replay(_latest(), scenario, "", setup, track, fetch).alarms()
            return judged(heuristic, alarms, [tanker.label for tanker in scenario.tankers])

        return score

    def replay(
        self, scenario: SeaScenario, cell: Cell, result: Result, fetch: Fetch
    ) -> "SeaReplay":
        if lack := self.lack(cell.setup.model):
            raise TfoError(f"The run cannot be shown: {lack}.")
        from tfo_service.sea.replay import SeaReplay

        return SeaReplay.of(scenario, cell, result.track, fetch)


SEA = AtSea()


@cache
def _has_shapely() -> bool:
    return find_spec("shapely") is not None


@cache
def _latest() -> "Latest":
    """For the one thread of a process that computes."""
    from tfo_service.sea.situation import Latest

    return Latest()


def _patrol(model: SeaModel, setup: Setup, tankers: int) -> Patrol:
    tugs = tuple(on_line(tug, None) for tug in setup.fleet or ())
    return patrol_of(model.line, tugs or setup.tugs, tankers)


def _replay(
    latest: "Latest", scenario: SeaScenario, label: str, setup: Setup, track: bytes, fetch: Fetch
) -> "SeaReplay":
    from tfo_service.sea.replay import SeaReplay
    from tfo_service.sea.simulation import tracks_from

    return SeaReplay(
        label, *latest.prepared(scenario, setup, fetch), tracks_from(track, setup.tugs)
    )
