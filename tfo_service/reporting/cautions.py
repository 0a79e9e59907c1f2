"""What a reader must know before trusting a study's numbers."""

import sqlalchemy as sa

from tfo_service.store.progress import Progress
from tfo_service.store.scores import ais_origin

OVERLAP = (
    "The scenarios are overlapping periods of the same recorded traffic, so they are not "
    "independent: the standard errors are too small, and so are the intervals and p-values."
)


def cautions_of(connection: sa.Connection, progress: Progress) -> list[str]:
    """Warnings that the study is incomplete, or that its scenarios overlap, if either is so."""
    found = [] if progress.done == progress.total else [_incompleteness(progress)]
    return [*found, OVERLAP] if ais_origin(connection, progress.study).get("overlap") else found


def _incompleteness(progress: Progress) -> str:
    failed = f", {progress.failed:,} failed" if progress.failed else ""
    return f"INCOMPLETE ({progress.state}): {progress.done:,} of {progress.total:,} runs{failed}."
