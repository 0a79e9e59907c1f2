"""How a ship drifts, and the ship."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from tfo_service.core.settings import Real, Settings, Whole

MAX_HOURS = 336
MAX_MEMBERS = 10_000_000
StepMinutes = Literal[1, 2, 3, 4, 5, 6, 10, 12, 15, 20, 30, 60]
ShoreKm = Annotated[Real, Field(ge=0, le=50)]

# The standard deviations between members at a spread of 1.
SPEED_SPREAD = 0.2
ANGLE_SPREAD_DEG = 15
CURRENT_SPREAD_MS = 0.1


class Drifting(Settings):
    """What one drift and a study's drifts both have."""

    model: Literal["ship", "leeway"] = "ship"
    leeway: Real = Field(default=0.04, ge=0, le=0.2)
    angle_deg: Real = Field(default=10, ge=0, le=90)
    spread: Real = Field(default=1, ge=0, le=5)
    hours: Whole = Field(default=48, ge=1, le=MAX_HOURS)
    step_minutes: StepMinutes | None = None
    """By default it follows from the weather's grids."""


class DriftSettings(Drifting):
    members: Whole = Field(default=1000, ge=1, le=MAX_MEMBERS)
    shore_km: ShoreKm = 1
    seed: Whole = Field(default=0, ge=0, lt=2**63)


class Ship(Settings):
    """The default is a loaded Aframax."""

    length_m: Real = Field(default=245, ge=10, le=500)
    beam_m: Real = Field(default=42, ge=1, le=130)
    draught_m: Real = Field(default=15, ge=0.3, le=35)
    height_m: Real = Field(default=24.5, gt=0, le=120)
    """From the keel to the deck, with what stands on it spread over its length."""

    @model_validator(mode="after")
    def _is_shipshape(self) -> Self:
        if self.height_m <= self.draught_m:
            raise ValueError("the height is from the keel, so it must be more than the draught")
        if max(self.beam_m, self.draught_m) >= self.length_m:
            raise ValueError("the length comes first, and must be more than the beam and draught")
        return self


def loaded_tanker(length_m: float) -> dict[str, float]:
    """The usual measures for this length."""
    usual = length_m, length_m / 5.8, 0.063 * length_m, 4 + 0.084 * length_m
    return {name: round(own, 1) for name, own in zip(Ship.model_fields, usual, strict=True)}
