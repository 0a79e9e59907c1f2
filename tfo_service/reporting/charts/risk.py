"""The classes into which maps and charts sort a tanker's chance to ground."""

from typing import NamedTuple


class RiskClass(NamedTuple):
    highest: float
    label: str
    colour: str
    """Each is darker than the one before, so their order shows without colour vision."""
    length_px: int
    """Of a tanker on a chart."""


RISK_CLASSES = (
    RiskClass(0.0, "0%", "#ffffff", 13),
    RiskClass(0.1, "Up to 10%", "#fee391", 17),
    RiskClass(0.5, "Up to 50%", "#fd8d3c", 23),
    RiskClass(1.0, "Over 50%", "#99000d", 29),
)
REACH_HOURS = 6, 12
