"""A tug, as a user describes it."""

from collections.abc import Mapping, Sequence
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
    """One tug of a fleet. Every field is optional, and `Tug()` is one of the model's own tugs."""

    name: str = ""
    """The tug's name. By default it is its number in the fleet, counting from 1."""
    base_km: Real | None = None
    """Where the tug starts, in km north of the zone's middle.

    By default the zone is cut into one equal part for each tug, from south to north, and the tug
    starts in the middle of its part.
    """
    max_speed_kmh: _Speed | None = None
    """The tug's full speed in km/h. By default it is the model's `tug_max_speed_kmh`."""
    min_speed_kmh: Annotated[Real, Field(ge=0, le=MAX_SPEED_KMH)] | None = None
    """The tug's speed in bad weather, in km/h, which h2 uses.

    By default it is the model's `tug_min_speed_kmh`, or the tug's full speed if that is lower.
    """
    north_speed_kmh: _Speed | None = None
    """The tug's full speed on its way north, in km/h. By default it is `max_speed_kmh`."""
    south_speed_kmh: _Speed | None = None
    """The tug's full speed on its way south, in km/h. By default it is `max_speed_kmh`."""
    mobilisation_hours: Real = Field(default=0, ge=0, le=MAX_DRIFT_HOURS)
    """The hours that the tug needs to get going after an alarm. They do not slow its patrol."""
    hook_up_hours: Real = Field(default=0, ge=0, le=MAX_DRIFT_HOURS)
    """The hours that the tug needs to attach a tow, once it has reached the cross point."""
    out_of_service: Annotated[tuple[tuple[_Hour, _Hour], ...], BeforeValidator(_as_spells)] = ()
    """The periods in which the tug lies still and answers no alarm, as pairs of whole hours.

    With `[(6, 12)]` it stops at hour 6 and is back at hour 12.
    """

    @model_validator(mode="after")
    def _check_spells(self) -> Self:
        for start, end in self.out_of_service:
            if end <= start:
                raise ValueError(f"out_of_service [{start}, {end}] must end after it starts")
        return self


Tugs = int | Sequence[Tug]
"""A fleet: either a number of the model's own tugs, or a `Tug` for each."""


def on_line(values: Mapping[str, Any], base_km: float | None) -> Tug:
    """The tug with these settings. A base that is a place on Earth gives way to this one."""
    own = {key: value for key, value in values.items() if key not in ("base_lat", "base_lon")}
    if values.get("base_lat") is not None:
        own["base_km"] = base_km
    return Tug(**own)
