"""The paper's random scenarios."""

import hashlib
import struct
from typing import Any, Self

from pydantic import Field, model_validator

from tfo_service.core.limits import MAX_DRIFT_HOURS, MAX_SPEED_KMH, MAX_TANKERS
from tfo_service.core.settings import Real, Settings, Whole
from tfo_service.line.model import Model
from tfo_service.line.scenario import Scenario, Tanker

_PAPER = Model()


class RandomTraffic(Settings):
    """What the tankers of a random scenario are drawn from.

    The defaults are the paper's table 1.
    """

    tankers: Whole = Field(default=6, ge=0, le=MAX_TANKERS)
    min_speed_kmh: Real = Field(default=20, ge=0, le=MAX_SPEED_KMH)
    max_speed_kmh: Real = Field(default=30, ge=0, le=MAX_SPEED_KMH)
    min_drift_hours: Whole = Field(default=8, ge=1, le=MAX_DRIFT_HOURS)
    max_drift_hours: Whole = Field(default=12, ge=1, le=MAX_DRIFT_HOURS)

    @model_validator(mode="after")
    def _check_ranges(self) -> Self:
        for name in ("speed_kmh", "drift_hours"):
            least, most = getattr(self, f"min_{name}"), getattr(self, f"max_{name}")
            if least > most:
                raise ValueError(f"min_{name} ({least:g}) is above max_{name} ({most:g})")
        return self

    def scenario(self, seed: int, number: int, zone_km: float) -> Scenario:
        """Draw the scenario with this number, as in section 3.2.

        It depends on no other scenario.
        """
        # A hash, unlike NumPy's generators, gives the same numbers in every version.
        stream = hashlib.shake_128(b"scenario %d %d" % (seed, number)).digest(32 * self.tankers)
        tankers = []
        for index, words in enumerate(struct.iter_unpack("<4Q", stream), start=1):
            # The top 53 bits of a word are all that a float holds, and give a number in [0, 1).
            place, pace, heading, drift = ((word >> 11) / 2**53 for word in words)
            speed_kmh = self.min_speed_kmh + pace * (self.max_speed_kmh - self.min_speed_kmh)
            extra_hours = int(drift * (self.max_drift_hours - self.min_drift_hours + 1))
            tankers.append(
                Tanker(
                    label=str(index),
                    position_km=(place - 0.5) * zone_km,
                    speed_kmh=speed_kmh if heading < 0.5 else -speed_kmh,
                    drift_hours=float(self.min_drift_hours + extra_hours),
                )
            )
        return Scenario(tankers)


def random_scenario(
    *, seed: int = 1, number: int = 1, model: Model = _PAPER, **traffic: Any
) -> Scenario:
    """A random scenario like the paper's: the one that a study with this seed labels `number`.

    Scenarios are numbered from 1. The tankers are placed uniformly in the zone of `model`, and sail
    north or south with equal chance.

    `traffic` takes these settings of a study file's `[scenarios]`: the number of `tankers` (6), the
    range of their speeds from `min_speed_kmh` (20) to `max_speed_kmh` (30), and the range of their
    drift times in whole hours from `min_drift_hours` (8) to `max_drift_hours` (12).
    """
    return RandomTraffic(**traffic).scenario(seed, number, model.zone_km)
