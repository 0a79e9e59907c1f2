"""Cutting a study's work into batches of a second or two."""

from collections.abc import Iterator, Sequence
from functools import cache

from tfo_service.model.fleet import tugs_of
from tfo_service.model.parameters import Model
from tfo_service.planners.protocol import patrol_of
from tfo_service.store.queue import Span
from tfo_service.store.setups import Cell
from tfo_service.studies.configurations import planner_of

BATCH_SECONDS = 1.5
_LEAST_SECONDS = 0.1
_LEAST_BATCHES = 64  # so that a small study keeps many cores busy too
# Simulating an hour, and storing a tanker's result. They keep a batch of cheap runs small.
_HOUR_SECONDS = 2e-5
_TANKER_SECONDS = 3e-5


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

    total = sum(sum(costs(tankers)) for _, tankers in scenarios)
    target = min(max(total / _LEAST_BATCHES, _LEAST_SECONDS), BATCH_SECONDS)
    weighed = [(number, sum(costs(tankers))) for number, tankers in scenarios]
    tankers_of = dict(scenarios)
    for first, last, seconds in _stretches(weighed, target):
        if seconds > 2 * BATCH_SECONDS or (seconds > 2 * target and len(scenarios) < 16):
            each = zip((cell.number for cell in cells), costs(tankers_of[first]), strict=True)
            yield from (Span(first, last, a, b) for a, b, _ in _stretches(list(each), target))
        else:
            yield Span(first, last, cells[0].number, cells[-1].number)


def _stretches(
    items: Sequence[tuple[int, float]], target: float
) -> Iterator[tuple[int, int, float]]:
    """Stretches of consecutive numbers that take `target` at most, or else hold one number."""
    if not items:
        return
    first, last, seconds = items[0][0], *items[0]
    for number, more in items[1:]:
        if number != last + 1 or seconds + more > target:
            yield first, last, seconds
            first, seconds = number, 0.0
        last, seconds = number, seconds + more
    yield first, last, seconds


def _run_seconds(cell: Cell, tankers: int) -> float:
    model = Model(**cell.setup.model)
    try:
        planner = planner_of(cell.setup.configuration)
        patrol = patrol_of(model, tugs_of(cell.setup.tugs, cell.setup.fleet), tankers)
        plan_seconds = float(planner.plan_seconds(patrol))
    except Exception:  # a plug-in that is faulty, or in a merged study absent; a guess will do
        plan_seconds = 1e-3
    return (model.final_hour + 1) * (plan_seconds + _HOUR_SECONDS) + tankers * _TANKER_SECONDS
