"""Tug fleet optimisation. The names in `__all__` are the whole public Python interface."""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from tfo_service.analysis.figures import run_figure, study_figure
    from tfo_service.analysis.frames import compare, read_view
    from tfo_service.model.cross_points import Forecast
    from tfo_service.model.fleet import Tug
    from tfo_service.model.parameters import Model
    from tfo_service.model.scenario import Scenario, Tanker
    from tfo_service.planners.dp.planner import Dp
    from tfo_service.planners.mip.planner import Mip
    from tfo_service.planners.protocol import Patrol, Planner
    from tfo_service.planners.rhga.planner import Rhga
    from tfo_service.planners.static import Static
    from tfo_service.simulation import Run, lower_bound, simulate
    from tfo_service.traffic.random import random_scenario

__version__ = "0.1.0"
__all__ = [
    "Dp",
    "Forecast",
    "Mip",
    "Model",
    "Patrol",
    "Planner",
    "Rhga",
    "Run",
    "Scenario",
    "Static",
    "Tanker",
    "Tug",
    "compare",
    "lower_bound",
    "random_scenario",
    "read_view",
    "run_figure",
    "simulate",
    "study_figure",
]

# Imported on first use, so that `tfo --help` does not wait for NumPy.
_HOMES = {
    "Forecast": "model.cross_points",
    "Dp": "planners.dp.planner",
    "Mip": "planners.mip.planner",
    "lower_bound": "simulation",
    "Model": "model.parameters",
    "Patrol": "planners.protocol",
    "Planner": "planners.protocol",
    "Rhga": "planners.rhga.planner",
    "Run": "simulation",
    "Scenario": "model.scenario",
    "Static": "planners.static",
    "Tanker": "model.scenario",
    "Tug": "model.fleet",
    "random_scenario": "traffic.random",
    "simulate": "simulation",
    "compare": "analysis.frames",
    "read_view": "analysis.frames",
    "run_figure": "analysis.figures",
    "study_figure": "analysis.figures",
}


def __getattr__(name: str) -> object:
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
