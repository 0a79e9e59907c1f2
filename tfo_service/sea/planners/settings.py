"""What the built-in planners at sea minimise, and on which cells."""

from pydantic import Field

from tfo_service.core.settings import Real, Settings


class SeaCosts(Settings):
    """The settings that `SeaDp` and `SeaRhga` share."""

    fuel_weight: Real = Field(default=0, ge=0, le=1e6)
    """A penalty for each km sailed, in groundings for an hour.

    With 0.001, a tug sails 100 km only if that lowers one tanker's chance of grounding by 0.1 for
    an hour, or by 0.01 for ten.
    """
    doubt: Real = Field(default=0.2, ge=0, le=1)
    """How far a forecast's reach may be off, as a share of it.

    With 0.2, a threat counts as saved within about 80% of a tug's reach, as half saved at the
    reach, and as lost beyond 120%. With 0, the forecast is taken at its word.
    """
    cell_km: Real = Field(default=10, ge=0.1, le=1000)
    """The distance between the places that plans are made of. A long coast gets more."""
    offshore_km: Real = Field(default=50, ge=1, le=20_000)
    """How far from land those places reach."""
