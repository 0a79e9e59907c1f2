"""Starting and stopping a study's work."""

from collections.abc import Collection

import sqlalchemy as sa

from tfo_service.store.batch import PLANNING
from tfo_service.store.cutting import review_scores
from tfo_service.store.schema import failures, studies
from tfo_service.store.spans import Span, add_batches


def _update(connection: sa.Connection, ids: Collection[int], **values: object) -> None:
    connection.execute(studies.update().where(studies.c.id.in_(ids)).values(values))


def control_of(connection: sa.Connection, study_id: int) -> str | None:
    """Whether the study is "active", "paused" or "cancelled". None if it has been deleted."""
    found: str | None = connection.scalar(sa.select(studies.c.control).filter_by(id=study_id))
    return found


def activate(connection: sa.Connection, ids: Collection[int]) -> None:
    """Let the studies' batches be claimed again, after a pause or a cancellation."""
    _update(connection, ids, control="active")


def submit(connection: sa.Connection, ids: Collection[int], priority: int | None) -> None:
    """Offer the studies to the workers. With no priority, each keeps the one that it has."""
    _update(connection, ids, submitted=True)
    if priority is not None:
        _update(connection, ids, priority=priority)


def pause(connection: sa.Connection, ids: Collection[int]) -> None:
    """Stop new claims on the studies' batches. Those that are under way are finished."""
    _update(connection, ids, control="paused")


def cancel(connection: sa.Connection, ids: Collection[int]) -> None:
    """Stop new claims, withdraw the studies from the workers, and call off running batches."""
    _update(connection, ids, control="cancelled", submitted=False)


def retry_failures(
    connection: sa.Connection, study_id: int, heuristic_ids: Collection[int] | None = None
) -> int:
    """Queue again what has failed, or only that of these heuristics, and give how much it was.

    Each run becomes a batch of its own, while the scores are left uncut.
    """
    own = failures.delete().filter_by(study_id=study_id)
    if heuristic_ids is not None:
        own = own.where(failures.c.heuristic_id.in_(heuristic_ids))
    columns = failures.c["scenario_number", "setup_number", "heuristic_id"]
    failed = sorted(connection.execute(own.returning(*columns)))
    spans = [Span(a, a, b, b) for a, b, heuristic_id in failed if heuristic_id == PLANNING]
    add_batches(connection, study_id, spans)
    if len(spans) < len(failed):
        review_scores(connection, study_id)
    return len(failed)
