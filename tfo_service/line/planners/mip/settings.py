"""The settings of the mixed integer program."""

from typing import Literal

from pydantic import Field

from tfo_service.core.settings import Real, Settings, Whole


class MipSettings(Settings):
    cost: Literal["f1", "f2", "f3"] = "f2"
    safe_km: Real = Field(default=50, ge=0, le=1e9)
    max_nodes: Whole = Field(default=100, ge=1, le=10**9)
    """For each plan. A limit on nodes, unlike one on time, gives the same plan every time."""
