"""A scenario: tankers that sail along the patrol line at constant speeds."""

import hashlib
import json
import struct
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

from tfo_service.core.limits import MAX_DRIFT_HOURS, MAX_SPEED_KMH, MAX_TANKERS, MAX_ZONE_KM
from tfo_service.errors import InputError


@dataclass(frozen=True, slots=True)
class Tanker:
    """A tanker that sails parallel to the patrol line at a constant speed."""

    label: str
    """The tanker's name in tables and figures. It has no effect on a run."""
    position_km: float
    """Where the tanker is at hour 0, in km north of the zone's middle."""
    speed_kmh: float
    """The tanker's speed in km/h. It is positive northward, and negative southward."""
    drift_hours: float
    """The hours from a loss of power until the tanker drifts across the patrol line."""

    def __post_init__(self) -> None:
        for name, limit in ("position_km", MAX_ZONE_KM), ("speed_kmh", MAX_SPEED_KMH):
            if not abs(value := getattr(self, name)) <= limit:  # written so that NaN fails too
                raise InputError(f"{name} must be between -{limit} and {limit}, not {value:g}")
        if not 0 < self.drift_hours <= MAX_DRIFT_HOURS:
            raise InputError(
                f"drift_hours must be above 0 and at most {MAX_DRIFT_HOURS}, "
                f"not {self.drift_hours:g}"
            )


@dataclass(frozen=True, init=False)
class Scenario:
    """The traffic of one run, made from any iterable of `Tanker`.

    It does not depend on the tugs, so different planners and fleets can be compared on it.
    """

    tankers: tuple[Tanker, ...]
    """The tankers, in the order of the columns in a forecast and of a run's arrays."""

    def __init__(self, tankers: Iterable[Tanker]) -> None:
        object.__setattr__(self, "tankers", tuple(tankers))
        if len(self.tankers) > MAX_TANKERS:
            raise InputError(f"a scenario may have at most {MAX_TANKERS} tankers")

    @cached_property
    def _numbers(self) -> bytes:
        # Adding 0.0 turns -0.0, which SQLite does not keep, into 0.0.
        return b"".join(
            struct.pack("<3d", t.position_km + 0.0, t.speed_kmh + 0.0, t.drift_hours)
            for t in self.tankers
        )

    @property
    def _seed(self) -> bytes:
        return self._numbers


def scenario_digest(scenario: Scenario) -> str:
    """The scenario's identity in a database: its numbers and its tankers' labels."""
    labels = json.dumps([tanker.label for tanker in scenario.tankers]).encode()
    return hashlib.blake2b(labels + scenario._numbers, digest_size=16).hexdigest()


def run_seed(scenario: Scenario, tugs: int, seed: int) -> int:
    """The seed that a planner gets, from the scenario, the fleet's size and the study's seed.

    No label plays a part, so a run is the same in every study that has it.
    """
    content = b"%d %d " % (seed, tugs) + scenario._seed
    return int.from_bytes(hashlib.blake2b(content, digest_size=16).digest())
