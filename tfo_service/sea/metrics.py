"""The scores at sea, and the words for them. Loading this loads no NumPy."""

from collections.abc import Iterator

from tfo_service.core.problem import Metric, Scorecard, Words
from tfo_service.core.runs import Definition
from tfo_service.line.metrics import SAILED

LEADING = "groundings", "oil_at_risk_tonnes"
TANKER_SCORES = "groundings", "groundings_unaided", "groundings_hopeless", "oil_at_risk_tonnes"
"""Those of which each tanker has its part."""
OUTSIDE = "outside_weather", "outside_area"
"""No scores, but warnings: the shares of a run's members that left the weather and the chart."""
STORM = 0.15
"""The groundings that a storm leaves to a good fleet. `benchmarks.rare_events` tries the value."""
_CARGO_TONNES = 30_000

SEA_METRICS = (
    Metric("groundings", "tankers that would ground", tail=STORM),
    Metric("groundings_unaided", "tankers that would ground with no tug", tail=STORM),
    Metric("groundings_hopeless", "tankers that would ground wherever the tugs were", tail=STORM),
    Metric("oil_at_risk_tonnes", "cargo that would ground, tonnes", tail=STORM * _CARGO_TONNES),
    SAILED,
)

_WORDS = Words(
    where="at sea",
    verb="prevents",
    gerund="Preventing",
    things="groundings",
    title="Share of groundings prevented, of those that would happen with no tug",
    loss="groundings",
    nothing="In these scenarios no tanker would ground even with no tug, so there is no share to "
    "prevent. That does not show the coast to be safe: other scenarios may hold groundings.",
)
_OUTSIDE_WARNINGS = (
    "In {runs}, drifting tankers left the area of the weather: {share} of all members. The "
    "values at its edge were used there.",
    "In {runs}, drifting tankers ended beyond the study's area: {share} of all members. They "
    "count as afloat, so give a larger area in [sea] if there is land that way.",
)


def _cautions(study: Definition) -> Iterator[str]:
    weather = study.model["sea"]["weather"]
    if "set" not in study.traffic:
        yield "The traffic is synthetic: it is drawn at random, and is no record of real ships."
    if weather == "synthetic":
        yield "The weather is synthetic: it is made up, and is no record of real weather."
    elif "digest" not in weather:
        yield "The weather is made up: it is steady, the same everywhere and at all times."
    else:
        from tfo_service.sea.model import SeaModel
        from tfo_service.sea.timing import is_weather_shared

        if is_weather_shared(SeaModel.of(study.model), study.scenario_count):
            yield (
                "The stored weather is so short that the scenarios share it. The results and their "
                "intervals hold for that weather alone, and not for the climate."
            )


SEA_CARD = Scorecard(
    problem="sea",
    metrics=SEA_METRICS,
    lead=LEADING,
    all_hours=LEADING,
    words=_WORDS,
    at_stake="groundings_unaided",
    hopeless="groundings_hopeless",
    own_tail=0,
    cautions=_cautions,
    warnings=dict(zip(OUTSIDE, _OUTSIDE_WARNINGS, strict=True)),
)
