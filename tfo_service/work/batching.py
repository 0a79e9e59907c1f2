"""Cutting a study's work into batches of a second or two."""

from collections.abc import Collection, Iterator, Sequence
from functools import cache

from tfo_service.core.runs import Cell
from tfo_service.problems import problem_of
from tfo_service.store.bulk import refresh_statistics
from tfo_service.store.connection import Store
from tfo_service.store.cutting import cut_some, with_uncut
from tfo_service.store.schema import studies, study_heuristics, study_scenarios, study_setups
from tfo_service.store.spans import Span, stretches
from tfo_service.studies.configurations import planner_of

BATCH_SECONDS = 1.5
_LEAST_SECONDS = 0.1
_LEAST_BATCHES = 64  # so that a small study keeps many cores busy too
_TIMES_SHARED = 100
_TANKER_SECONDS = 3e-5  # to store a tanker's result, which keeps a batch of cheap runs small


def cut_all(store: Store, ids: Collection[int]) -> None:
    """Count what these studies can reuse of their new work, and cut the rest into batches."""
    with store.read() as connection:
        uncut = with_uncut(connection, ids)
    if uncut:
        with store.write() as connection:
            refresh_statistics(connection, studies, study_scenarios, study_setups, study_heuristics)
    while uncut:
        with store.step(catalogue=False) as connection:
            if not cut_some(connection, uncut[0], cut, is_own=True):
                del uncut[0]


def cut(
    scenarios: Sequence[tuple[int, int]], cells: Sequence[Cell], share: float = 1
) -> Iterator[Span]:
    """Spans over these scenarios, each a number and a count of tankers, and consecutive cells.

    They are this `share` of the work that is left. A span holds whole scenarios, so that a
    half-finished study is a fair sample, unless one scenario alone is too much.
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
    total = sum(seconds for _, seconds in weighed) / share
    target = min(max(total / _LEAST_BATCHES, _LEAST_SECONDS), BATCH_SECONDS)
    tankers_of = dict(scenarios)
    for first, last, seconds in stretches(weighed, target):
        # Only a lone scenario can exceed the target. It is cut by cells if it is slow, or if there
        # are too few scenarios to share out, unless that would repeat much of what its runs share.
        is_long = seconds > 2 * BATCH_SECONDS or (
            seconds > 2 * target and len(scenarios) < 16 * share
        )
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
