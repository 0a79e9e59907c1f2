"""What a watch is told besides the options of `advise`. Loading this loads no NumPy."""

from pydantic import Field

from tfo_service.core.settings import Real, Settings
from tfo_service.library.watch_defaults import EVERY_MINUTES, KEEP_DAYS, LEAST_GAIN

_SILENCE_MINUTES = 5


class Rules(Settings):
    every: Real = Field(default=EVERY_MINUTES, ge=0.01, le=24 * 60)
    speed: Real | None = Field(default=None, ge=0.01, le=10**9)
    least_gain: Real = Field(default=LEAST_GAIN, ge=0, le=10**6)
    keep_days: Real = Field(default=KEEP_DAYS, gt=0, le=36_500)
    silence_minutes: Real | None = Field(default=None, ge=0.01, le=24 * 60)
    simulate_tugs: bool = False
    afresh: bool = False

    @property
    def every_seconds(self) -> int:
        return round(60 * self.every)

    @property
    def silence_seconds(self) -> float:
        return 60 * (self.silence_minutes or min(max(2 * self.every, 0.25), _SILENCE_MINUTES))
