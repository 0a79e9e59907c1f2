"""Taking back the batches of processes that have died or fallen silent."""

from collections.abc import Callable, Mapping, Sequence
from itertools import groupby
from typing import Any

import sqlalchemy as sa

from tfo_service.store.batch import Batch, Failure
from tfo_service.store.connection import clock
from tfo_service.store.queue import Holder, fail, held, missing_in, put_back
from tfo_service.store.schema import batches, studies
from tfo_service.store.setups import cells_of
from tfo_service.store.spans import Span, add_batches

LOSSES_TO_SPLIT = 2
"""A batch lost this often is cut into single runs, so that a run that kills stands alone."""
LOSSES_TO_FAIL = 5
"""A single run that has been lost this often is recorded as failed."""
LOSSES_TO_FAIL_UNSEEN = 10
"""The same if nobody has seen its process die. An outage runs out the leases of sound runs too."""
_AT_ONCE = 50


def lose(connection: sa.Connection, batch: Batch, cause: str) -> None:
    """Take back a batch whose process is known to have died."""
    query = batches.select().where(held(connection, [batch])).with_for_update()
    _take_back_claim(connection, connection.execute(query).all(), cause)


def abandoned(
    connection: sa.Connection, host: str, is_dead: Callable[[Holder], bool]
) -> dict[str, bool]:
    """The tokens of the claims that have run out or whose holder on this `host` has died.

    Each comes with whether its holder is known to be dead.
    """
    is_late = batches.c.lease_until < clock(connection)
    query = sa.select(*batches.c["token", "host", "process"], is_late).filter_by(state="claimed")
    found = {}
    for token, *holder, has_run_out in connection.execute(
        query.where(is_late | (batches.c.host == host))
    ):
        if (has_died := is_dead(Holder(*holder))) or has_run_out:
            found[token] = has_died
    return found


def take_back(connection: sa.Connection, tokens: Mapping[str, bool]) -> int:
    """Take back some of what `abandoned` has found, and give their number.

    One that has been renewed since stays, as does one that is being finished at this moment.
    """
    dead = [token for token, has_died in tokens.items() if has_died]
    is_lost = batches.c.token.in_(dead) | (batches.c.lease_until < clock(connection))
    lost = batches.select().filter_by(state="claimed").where(is_lost)
    lost = lost.with_for_update(skip_locked=True)
    some = {row.token for row in connection.execute(lost.limit(_AT_ONCE))}
    whole = lost.where(batches.c.token.in_(some)).order_by(*batches.c["study_id", "token"])
    for token, rows in groupby(connection.execute(whole).all(), lambda row: row.token):
        if token in dead:
            _take_back_claim(connection, list(rows), "its process died")
        else:
            cause = "its process died or stopped answering"
            _take_back_claim(connection, list(rows), cause, LOSSES_TO_FAIL_UNSEEN)
    return len(some)


def _take_back_claim(
    connection: sa.Connection, rows: Sequence[Any], cause: str, most: int = LOSSES_TO_FAIL
) -> None:
    if rows:
        more = studies.c.lost_leases + 1
        connection.execute(studies.update().filter_by(id=rows[0].study_id).values(lost_leases=more))
    for row in rows:
        _take_back(connection, row, cause, most)


def _take_back(connection: sa.Connection, row: Any, cause: str, most: int) -> None:
    """Count a loss. The span is queued again, or in the end split into single runs, or failed."""
    losses, span = row.losses + 1, Span.of(row)
    if losses < (most if span.runs == 1 else LOSSES_TO_SPLIT):
        put_back(connection, row, losses)
        return
    connection.execute(batches.delete().filter_by(id=row.id))
    cells = cells_of(connection, row.study_id)
    runs, _ = missing_in(connection, row.study_id, span, row.heuristic_id, cells)
    missing = [numbers for same in runs.values() for numbers in same]
    if span.runs > 1:
        spans = [Span(scenario, scenario, setup, setup) for scenario, setup in missing]
        add_batches(connection, row.study_id, spans, row.heuristic_id, losses)
    elif missing:
        failure = Failure(losses, f"Each time it was tried, {cause}.")
        fail(connection, row, {missing[0]: failure}, row.host)
