"""A batch, as it goes to a process that computes. Loading this loads no SQL library."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from tfo_service.core.problem import ScenarioRows
from tfo_service.core.runs import Result, Scoring, Setup, StoredHeuristic

RunKey = tuple[int, int]
"""A scenario's id and a setup's id."""
PLANNING = 0
"""In place of a heuristic's id, for a batch that computes runs and for their failures."""


class Failure(NamedTuple):
    """A run or a score that gave no result: how often it was tried, and the last error."""

    attempts: int
    error: str

    def told(self, heuristic: StoredHeuristic | None) -> str:
        """The error, after the heuristic's name if it was a score that failed."""
        return f'Heuristic "{heuristic.name}": {self.error}' if heuristic else self.error


Outcome = Result | Scoring | Failure


@dataclass(frozen=True)
class Batch:
    """A claim, with all that it takes to compute the runs or the scores that its spans lack."""

    ids: Sequence[int]
    """Of its rows in the queue, one for each span."""
    token: str
    """What tells this claim from any other claim on the same batch."""
    study_id: int
    missing: Mapping[RunKey, list[tuple[int, int]]]
    """For each run, its scenario's and its setup's numbers in the study, which may be several."""
    scenarios: Mapping[int, ScenarioRows]
    setups: Mapping[int, Setup]
    parts: int = 1
    """How many waiting batches it is made of."""
    has_stop: bool = False
    """Whether its study may have to decide on stopping once it is stored."""
    heuristic_id: int = PLANNING
    heuristic: StoredHeuristic | None = None
    """What the batch scores stored runs by, or None if it computes runs."""
    tracks: Mapping[RunKey, bytes] = field(default_factory=dict)
