"""The RHGA's settings, which its kernel and its twin share."""

from typing import Literal, Self

from pydantic import Field, model_validator

from tfo_service.core.settings import Real, Settings, Whole


class RhgaSettings(Settings):
    """The defaults are the paper's GA with f2-e1-r50."""

    cost: Literal["f1", "f2", "f3"] = "f2"
    power: Real = Field(default=1, ge=0.25, le=4)
    safe_km: Real = Field(default=50, ge=0, le=1e9)
    population: Whole = Field(default=50, ge=2, le=5000)
    kept: Whole = Field(default=10, ge=1)
    elite: Whole = Field(default=10, ge=0)
    mutation_rate: Real = Field(default=0.1, ge=0, le=1)
    iterations: Whole = Field(default=200, ge=0, le=100_000)
    mutation: Literal["gene", "chromosome"] = "gene"
    warm_start: bool = False

    @model_validator(mode="after")
    def _check_consistent(self) -> Self:
        if self.kept >= self.population:
            raise ValueError(f"kept ({self.kept}) must be below population ({self.population})")
        if self.elite > self.population:
            raise ValueError(f"elite ({self.elite}) is above population ({self.population})")
        if self.cost == "f3" and self.power != 1:
            raise ValueError('power has no effect on cost "f3"; leave it out')
        return self
