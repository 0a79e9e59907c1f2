"""The model's parameters, with the paper's values as defaults."""

from typing import Literal, Self

from pydantic import Field, model_validator

from tfo_service.core.limits import MAX_CROSSING_HOURS, MAX_DRIFT_HOURS, MAX_SPEED_KMH, MAX_ZONE_KM
from tfo_service.core.settings import Real, Settings, Whole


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
