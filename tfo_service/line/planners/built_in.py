"""The planners that come with the program, and the configurations that have names."""

from collections.abc import Mapping

from tfo_service.errors import InputError, suggest
from tfo_service.line.planners.bound import Bound
from tfo_service.line.planners.dp.planner import Dp
from tfo_service.line.planners.mip.planner import Mip
from tfo_service.line.planners.protocol import Method, Planner
from tfo_service.line.planners.rhga.planner import Rhga
from tfo_service.line.planners.static import Static

PLANNERS: dict[str, type[Method]] = {kind.name: kind for kind in (Static, Rhga, Dp, Mip, Bound)}
CONFIGURATIONS: dict[str, Method] = {
    # The paper's 15 configurations come first, in the order of its table 3.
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


def planner_from(given: Planner | str, others: Mapping[str, Method] | None = None) -> Planner:
    """A planner as it is, or the one that a built-in configuration, or one of `others`, names."""
    if isinstance(given, Planner):
        return given
    found = (others or {}).get(given) if isinstance(given, str) else given
    if isinstance(found, Method) and not isinstance(found, Planner | Bound):
        raise InputError(f'"{found.name}" plans at sea, so it works only in a study with [sea].')
    if not isinstance(given, str):
        raise InputError(
            f'A planner is a name such as "static", or an instance such as Static(), not {given!r}.'
        )
    known = {**CONFIGURATIONS, **(others or {})}
    planners = {name: found for name, found in known.items() if isinstance(found, Planner)}
    if given not in planners:
        raise InputError(f'No configuration "{given}" makes plans. {suggest(given, planners)}')
    return planners[given]
