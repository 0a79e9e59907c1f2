"""A batch, as it goes to a process that computes. Loading this loads no SQL library."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

from tfo_service.core.problem import ScenarioRows
from tfo_service.core.runs import Setup

RunKey = tuple[int, int]
"""A scenario's id and a setup's id."""


class Failure(NamedTuple):
    """A run that gave no result: how often it was tried, and the last error."""

    attempts: int
    error: str


@dataclass(frozen=True)
class Batch:
    """A claim, with all that it takes to compute the runs that are missing from its span."""

    id: int
    token: str
    """What tells this claim from any other claim on the same batch."""
    study_id: int
    missing: Mapping[RunKey, list[tuple[int, int]]]
    """For each run, its scenario's and its setup's numbers in the study, which may be several."""
    scenarios: Mapping[int, ScenarioRows]
    setups: Mapping[int, Setup]
