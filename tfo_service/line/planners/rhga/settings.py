"""The RHGA's settings, which its kernel and its twin share."""

from typing import Literal, Self

from pydantic import Field, model_validator

from tfo_service.core.settings import Real, Settings, Whole


class _Cost(Settings):
    cost: Literal["f1", "f2", "f3"] = "f2"
    """The cost function to minimise (the paper's eqs. 2 to 4).

    Each is a sum over the tankers and the coming hours, of a term for the distance D from a cross
    point to the nearest tug. f1 and f2 charge max(0, D^e - r). f1 measures D when the tanker
    crosses the line, and f2 when the alarm comes. f3 is like f2, but charges 1 if D > r.
    """
    power: Real = Field(default=1, ge=0.25, le=4)
    """The power e to which f1 and f2 raise each distance. With f3 it must be 1."""
    safe_km: Real = Field(default=50, ge=0, le=1e9)
    """The safe distance r in km.

    It is subtracted after the power is taken, as the paper prints it, so it hardly matters when the
    power is 2.
    """

    @model_validator(mode="after")
    def _check_power(self) -> Self:
        if self.cost == "f3" and self.power != 1:
            raise ValueError('power has no effect on cost "f3"; leave it out')
        return self


class Evolution(Settings):
    """The settings of the search, on the line and at sea. The defaults are the paper's table 2."""

    population: Whole = Field(default=50, ge=2, le=5000)
    """The number of chromosomes."""
    kept: Whole = Field(default=10, ge=1)
    """How many chromosomes survive each iteration and become parents."""
    elite: Whole = Field(default=10, ge=0)
    """How many of the best chromosomes are spared from mutation."""
    mutation_rate: Real = Field(default=0.1, ge=0, le=1)
    """The probability of a mutation, which replaces a gene with a random one."""
    iterations: Whole = Field(default=200, ge=0, le=100_000)
    """The number of rounds of selection, breeding and mutation for each plan."""
    mutation: Literal["gene", "chromosome"] = "gene"
    """Whether `mutation_rate` applies to each gene, or to each chromosome.

    With "chromosome", a mutation replaces one gene. That follows the paper's wording, but only
    "gene" reproduces its results.
    """
    warm_start: bool = False
    """Whether each hour's first population includes the plan of the hour before."""

    @model_validator(mode="after")
    def _check_consistent(self) -> Self:
        if self.kept >= self.population:
            raise ValueError(f"kept ({self.kept}) must be below population ({self.population})")
        if self.elite > self.population:
            raise ValueError(f"elite ({self.elite}) is above population ({self.population})")
        return self


class RhgaSettings(Evolution, _Cost):
    """The settings of `Rhga`. The defaults are those of f2-e1-r50."""
