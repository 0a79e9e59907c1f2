"""The worked example, whose values are calculated by hand in docs/explanation/model.md."""

from tfo_service import Scenario, Tanker

FOUR = Scenario(
    [
        Tanker("A", -700, 25, 8),
        Tanker("B", 0, 20, 10),
        Tanker("C", 600, 30, 12),
        Tanker("D", 715, -20, 8),
    ]
)
HEADER = "scenario,tanker,position_km,speed_kmh,drift_hours\n"
FOUR_CSV = HEADER + "".join(
    f"worked,{t.label},{t.position_km},{t.speed_kmh},{t.drift_hours}\n" for t in FOUR.tankers
)
