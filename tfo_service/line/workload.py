"""How long a run would take, and whether to refuse it.

Each setting has a limit of its own, but the work grows with their product.
"""

from contextlib import suppress

from tfo_service.core.limits import MAX_PLAN_HOURS, MAX_RUN_HOURS
from tfo_service.line.planners.protocol import Method, Patrol

_HOUR_SECONDS = 2e-5  # to simulate an hour, whatever the planner


def run_seconds(method: Method, patrol: Patrol, plans: int) -> float:
    """Roughly how long a run of so many plans takes on one core."""
    return plans * (float(method.plan_seconds(patrol)) + _HOUR_SECONDS)


def refusal(method: Method, patrol: Patrol, plans: int) -> str | None:
    """The planner's own reason not to do the patrol, or else that it would take too long."""
    if reason := method.refusal(patrol):
        return reason
    with suppress(Exception):  # a plug-in's estimate may be faulty, and it can run without one
        for what, count, hours in ("run", plans, MAX_RUN_HOURS), ("plan", 1, MAX_PLAN_HOURS):
            if (seconds := run_seconds(method, patrol, count)) > 3600 * hours:
                return (
                    f"one {what} would take about {rough_duration(seconds)}, and the limit is "
                    f"{rough_duration(3600 * hours)}. Lower the planner's settings, horizon_hours"
                    f"{', final_hour' * (count > 1)} or the number of tankers or tugs"
                )
    return None


def rough_duration(seconds: float) -> str:
    """In the largest unit of which there are at least two, or else in seconds."""
    if seconds == 3600:
        return "an hour"
    units = {"years": 365 * 86_400, "days": 86_400, "hours": 3600, "minutes": 60}
    unit = next((unit for unit, size in units.items() if seconds >= 2 * size), "seconds")
    return f"{seconds / units.get(unit, 1):,.0f} {unit}"
