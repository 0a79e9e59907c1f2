"""Choosing the next batch, and claiming it with a lease."""

import uuid
from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from typing import Any

import sqlalchemy as sa

from tfo_service.core.runs import Setup
from tfo_service.store.batch import PLANNING, Batch, RunKey
from tfo_service.store.bulk import among
from tfo_service.store.connection import clock, lease_end
from tfo_service.store.outlines import Edition, outline_of
from tfo_service.store.prospects import LAST_CLAIM, has_batch_in
from tfo_service.store.queue import Holder, missing_in
from tfo_service.store.runs import tracks_of
from tfo_service.store.scenarios import load_scenarios
from tfo_service.store.schema import batches, studies, sweep_values, workers
from tfo_service.store.spans import Span

_CORES_A_PART = 8
"""A claim takes one more waiting batch for every so many cores, so that claims stay as few."""
_MOST_PARTS = 20
_MOST_RUNS, _MOST_SCENARIOS = 5000, 1000  # so that a commit of cheap runs stays short


def _studies_with_work() -> sa.Select[int, str]:
    own = batches.c.study_id == studies.c.id
    sweep = sa.select(sweep_values.c.sweep).filter_by(study_id=studies.c.id, place=1)
    family = sa.func.coalesce(sweep.scalar_subquery(), studies.c.name).label("family")
    claims = sa.func.count(batches.c.token.distinct())
    cores = sa.select(claims).where(own, batches.c.state == "claimed").label("cores")
    ready = (
        sa.select(*studies.c["id", "edition", "priority"], LAST_CLAIM.label("at"), family, cores)
        .where(studies.c.submitted, studies.c.control == "active")
        .where(has_batch_in("waiting"), LAST_CLAIM.is_not(None) | ~has_batch_in("uncut"))
        .subquery()
    )
    of_family = sa.func.sum(ready.c.cores), sa.func.max(ready.c.at)
    turns = *(own.over(partition_by=ready.c.family) for own in of_family), ready.c.at
    order = ready.c.priority.desc(), *(turn.asc().nulls_first() for turn in turns), ready.c.id
    return sa.select(ready.c.id, ready.c.edition).order_by(*order)


_WITH_WORK = _studies_with_work()


def studies_with_work(connection: sa.Connection) -> list[Edition]:
    """Submitted studies with a waiting batch: by priority, then the one with the fewest cores.

    Of those, the one that was served longest ago is first. A sweep takes its turn as one study, so
    that its many points do not crowd out the others. A new study waits until it is cut, so that
    others do not have to share the server with its cutting and its runs at once.
    """
    return [Edition(*row) for row in connection.execute(_WITH_WORK)]


def claim(
    connection: sa.Connection,
    study_id: int,
    heuristic_ids: Collection[int],
    holder: Holder,
    own_cores: int,
) -> Batch | None:
    """Take the study's first waiting work for one of these heuristics, or for `PLANNING`.

    `own_cores` are those of a holder that is not among the workers.
    """
    crowd = _CROWD.add_columns(clock(connection))
    cores, has_others, moment = connection.execute(crowd, {"study": study_id}).one()
    # Studies share runs. Scenarios that another is computing are passed over, not done twice.
    busy = _busy_elsewhere(connection, study_id) if has_others else []
    if not (rows := _next(connection, study_id, heuristic_ids, busy, (cores or 0) + own_cores)):
        return None
    first, groups, token = rows[0], list(_in_spans(rows)), uuid.uuid4().hex
    if others := [row.id for group in groups for row in group[1:]]:
        connection.execute(batches.delete().where(among(connection, batches.c.id, others)))
    lease = {"token": token, "claimed_at": moment, "lease_until": lease_end(connection, moment)}
    hold = {"state": "claimed", **lease, **holder._asdict()}
    outline = outline_of(connection, Edition(study_id, first.edition))
    missing: dict[RunKey, list[tuple[int, int]]] = {}
    setups: dict[int, Setup] = {}
    for group in groups:
        span, update = _hull(group), batches.update().filter_by(id=group[0].id)
        connection.execute(update, {**hold, "parts": len(group), **span._asdict()})
        runs, own = missing_in(connection, study_id, span, first.heuristic_id, outline.cells)
        missing |= {key: sorted({*missing.get(key, ()), *at}) for key, at in runs.items()}
        setups |= own
    scenarios = load_scenarios(connection, {scenario_id for scenario_id, _ in missing})
    ids = [group[0].id for group in groups]
    batch = Batch(ids, token, study_id, missing, scenarios, setups, len(rows), outline.has_stop)
    if first.heuristic_id == PLANNING:
        return batch
    return replace(
        batch,
        heuristic_id=first.heuristic_id,
        heuristic=outline.heuristics.get(first.heuristic_id),
        tracks=tracks_of(connection, scenarios, setups),
    )


