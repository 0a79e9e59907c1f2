"""The planners and the built-in configurations, by name."""

from importlib.metadata import version

from tfo_service.errors import InputError
from tfo_service.planners.bound import Bound
from tfo_service.planners.dp.planner import Dp
from tfo_service.planners.mip.planner import Mip
from tfo_service.planners.plugins import Plugin, installed_names, installed_plugin, named_plugins
from tfo_service.planners.protocol import Method
from tfo_service.planners.rhga.planner import Rhga
from tfo_service.planners.static import Static

_BUILT_IN: dict[str, type[Method]] = {kind.name: kind for kind in (Static, Rhga, Dp, Mip, Bound)}

CONFIGURATIONS: dict[str, Method] = {
    "static": Static(),
    **{
        f"{cost}-e{power}-r{safe_km}": Rhga(cost=cost, power=power, safe_km=safe_km)
        for cost in ("f1", "f2")
        for power in (1, 2)
        for safe_km in (0, 50, 100)
    },
    **{f"f3-r{safe_km}": Rhga(cost="f3", safe_km=safe_km) for safe_km in (50, 100)},
    "dp-h1": Dp(heuristic="h1"),
    "dp-h2": Dp(heuristic="h2"),
    "mip": Mip(),
    "bound": Bound(),
}


def planner_names() -> list[str]:
    if taken := _BUILT_IN.keys() & named_plugins():
        raise InputError(f'A plug-in may not take the built-in planner\'s name "{min(taken)}".')
    return list(dict.fromkeys([*_BUILT_IN, *named_plugins(), *installed_names()]))


def find_planner(name: str) -> Plugin | None:
    """A built-in planner's version says when its results change, but not when its solver's do."""
    if name in _BUILT_IN:
        return Plugin(_BUILT_IN[name], f"HiGHS {version('highspy')}" if name == Mip.name else "")
    return named_plugins().get(name) or installed_plugin(name)
