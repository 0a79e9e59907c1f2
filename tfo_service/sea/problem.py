"""The problem at sea, as the rest of the service meets it. `core.problem` has the protocol.

The kernels and the extra "sea" are loaded only when a run is computed or replayed.
"""

from collections.abc import Callable, Collection, Mapping, Sequence
from functools import cache
from importlib.util import find_spec
from typing import TYPE_CHECKING, Any

from tfo_service.core.limits import MAX_RUN_HOURS
from tfo_service.core.problem import Entry, Fetch, ScenarioRows
from tfo_service.core.runs import Cell, Result, Scoring, Setup
from tfo_service.core.tugs import on_line
from tfo_service.errors import InputError, TfoError
from tfo_service.line import workload
from tfo_service.line.alarms import Heuristic, judged
from tfo_service.line.planners.protocol import Method, Patrol, Planner, patrol_of
from tfo_service.line.planners.static import Static
from tfo_service.sea.metrics import SEA_CARD
from tfo_service.sea.model import VERSION, SeaModel
from tfo_service.sea.planners.bound.method import SeaBound
from tfo_service.sea.planners.protocol import SeaPlanner
from tfo_service.sea.scenario import SeaScenario

if TYPE_CHECKING:
    from tfo_service.sea.replay import SeaReplay
    from tfo_service.sea.siting import SeaSiting
    from tfo_service.sea.situation import Latest

NEEDS_ROUTE = 'Put a line such as route = "north-norway", or a file\'s name, under [scenarios]'
_MAX_TANKER_HOURS, _MAX_FORECAST_MEMBERS = 2_000_000, 1_000_000
_STEP_SECONDS, _SCENARIO_SECONDS, _MEMBER_SECONDS, _HOUR_SECONDS = 5e-9, 5e-3, 3e-7, 1e-4


class AtSea:
    """Tankers and tugs on a chart, scored by the chance of a grounding."""

    card = SEA_CARD
    bounds: Collection[str] = (SeaBound.name,)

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
        if not isinstance(planner, Planner | SeaPlanner | SeaBound):
            return f'"{planner.name}" holds for the line alone'
        if isinstance(planner, Planner) and type(planner) is not Static and not model.sea.route:
            return f"it plans on a route, and the study has none. {NEEDS_ROUTE}"
        patrol = _patrol(model, setup, tankers)
        return _excess(model, planner, tankers) or workload.refusal(
            planner, patrol, model.last_alarm
        )

    def run_seconds(self, planner: Method, setup: Setup, tankers: int) -> float:
        model = SeaModel.of(setup.model)
        seconds = workload.run_seconds(planner, _patrol(model, setup, tankers), model.last_alarm)
        each_hour = _HOUR_SECONDS + tankers * model.sea.drift.members * _MEMBER_SECONDS
        return seconds + model.last_alarm * each_hour + _forecast_seconds(model, planner, tankers)

    def shared_seconds(self, setup: Setup, tankers: int) -> float:
        model = SeaModel.of(setup.model)
        return _SCENARIO_SECONDS + _drift_seconds(model, tankers * model.sea.drift.members)

    def run(self, scenario: SeaScenario, planner: Method, setup: Setup, fetch: Fetch) -> Result:
        from tfo_service.sea.simulation import simulate

        if excess := _excess(SeaModel.of(setup.model), planner, len(scenario.tankers)):
            raise InputError(excess)
        situation, fleet = _latest().prepared(scenario, setup, fetch)
        return simulate(situation, planner, fleet)

    def scorer(
        self, heuristic: type[Heuristic], setup: Setup, fetch: Fetch
    ) -> Callable[[SeaScenario, bytes], Scoring]:
        def score(scenario: SeaScenario, track: bytes) -> Scoring:
            from tfo_service.sea.replay import SeaReplay
            from tfo_service.sea.simulation import tracks_from

            situation, fleet = _latest().prepared(scenario, setup, fetch)
            alarms = SeaReplay("", situation, fleet, tracks_from(track, setup.tugs)).alarms()
            return judged(heuristic, alarms, [tanker.label for tanker in scenario.tankers])

        return score

    def replay(
        self, scenario: SeaScenario, cell: Cell, result: Result, fetch: Fetch
    ) -> "SeaReplay":
        if lack := self.lack(cell.setup.model):
            raise TfoError(f"The run cannot be shown: {lack}.")
        from tfo_service.sea.replay import SeaReplay

        return SeaReplay.of(scenario, cell, result.track, fetch)

    def siting(self, setup: Setup, sites: Sequence[Entry] | None, fetch: Fetch) -> "SeaSiting":
        from tfo_service.sea.siting import SeaSiting

        return SeaSiting(setup, sites, fetch)

    def has_usual_bases(self, model: Mapping[str, Any]) -> bool:
        return bool(model["sea"]["route"])


SEA = AtSea()


@cache
def _has_shapely() -> bool:
    return find_spec("shapely") is not None


@cache
def _latest() -> "Latest":
    """For the one thread of a process that computes."""
    from tfo_service.sea.situation import Latest

    return Latest()


def _drift_seconds(model: SeaModel, members_an_hour: int) -> float:
    steps = model.sea.drift.hours * 60 // (model.sea.drift.step_minutes or 60)
    return model.last_alarm * members_an_hour * steps * _STEP_SECONDS


def _forecast_members(model: SeaModel, planner: Method, tankers: int) -> int:
    starts = tankers * (model.line.horizon_hours + 1)
    return starts * model.sea.forecast_members * isinstance(planner, SeaPlanner)


def _forecast_seconds(model: SeaModel, planner: Method, tankers: int) -> float:
    return _drift_seconds(model, _forecast_members(model, planner, tankers))


def _excess(model: SeaModel, planner: Method, tankers: int) -> str | None:
    """Each setting has a limit of its own, but memory and time grow with their products."""
    if tankers * (model.last_alarm + model.line.horizon_hours) > _MAX_TANKER_HOURS:
        return f"tankers × (final_hour + horizon_hours) may be at most {_MAX_TANKER_HOURS:,} at sea"
    if (forecast := _forecast_members(model, planner, tankers)) > _MAX_FORECAST_MEMBERS:
        return (
            f"tankers × horizon_hours × forecast_members may be at most {_MAX_FORECAST_MEMBERS:,}"
        )
    seconds = _drift_seconds(model, forecast + tankers * model.sea.drift.members)
    if seconds > 3600 * MAX_RUN_HOURS:
        return (
            f"one run's drifts would take about {workload.rough_duration(seconds)}, and the limit "
            f"is {MAX_RUN_HOURS} hours. Lower the members, the tankers or the hours"
        )
    return None


def _patrol(model: SeaModel, setup: Setup, tankers: int) -> Patrol:
    tugs = tuple(on_line(tug, None) for tug in setup.fleet or ())
    return patrol_of(model.line, tugs or setup.tugs, tankers)
