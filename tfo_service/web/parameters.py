"""The parameters that the pages and the API have in common."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Annotated, Any

from fastapi import Depends, Query, Request

from tfo_service.core.targets import (
    DEFAULT_PRECISION,
)
from tfo_service.library import watch_list
from tfo_service.library.access import Access
from tfo_service.library.snapshot import Snapshot
from tfo_service.problems import METRICS

Target = Annotated[
    str,
    Query(description="The share of tankers to reach, or of groundings to prevent: 90% or 0.9."),
]
Metrics = Annotated[
    tuple[str, ...],
    Query(description=f"{', '.join(METRICS)}, or one of the study's own. Repeat it for several."),
]
Search = Annotated[str, Query(description="Words that the name or the owner must hold.")]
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

    def arguments(self, metrics: Sequence[str]) -> tuple[Any, ...]:
        """What `answers.comparison` takes after the study."""
        return self.a, self.b, metrics, self.precision, (self.a_fleet, self.b_fleet)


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


def _other(
    access: TheAccess, against: Annotated[str, Query(description="Another study's name.")]
) -> Snapshot:
    return Snapshot(access, against)


TheOther = Annotated[Snapshot, Depends(_other)]


def _advice(
    access: TheAccess,
    watch: Annotated[str, Query(description="A watch's name.")],
    at: Annotated[
        str, Query(description="The advice that stood then. By default, the latest.")
    ] = "",
) -> watch_list.Shown:
    return watch_list.shown(access, watch, at)


TheAdvice = Annotated[watch_list.Shown, Depends(_advice)]
