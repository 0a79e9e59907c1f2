"""The planners and the built-in configurations, by name."""

from tfo_service.planners.protocol import Planner
from tfo_service.planners.rhga.planner import Rhga
from tfo_service.planners.static import Static

PLANNERS: dict[str, type[Planner]] = {Static.name: Static, Rhga.name: Rhga}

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
