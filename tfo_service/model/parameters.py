"""The model's parameters, with the paper's values as defaults, and the limits on size."""

from typing import Annotated, Literal, Self

from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, Field, model_validator

MAX_TUGS = 100
MAX_TANKERS = 1000
MAX_SCENARIOS = 1_000_000
MAX_SEED = 2**63 - 1  # what both databases store whole
MAX_ZONE_KM = 40_000
MAX_SPEED_KMH = 200
MAX_DRIFT_HOURS = 10_000
MAX_CROSSING_HOURS = 2000  # beyond this, the RHGA's grid has under 16 steps to an hour's sailing


def _as_int(value: object) -> object:
    """Let 3.0 and NumPy's integers pass as whole numbers, but not True or "3"."""
    if isinstance(value, float) and value.is_integer():
        return int(value)
    if not isinstance(value, bool) and hasattr(value, "__index__"):
        return value.__index__()
    return value


Whole = Annotated[int, BeforeValidator(_as_int)]
# Settings are identified by their text, in which -0.0 must not differ from 0.0.
Real = Annotated[float, AfterValidator(lambda value: value + 0.0)]


class Settings(BaseModel):
    """Values that a user sets: immutable, finite, of the right type, and with no unknown key."""

    model_config = ConfigDict(
        frozen=True, extra="forbid", strict=True, allow_inf_nan=False, validate_default=True
    )


class Model(Settings):
    """The patrol zone, the tugs' speeds and the timing of a run."""

    zone_km: Real = Field(default=1500, ge=1, le=MAX_ZONE_KM)
    tug_max_speed_kmh: Real = Field(default=20, gt=0, le=MAX_SPEED_KMH)
    tug_min_speed_kmh: Real = Field(default=5, ge=0, le=MAX_SPEED_KMH)
    detection_delay_hours: Real = Field(default=3, ge=0, le=MAX_DRIFT_HOURS)
    horizon_hours: Whole = Field(default=24, ge=1, le=500)
    final_hour: Whole = Field(default=24, ge=0, le=10_000)
    at_zone_end: Literal["wrap", "leave"] = "wrap"

    @model_validator(mode="after")
    def _check_speeds(self) -> Self:
        if self.tug_min_speed_kmh > self.tug_max_speed_kmh:
            raise ValueError(
                f"tug_min_speed_kmh ({self.tug_min_speed_kmh:g}) is above "
                f"tug_max_speed_kmh ({self.tug_max_speed_kmh:g})"
            )
        if self.zone_km > MAX_CROSSING_HOURS * self.tug_max_speed_kmh:
            raise ValueError(
                f"zone_km ({self.zone_km:g}) may be at most {MAX_CROSSING_HOURS} times "
                f"tug_max_speed_kmh ({self.tug_max_speed_kmh:g})"
            )
        return self
