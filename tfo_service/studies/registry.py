"""Finding a planner by its name, whether it is built in or plugged in."""

from importlib.metadata import version

from tfo_service.line.planners.mip.planner import Mip
from tfo_service.studies.built_in_planners import CONFIGURATIONS, PLANNERS
from tfo_service.studies.plugins import PLANNER, Plugin, find_plugin, plugin_names


def planner_names() -> list[str]:
    """Of all that can be found: built in, named by the user, and installed."""
    return list(dict.fromkeys([*PLANNERS, *plugin_names(PLANNER)]))


def find_planner(name: str) -> Plugin | None:
    """A built-in planner's version says when its results change, but not when its solver's do."""
    if name in PLANNERS:
        return Plugin(PLANNERS[name], f"HiGHS {version('highspy')}" if name == Mip.name else "")
    return find_plugin(PLANNER, name)


def is_built_in(configuration: str) -> bool:
    """Whether a study file can name this configuration without describing it."""
    return configuration in CONFIGURATIONS
