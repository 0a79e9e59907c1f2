"""The model's parameters, with the paper's values as defaults."""

from typing import Literal, Self

from pydantic import Field, model_validator

from tfo_service.core.limits import MAX_CROSSING_HOURS, MAX_DRIFT_HOURS, MAX_SPEED_KMH, MAX_ZONE_KM
from tfo_service.core.settings import Real, Settings, Whole


class Model(Settings):
    """The patrol zone, the tugs' speeds and the timing of a run.

    The defaults are those of table 1 in Bye and Schaathun (2015).
    """

    zone_km: Real = Field(default=1500, ge=1, le=MAX_ZONE_KM)
    """The length of the patrol zone in km. Positions count from its middle, with north positive."""
    tug_max_speed_kmh: Real = Field(default=20, gt=0, le=MAX_SPEED_KMH)
    """A tug's full speed in km/h. It limits the tugs' moves, and gives their reach in h1."""
    tug_min_speed_kmh: Real = Field(default=5, ge=0, le=MAX_SPEED_KMH)
    """The speed in km/h that a tug holds in any weather. Only h2 uses it: tugs may lie still."""
    detection_delay_hours: Real = Field(default=3, ge=0, le=MAX_DRIFT_HOURS)
    """The hours from the start of a drift until the alarm comes."""
    horizon_hours: Whole = Field(default=24, ge=1, le=500)
    """How many hours ahead each plan looks."""
    final_hour: Whole = Field(default=24, ge=0, le=10_000)
    """The hour of the last plan.

    The first is at hour 0, and the run ends an hour after the last.
    """
    at_zone_end: Literal["wrap", "leave"] = "wrap"
    """What happens to a tanker that sails out of the zone.

    With "wrap" it comes back in at the other end. With "leave" it sails on, and scores 0 while its
    cross point is outside.
    """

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
