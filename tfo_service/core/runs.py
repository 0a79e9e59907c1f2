"""What studies and runs are made from and what they give, as plain values.

Loading this loads no SQL library, so a process that only computes can hold them too.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple


class Result(NamedTuple):
    """A run in plain Python values: SQLite would store NumPy's numbers as blobs."""

    scores: Mapping[str, float | None]
    """By name. One that the run does not have is None or absent."""
    tankers: list[tuple[float | None, int, float]]
    """For each tanker at the last alarm: its distance from a tug, and its lead scores."""
    track: bytes
    """The tugs' positions, in a form that the problem chooses. Empty for a bound."""


@dataclass(frozen=True)
class Configuration:
    """A planner and its settings as stored, which this program may or may not be able to run."""

    planner: str
    planner_version: int
    planner_digest: str
    settings: Mapping[str, Any]


@dataclass(frozen=True)
class Setup:
    """Everything that a run depends on, but for its scenario."""

    model: Mapping[str, Any]
    configuration: Configuration
    tugs: int
    seed: int
    fleet: Sequence[Mapping[str, Any]] | None = None
    """Each tug's own settings, if it has any."""


@dataclass(frozen=True)
class Cell:
    """One of a study's setups: a labelled configuration with a fleet."""

    number: int
    label: str
    setup_id: int
    setup: Setup
    fleet: str
    """Its name, or else its size."""


@dataclass(frozen=True)
class Definition:
    """What a study's name means. It may grow by scenarios, configurations and fleets."""

    name: str
    seed: int
    model: Mapping[str, Any]
    traffic: Mapping[str, Any]
    """What random scenarios are drawn from, or a set's name and digest, and its `ais` if any."""
    scenario_count: int
    configurations: Mapping[str, Configuration]
    tugs: tuple[int, ...]
    """The sizes of its fleets of the model's own tugs."""
    fleets: Mapping[str, Sequence[Mapping[str, Any]]]
    """Its named fleets, tug by tug."""

    def all_fleets(self) -> dict[str, tuple[int, Sequence[Mapping[str, Any]] | None]]:
        """By label: the size, and the tugs if they are described."""
        named = {name: (len(tugs), tugs) for name, tugs in self.fleets.items()}
        return {**{str(size): (size, None) for size in self.tugs}, **named}

    @property
    def runs(self) -> int:
        return self.scenario_count * len(self.configurations) * len(self.all_fleets())
