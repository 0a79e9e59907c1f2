"""What goes between the database and a process that computes. Loading it loads no SQL library."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, NamedTuple

if TYPE_CHECKING:
    from tfo_service.model.scenario import Scenario
    from tfo_service.simulation import Run

RunKey = tuple[int, int]
"""A scenario's id and a setup's id."""


class Result(NamedTuple):
    """A run in plain Python values: SQLite would store NumPy's numbers as blobs."""

    scores: tuple[int | None, float | None, float, float, float | None, float | None]
    """h1, h2, their all-hours scores, the distance sailed and the gap."""
    tankers: list[tuple[float | None, int, float]]
    track: bytes
    """Positions in km as little-endian 32-bit floats, (hour, tug). Empty for the lower bound."""

    @classmethod
    def of(cls, run: "Run") -> "Result":
        distances = (None if math.isnan(km) else km for km in run.tanker_distance_km.tolist())
        return cls(
            (run.h1, run.h2, run.h1_all_hours, run.h2_all_hours, run.sailed_km, run.gap),
            list(
                zip(
                    distances, map(int, run.tanker_h1.tolist()), run.tanker_h2.tolist(), strict=True
                )
            ),
            run.tracks_km.astype("<f4").tobytes(),
        )


@dataclass(frozen=True)
class Configuration:
    """A planner and its settings as stored, which this program may or may not be able to run."""

    planner: str
    planner_version: int
    planner_digest: str
    settings: Mapping[str, Any]


@dataclass(frozen=True)
class Setup:
    model: Mapping[str, Any]
    configuration: Configuration
    tugs: int
    seed: int
    fleet: Sequence[Mapping[str, Any]] | None = None
    """Each tug's own settings, if it has any."""


class Failure(NamedTuple):
    attempts: int
    error: str


@dataclass(frozen=True)
class Batch:
    """A claim, with all that it takes to compute the runs that are missing from its span."""

    id: int
    token: str
    study_id: int
    missing: Mapping[RunKey, list[tuple[int, int]]]
    """For each run, its scenario's and its setup's numbers in the study, which may be several."""
    scenarios: Mapping[int, "Scenario"]
    setups: Mapping[int, Setup]
