"""The parameters that the pages and the API have in common."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Annotated

from fastapi import Depends, Query, Request

from tfo_service.analysis.comparison import Comparison
from tfo_service.analysis.targets import (
    DEFAULT_PRECISION,
)
from tfo_service.library import answers
from tfo_service.library.access import Access
from tfo_service.library.snapshot import Snapshot
from tfo_service.problems import METRICS

Target = Annotated[str, Query(description="The share of tankers to reach: 90% or 0.9.")]
Metrics = Annotated[
    tuple[str, ...],
    Query(
        description="Repeat it for several; h1 and h2 by default.",
        json_schema_extra={"items": {"type": "string", "enum": list(METRICS)}},
    ),
]
_Side = Annotated[str, Query(description="A configuration, or CONFIGURATION@FLEET.")]
_Fleet = Annotated[str, Query(description="The same as an @FLEET on that side.")]


@dataclass(frozen=True)
class Pair:
    """The query parameters that choose the two sides of a comparison."""

    a: _Side
    b: _Side
    a_fleet: _Fleet = ""
    b_fleet: _Fleet = ""
    precision: Annotated[
        str, Query(description="The half-width for n_needed: 5% of B's mean, or a plain number.")
    ] = DEFAULT_PRECISION

    def compared(self, study: Snapshot, metrics: Iterable[str]) -> list[Comparison]:
        fleets = self.a_fleet, self.b_fleet
        return answers.comparison(study, self.a, self.b, metrics, self.precision, fleets)


@dataclass(frozen=True)
class Choice:
    """The query parameters that choose one configuration with one fleet."""

    configuration: Annotated[str, Query(description="By default, the best.")] = ""
    fleet: Annotated[str, Query(description="By default, the middle one.")] = ""


TheChoice = Annotated[Choice, Depends()]


def _access(request: Request) -> Access:
    access: Access = request.app.state.access
    return access


TheAccess = Annotated[Access, Depends(_access)]


def _snapshot(
    access: TheAccess, study: Annotated[str, Query(description="A study's name.")]
) -> Snapshot:
    return Snapshot(access, study)


TheStudy = Annotated[Snapshot, Depends(_snapshot)]
