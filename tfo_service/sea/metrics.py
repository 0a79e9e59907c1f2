"""The names of the scores at sea. Loading this loads no NumPy."""

from tfo_service.core.problem import Metric
from tfo_service.line.metrics import SAILED

LEADING = "groundings", "oil_at_risk_tonnes"
TANKER_SCORES = "groundings", "groundings_unaided", "groundings_hopeless", "oil_at_risk_tonnes"
"""Those of which each tanker has its part."""
OUTSIDE_WEATHER = "outside_weather"
"""No score, but a warning: the share of a run's members that left the area of the weather."""

SEA_METRICS = (
    Metric("groundings", "tankers that would ground"),
    Metric("groundings_unaided", "tankers that would ground with no tug"),
    Metric("groundings_hopeless", "tankers that would ground wherever the tugs were"),
    Metric("oil_at_risk_tonnes", "cargo that would ground, tonnes"),
    SAILED,
)
