"""What studies and runs are made from and what they give, as plain values.

Loading this loads no SQL library, so a process that only computes can hold them too.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

ALL_HOURS_ENDING = "_all_hours"


class Result(NamedTuple):
    """A run in plain Python values: SQLite would store NumPy's numbers as blobs."""

    scores: Mapping[str, float | None]
    """The scores by name. One that the run does not have is None or absent."""
    tankers: list[tuple[Any, ...]]
    """Each tanker's part of the scores. On the line, its distance from a tug comes first."""
    track: bytes
    """The tugs' positions, in a form that the problem chooses. Empty for a bound."""
    shore: bytes = b""
    """At sea, where along the coast the groundings are."""


class Scoring(NamedTuple):
    """What a user's own heuristic makes of a run. A bound has no tracks, and so no values."""

    value: float | None = None
    """The sum over the tankers at the last alarm."""
    all_hours: float | None = None
    tankers: Sequence[float] = ()


class StoredHeuristic(NamedTuple):
    """A user's own heuristic as stored, which this program may or may not be able to load."""

    name: str
    version: int
    source_digest: str

    @property
    def metrics(self) -> tuple[str, str]:
        """The names of its two scores, in the order of `Scoring`."""
        return self.name, self.name + ALL_HOURS_ENDING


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
    """Each tug's own settings, or None if the tugs are the model's."""


@dataclass(frozen=True)
class Cell:
    """One of a study's setups: a labelled configuration with a fleet."""

    number: int
    """Its place among the study's setups, counting from 1."""
    label: str
    setup_id: int
    setup: Setup
    fleet: str
    """The fleet's name, or else its size."""


class Stop(NamedTuple):
    """A study's rule for stopping: it gains scenarios until its means are precise enough."""

    metric: str
    precision: str
    """As the user wrote it, such as "5%"."""
    most: int
    """The number of scenarios at which it ends in any case."""


class Point(NamedTuple):
    """A study's place in a sweep."""

    sweep: str
    values: Mapping[str, Any]
    """By the swept keys, which are written in full, as in "model.tug_max_speed_kmh"."""


@dataclass(frozen=True)
class Definition:
    """What a study's name means. It may gain scenarios, configurations, fleets and heuristics."""

    name: str
    seed: int
    model: Mapping[str, Any]
    traffic: Mapping[str, Any]
    """The settings of random scenarios, or else a scenario set's name and digest.

    A set of recorded traffic also has the key "ais", which tells how it was imported.
    """
    scenario_count: int
    """With a rule for stopping, those that it has so far."""
    configurations: Mapping[str, Configuration]
    tugs: tuple[int, ...]
    """The sizes of the fleets that consist of the model's own tugs."""
    fleets: Mapping[str, Sequence[Mapping[str, Any]]]
    """The named fleets, each with the settings of every tug."""
    heuristics: Mapping[str, StoredHeuristic] = field(default_factory=dict)
    """The user's own, by name."""
    stop: Stop | None = None
    point: Point | None = None
    sources: Mapping[str, Any] = field(default_factory=dict, compare=False)
    """What its file said where only the content is stored, by keys such as "sea.land"."""

    def all_fleets(self) -> dict[str, tuple[int, Sequence[Mapping[str, Any]] | None]]:
        """Each fleet's size and tugs, by its label. The tugs are None if they are the model's."""
        named = {name: (len(tugs), tugs) for name, tugs in self.fleets.items()}
        return {**{str(size): (size, None) for size in self.tugs}, **named}

    @property
    def runs(self) -> int:
        """The number of runs in the whole study, if it does not stop early."""
        count = max(self.scenario_count, self.stop.most if self.stop else 0)
        return count * len(self.configurations) * len(self.all_fleets())
