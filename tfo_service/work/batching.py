"""Cutting a study's work into batches of a second or two."""

from collections.abc import Iterator, Sequence
from functools import cache

import sqlalchemy as sa

from tfo_service.core.runs import Cell
from tfo_service.problems import problem_of
from tfo_service.store.scoring import queue_all_scoring
from tfo_service.store.setups import cells_of
from tfo_service.store.spans import Span, add_batches, stretches
from tfo_service.store.studies import unfinished_scenarios
from tfo_service.studies.configurations import planner_of

BATCH_SECONDS = 1.5
_LEAST_SECONDS = 0.1
_LEAST_BATCHES = 64  # so that a small study keeps many cores busy too
_TIMES_SHARED = 100
_TANKER_SECONDS = 3e-5  # to store a tanker's result, which keeps a batch of cheap runs small


def queue_growth(connection: sa.Connection, study_id: int, scenarios: int, cells: int) -> None:
    """Add batches for the runs and the scores that a study lacks, now that it has grown.

    `scenarios` and `cells` are how many of each it had before.
    """
    every, unfinished = cells_of(connection, study_id), unfinished_scenarios(connection, study_id)
    # The old scenarios need only the new cells, since their other runs are queued already.
    spans = [
        *cut([s for s in unfinished if s[0] <= scenarios], every[cells:]),
        *cut([s for s in unfinished if s[0] > scenarios], every),
    ]
    add_batches(connection, study_id, spans)
    queue_all_scoring(connection, study_id)


def cut(scenarios: Sequence[tuple[int, int]], cells: Sequence[Cell]) -> Iterator[Span]:
    """Spans over these scenarios, each a number and a count of tankers, and consecutive cells.

    A span holds whole scenarios, so that a half-finished study is a fair sample, unless one
    scenario alone is too much.
    """
    if not cells:
        return

    @cache
    def costs(tankers: int) -> list[float]:
        return [_run_seconds(cell, tankers) for cell in cells]

    @cache
    def shared(tankers: int) -> float:
        return problem_of(cells[0].setup.model).shared_seconds(cells[0].setup, tankers)

    weighed = [(number, sum(costs(tankers)) + shared(tankers)) for number, tankers in scenarios]
    total = sum(seconds for _, seconds in weighed)
    target = min(max(total / _LEAST_BATCHES, _LEAST_SECONDS), BATCH_SECONDS)
    tankers_of = dict(scenarios)
    for first, last, seconds in stretches(weighed, target):
        # Only a lone scenario can exceed the target. It is cut by cells if it is slow, or if there
        # are too few scenarios to share out, unless that would repeat much of what its runs share.
        is_long = seconds > 2 * BATCH_SECONDS or (seconds > 2 * target and len(scenarios) < 16)
        part = max(target, _TIMES_SHARED * shared(tankers_of[first]))
        if is_long and seconds > 2 * part:
            each = zip((cell.number for cell in cells), costs(tankers_of[first]), strict=True)
            yield from (Span(first, last, a, b) for a, b, _ in stretches(list(each), part))
        else:
            yield Span(first, last, cells[0].number, cells[-1].number)


def _run_seconds(cell: Cell, tankers: int) -> float:
    setup = cell.setup
    try:
        seconds = problem_of(setup.model).run_seconds(
            planner_of(setup.configuration), setup, tankers
        )
    except Exception:  # a plug-in that is faulty, or in a merged study absent; a guess will do
        seconds = 0.025
    return seconds + tankers * _TANKER_SECONDS
