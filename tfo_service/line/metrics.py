"""The names of the line's scores. Loading this loads no NumPy."""

from tfo_service.core.problem import Metric, Scorecard, Words

SCORED_HOUR = "h1", "h2"
"""The paper's two heuristics, for the one alarm that follows the last hour of planning."""
ALL_HOURS = "h1_all_hours", "h2_all_hours"
SAILED = Metric("sailed_km", "distance sailed")

LINE_METRICS = (
    Metric("h1", "tankers out of reach", unit=1),
    Metric("h2", "squared distance beyond a slow tug's reach, km²"),
    Metric("h1_all_hours", "tankers out of reach, over all hours"),
    Metric("h2_all_hours", "squared distance beyond a slow tug's reach over all hours, km²"),
    SAILED,
)

_WORDS = Words(
    where="on the line",
    verb="reaches",
    gerund="Reaching",
    things="tankers",
    title="Share of tankers reached in time",
    loss="tankers out of reach",
    nothing="No tanker has been scored, so there is no share reached.",
)
LINE_CARD = Scorecard("line", LINE_METRICS, SCORED_HOUR, ALL_HOURS, _WORDS)
