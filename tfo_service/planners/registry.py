"""The planners and the built-in configurations, by name."""

from tfo_service.errors import InputError
from tfo_service.planners.plugins import Plugin, installed_names, installed_plugin, named_plugins
from tfo_service.planners.protocol import Planner
from tfo_service.planners.rhga.planner import Rhga
from tfo_service.planners.static import Static

_BUILT_IN: dict[str, type[Planner]] = {Static.name: Static, Rhga.name: Rhga}

CONFIGURATIONS: dict[str, Planner] = {
    "static": Static(),
    **{
        f"{cost}-e{power}-r{safe_km}": Rhga(cost=cost, power=power, safe_km=safe_km)
        for cost in ("f1", "f2")
        for power in (1, 2)
        for safe_km in (0, 50, 100)
    },
    **{f"f3-r{safe_km}": Rhga(cost="f3", safe_km=safe_km) for safe_km in (50, 100)},
}


def planner_names() -> list[str]:
    if taken := _BUILT_IN.keys() & named_plugins():
        raise InputError(f'A plug-in may not take the built-in planner\'s name "{min(taken)}".')
    return list(dict.fromkeys([*_BUILT_IN, *named_plugins(), *installed_names()]))


def find_planner(name: str) -> Plugin | None:
    """A built-in planner has no digest: its version alone says when its results change."""
    if name in _BUILT_IN:
        return Plugin(_BUILT_IN[name], "")
    return named_plugins().get(name) or installed_plugin(name)
