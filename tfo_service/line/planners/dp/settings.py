"""The settings of dynamic programming."""

from typing import Literal

from pydantic import Field

from tfo_service.core.settings import Real, Settings, Whole


class DpSettings(Settings):
    heuristic: Literal["h1", "h2"] = "h1"
    fuel_weight: Real = Field(default=0, ge=0, le=1e9)
    steps_per_hour: Whole = Field(default=4, ge=1, le=100)
    restarts: Whole = Field(default=8, ge=0, le=10_000)