def _next(
    connection: sa.Connection,
    study_id: int,
    heuristic_ids: Collection[int],
    busy: Sequence[tuple[int, int]],
    cores: int,
) -> Sequence[Any]:
    """The waiting batches to take as one, locked."""
    clear = [
        (batches.c.last_scenario < first) | (batches.c.first_scenario > last)
        for first, last in busy
    ]
    # The edition is read with the batches, so that its outline has all their cells.
    study = (studies.c[name] for name in ("edition", "scenario_count"))
    waiting = (
        sa.select(*batches.c["id", *Span._fields, "heuristic_id", "losses"])
        .add_columns(*(sa.select(c).filter_by(id=study_id).label(c.name) for c in study))
        .where(batches.c.state == "waiting", batches.c.study_id == study_id, *clear)
        .where(among(connection, batches.c.heuristic_id, heuristic_ids))
        # In the order of the scenarios, so that a half-finished study is a fair sample.
        .order_by(batches.c.first_scenario, batches.c.first_setup)
    )
    parts = min(1 + cores // _CORES_A_PART, _MOST_PARTS)
    if parts > 1 and (first := connection.execute(waiting.limit(1)).first()):
        # Towards a study's end the batches shrink again, so that all the cores have one.
        cells = len(outline_of(connection, Edition(study_id, first.edition)).cells)
        left = (first.scenario_count - first.first_scenario + 1) * cells
        parts = min(parts, max(left // (cores * _hull([first]).runs), 1))
    # On PostgreSQL, claimants pass over each other's rows instead of waiting.
    locking = waiting.limit(parts).with_for_update(skip_locked=True, of=batches)
    return _for_one_claim(connection.execute(locking).all())


def _for_one_claim(rows: Sequence[Any]) -> Sequence[Any]:
    """The first row, and those that may go with it. A batch that was lost before stays alone."""
    alike = [row for row in rows if row.heuristic_id == rows[0].heuristic_id]
    runs = scenarios = 0
    for place, row in enumerate(alike):
        runs, scenarios = runs + _hull([row]).runs, scenarios + _hull([row]).scenarios
        if row.losses or runs > _MOST_RUNS or scenarios > _MOST_SCENARIOS:
            return alike[: max(place, 1)]
    return alike


def _in_spans(rows: Sequence[Any]) -> Iterator[Sequence[Any]]:
    """The rows in groups that each make one span, so that there are few rows to renew.

    A claim cannot count on one span. It may begin in the middle of a scenario, or have the rows
    between those that others are claiming at that moment.
    """

    def is_span(some: Sequence[Any]) -> bool:
        return _hull(some).runs <= sum(_hull([row]).runs for row in some)

    while rows:
        count = next(count for count in range(len(rows), 0, -1) if is_span(rows[:count]))
        yield rows[:count]
        rows = rows[count:]


def _hull(rows: Sequence[Any]) -> Span:
    a, b, c, d = zip(*(row[1:5] for row in rows), strict=True)
    return Span(min(a), max(b), min(c), max(d))


_CLAIMED = sa.select(batches.c.id).where(batches.c.state == "claimed").limit(1)
_CROWD = sa.select(
    sa.select(sa.func.sum(workers.c.concurrency)).scalar_subquery(),
    # Two ranges of the index, so that the study's own claims are not read.
    _CLAIMED.where(batches.c.study_id < sa.bindparam("study")).exists()
    | _CLAIMED.where(batches.c.study_id > sa.bindparam("study")).exists(),
)
# Only a batch's first scenario is looked up, since studies that share scenarios have them in the
# same order as a rule. Adding 0 keeps the index on our study's id out of use.
_BUSY = sa.text("""
    SELECT (
        SELECT min(ours.number) FROM tfo_study_scenarios AS ours
        WHERE ours.study_id + 0 = :study AND ours.scenario_id = (
            SELECT scenario_id FROM tfo_study_scenarios AS theirs
            WHERE theirs.study_id = batch.study_id AND theirs.number = batch.first_scenario
        )
    ), last_scenario - first_scenario
    FROM tfo_batches AS batch
    WHERE state = 'claimed' AND study_id <> :study AND (
        SELECT count(*) FROM (
            SELECT 1 FROM tfo_study_setups AS theirs
            WHERE theirs.study_id = batch.study_id
                AND theirs.number BETWEEN batch.first_setup AND batch.last_setup
                AND theirs.setup_id + 0 IN (
                    SELECT setup_id FROM tfo_study_setups WHERE study_id = :study
                )
            LIMIT 1
        ) AS shared
    ) > 0""")


def _busy_elsewhere(connection: sa.Connection, study_id: int) -> list[tuple[int, int]]:
    """Ranges of this study's scenarios on which an overlapping study is at work right now."""
    ranges: list[tuple[int, int]] = []
    found = connection.execute(_BUSY, {"study": study_id})
    for first, last in sorted((first, first + more) for first, more in found if first):
        if ranges and first <= ranges[-1][1] + 1:
            ranges[-1] = ranges[-1][0], max(last, ranges[-1][1])
        else:
            ranges.append((first, last))
    return ranges
