"""The settings of a study at sea, and their stored form. Loading this loads no NumPy."""

import json
from collections.abc import Mapping
from functools import lru_cache
from typing import Any, Literal, NamedTuple, Self

from pydantic import Field, model_validator

from tfo_service.core.settings import Real, Settings, Whole
from tfo_service.line.model import Model
from tfo_service.sea.drift.settings import MAX_HOURS, Drifting, ShoreKm

VERSION = 1
"""It is part of every run's identity. Raise it with any change that alters results at sea."""
MAX_MEMBERS = 10_000
MAX_WIND_MS, MAX_CURRENT_MS, MAX_WAVES_M, MAX_PERIOD_S = 100, 15, 40, 40


class Steady(Settings):
    """Weather that is the same everywhere and always."""

    wind_ms: Real = Field(default=0, ge=0, le=MAX_WIND_MS)
    wind_from_deg: Real = Field(default=0, ge=-360, le=360)
    current_ms: Real = Field(default=0, ge=0, le=MAX_CURRENT_MS)
    current_to_deg: Real = Field(default=0, ge=-360, le=360)
    wave_height_m: Real | None = Field(default=None, ge=0, le=MAX_WAVES_M)
    """By default the waves are those of a fully developed sea."""
    wave_period_s: Real | None = Field(default=None, ge=1, le=MAX_PERIOD_S)

    @model_validator(mode="after")
    def _check_pairs(self) -> Self:
        for size, other in ("wind_ms", "wind_from_deg"), ("current_ms", "current_to_deg"):
            if getattr(self, size) and other not in self.model_fields_set:
                raise ValueError(f"{size} needs {other} beside it")
        if self.wave_period_s and self.wave_height_m is None:
            raise ValueError("wave_period_s needs wave_height_m beside it")
        return self


class StoredWeather(Settings):
    digest: str
    spells: tuple[tuple[int, int], ...]
    """The first and the last second of each period in which it has no gap."""


class StudyDrift(Drifting):
    """What `[drift]` says."""

    members: Whole = Field(default=100, ge=1, le=MAX_MEMBERS)
    member_seed: Whole = Field(default=0, ge=0, lt=2**63)
    """Another one draws other members to score with, and changes nothing else."""
    repaired_share: Real = Field(default=0, ge=0, le=1)
    """Of the crews that would get the engine going, given time. The times are OMRAT's."""
    repair_least_hours: Real = Field(default=0.2, ge=0, le=MAX_HOURS)
    repair_median_hours: Real = Field(default=0.85, gt=0, le=10_000)
    repair_sigma: Real = Field(default=0.95, gt=0, le=10)


class SeaSettings(Settings):
    """The keys of `[sea]` that are stored as they are given."""

    shore_km: ShoreKm = 1
    stopping_waves_m: Real = Field(default=14, ge=0.1, le=10**6)
    """A tug loses speed in proportion to the waves, as if it would stop in waves of this height."""
    least_speed_share: Real = Field(default=0.25, ge=0, le=1)
    hook_up_hours_per_m: Real = Field(default=0.25, ge=0, le=100)
    forecast_hours: Whole = Field(default=66, ge=0, le=1000)
    """Beyond this lead, a planner is told that the weather stays as it is."""
    forecast_error_ms: Real = Field(default=2, ge=0, le=20)
    """In each component of the wind, a day ahead. It grows with the root of the lead."""
    forecast_members: Whole = Field(default=16, ge=1, le=1000)


class Sea(SeaSettings):
    """The key "sea" of a stored model. It holds content and no names, so that runs are shared."""

    version: int = VERSION
    area: tuple[float, float, float, float]
    land: str
    """The digest of the land within the area."""
    weather: Literal["synthetic"] | Steady | StoredWeather
    drift: StudyDrift
    route: tuple[tuple[float, float], ...] | None


class SeaModel(NamedTuple):
    line: Model
    """The timing and the tugs' speed. The line's planners are told the rest too."""
    sea: Sea

    @classmethod
    def of(cls, stored: Mapping[str, Any]) -> "SeaModel":
        return _parsed(json.dumps(stored))

    @property
    def last_alarm(self) -> int:
        return self.line.final_hour + 1

    @property
    def weather_hours(self) -> tuple[float, float]:
        """From when to when the scores need weather, counted from a scenario's hour 0."""
        delay_hours = self.line.detection_delay_hours
        return -delay_hours, self.last_alarm + max(self.sea.drift.hours - delay_hours, 0)


@lru_cache(8)
def _parsed(text: str) -> SeaModel:
    values = json.loads(text)
    sea = Sea.model_validate_json(json.dumps(values.pop("sea")))
    return SeaModel(Model(**values), sea)
