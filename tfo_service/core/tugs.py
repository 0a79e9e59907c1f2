"""A tug, as a user describes it."""

from collections.abc import Sequence
from typing import Annotated, Any, Self

from pydantic import BeforeValidator, Field, model_validator

from tfo_service.core.limits import MAX_DRIFT_HOURS, MAX_SPEED_KMH
from tfo_service.core.settings import Real, Settings, Whole


def _as_spells(value: Any) -> Any:
    is_pairs = isinstance(value, list | tuple) and all(
        isinstance(spell, list | tuple) and len(spell) == 2 for spell in value
    )
    if not is_pairs:
        raise ValueError("must be pairs of hours, from and until, such as [[6, 18]]")
    return tuple(map(tuple, value))


_Speed = Annotated[Real, Field(ge=0.1, le=MAX_SPEED_KMH)]
_Hour = Annotated[Whole, Field(ge=0, le=10**6)]


class Tug(Settings):
    """One tug of a fleet. What is left out is as the model has it."""

    name: str = ""
    base_km: Real | None = None
    max_speed_kmh: _Speed | None = None
    min_speed_kmh: Annotated[Real, Field(ge=0, le=MAX_SPEED_KMH)] | None = None
    north_speed_kmh: _Speed | None = None
    """Takes the place of `max_speed_kmh` on the way north."""
    south_speed_kmh: _Speed | None = None
    mobilisation_hours: Real = Field(default=0, ge=0, le=MAX_DRIFT_HOURS)
    hook_up_hours: Real = Field(default=0, ge=0, le=MAX_DRIFT_HOURS)
    out_of_service: Annotated[tuple[tuple[_Hour, _Hour], ...], BeforeValidator(_as_spells)] = ()
    """Pairs of hours. From the first until the second it lies still and answers no alarm."""

    @model_validator(mode="after")
    def _check_spells(self) -> Self:
        for start, end in self.out_of_service:
            if end <= start:
                raise ValueError(f"out_of_service [{start}, {end}] must end after it starts")
        return self


Tugs = int | Sequence[Tug]
"""So many of the model's tugs, or each one described."""
