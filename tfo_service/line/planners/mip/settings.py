"""The settings of the mixed integer program."""

from typing import Literal

from pydantic import Field

from tfo_service.core.settings import Real, Settings, Whole


class MipSettings(Settings):
    """The settings of `Mip`."""

    cost: Literal["f1", "f2", "f3"] = "f2"
    """The cost function to minimise, as for `Rhga`. f1 and f2 always have the power 1."""
    safe_km: Real = Field(default=50, ge=0, le=1e9)
    """The safe distance r in km. A cross point this near to a tug costs nothing."""
    max_nodes: Whole = Field(default=100, ge=1, le=10**9)
    """The solver stops after this many nodes of its search tree, for each plan.

    A limit on nodes, unlike one on time, gives the same plan every time.
    """
