"""Tug fleet optimisation. The names in `__all__` are the whole public Python interface."""

from importlib import import_module
from typing import TYPE_CHECKING

from tfo_service.version import __version__ as __version__

if TYPE_CHECKING:
    from tfo_service.core.tugs import Tug
    from tfo_service.errors import Error, InputError
    from tfo_service.library.advising import Advice, advise
    from tfo_service.library.ais_reports import example_ais, inspect_ais, read_ais
    from tfo_service.library.basing import Bases
    from tfo_service.library.database import Database
    from tfo_service.library.drifting import Drift, drift
    from tfo_service.library.planner_list import list_planners
    from tfo_service.library.shortcuts import compare, read_view, run_figure, study_figure
    from tfo_service.library.study import Study
    from tfo_service.library.weather_reports import inspect_weather
    from tfo_service.line.alarms import Alarms, Heuristic
    from tfo_service.line.cross_points import Forecast
    from tfo_service.line.model import Model
    from tfo_service.line.planners.dp.planner import Dp
    from tfo_service.line.planners.mip.planner import Mip
    from tfo_service.line.planners.protocol import Patrol, Planner
    from tfo_service.line.planners.rhga.planner import Rhga
    from tfo_service.line.planners.static import Static
    from tfo_service.line.scenario import Scenario, Tanker
    from tfo_service.line.simulation import Run, lower_bound, simulate
    from tfo_service.sea.alarms import SeaAlarms
    from tfo_service.sea.planners.dp.planner import SeaDp
    from tfo_service.sea.planners.protocol import SeaForecast, SeaPatrol, SeaPlanner
    from tfo_service.sea.planners.rhga.planner import SeaRhga
    from tfo_service.traffic.random import random_scenario

__all__ = [
    "Advice",
    "Alarms",
    "Bases",
    "Database",
    "Dp",
    "Drift",
    "Error",
    "Forecast",
    "Heuristic",
    "InputError",
    "Mip",
    "Model",
    "Patrol",
    "Planner",
    "Rhga",
    "Run",
    "Scenario",
    "SeaAlarms",
    "SeaDp",
    "SeaForecast",
    "SeaPatrol",
    "SeaPlanner",
    "SeaRhga",
    "Static",
    "Study",
    "Tanker",
    "Tug",
    "advise",
    "compare",
    "drift",
    "example_ais",
    "inspect_ais",
    "inspect_weather",
    "list_planners",
    "lower_bound",
    "random_scenario",
    "read_ais",
    "read_view",
    "run_figure",
    "simulate",
    "study_figure",
]

# Imported on first use, so that `tfo --help` does not wait for NumPy.
_HOMES = {
    "core.tugs": ["Tug"],
    "errors": ["Error", "InputError"],
    "library.advising": ["Advice", "advise"],
    "library.ais_reports": ["example_ais", "inspect_ais", "read_ais"],
    "library.basing": ["Bases"],
    "library.database": ["Database"],
    "library.drifting": ["Drift", "drift"],
    "library.planner_list": ["list_planners"],
    "library.shortcuts": ["compare", "read_view", "run_figure", "study_figure"],
    "library.study": ["Study"],
    "library.weather_reports": ["inspect_weather"],
    "line.alarms": ["Alarms", "Heuristic"],
    "line.cross_points": ["Forecast"],
    "line.model": ["Model"],
    "line.planners.dp.planner": ["Dp"],
    "line.planners.mip.planner": ["Mip"],
    "line.planners.protocol": ["Patrol", "Planner"],
    "line.planners.rhga.planner": ["Rhga"],
    "line.planners.static": ["Static"],
    "line.scenario": ["Scenario", "Tanker"],
    "line.simulation": ["Run", "lower_bound", "simulate"],
    "sea.alarms": ["SeaAlarms"],
    "sea.planners.protocol": ["SeaForecast", "SeaPatrol", "SeaPlanner"],
    "sea.planners.dp.planner": ["SeaDp"],
    "sea.planners.rhga.planner": ["SeaRhga"],
    "traffic.random": ["random_scenario"],
}


def __getattr__(name: str) -> object:
    for home, names in _HOMES.items():
        if name in names:
            return getattr(import_module(f"{__name__}.{home}"), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
