"""Showing long work: a bar on a terminal, and a line now and then elsewhere."""

import sys
import time
from collections import deque
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from tfo_service.cli.output import duration, tell

Show = Callable[[int, int], None]
"""Takes the runs that are done, and the total."""

_LINE_SECONDS = 5
_WINDOW_SECONDS = 60


class _Pace:
    def __init__(self) -> None:
        self._marks: deque[tuple[float, int]] = deque()

    def describe(self, done: int, total: int) -> str:
        marks, moment = self._marks, time.monotonic()
        if not marks or done != marks[-1][1]:
            marks.append((moment, done))
        while len(marks) > 2 and marks[0][0] < moment - _WINDOW_SECONDS:
            marks.popleft()
        text = f"{done:,} of {total:,} runs ({100 * done // max(total, 1)}%)"
        # The wait for the first results is left out: it includes starting and compiling.
        began, base = marks[min(1, len(marks) - 1)]
        if base < done < total:
            rate = (done - base) / max(marks[-1][0] - began, 1e-3)
            text += (
                f", {rate:,.{0 if rate >= 10 else 2}f}/s, {duration((total - done) / rate)} left"
            )
        return text


@contextmanager
def progress_display() -> Iterator[Show]:
    pace = _Pace()
    if sys.stderr.isatty():
        from rich.console import Console
        from rich.progress import BarColumn, Progress, SpinnerColumn

        columns = SpinnerColumn(), BarColumn(25), "{task.description}"
        with Progress(*columns, console=Console(stderr=True), refresh_per_second=4) as bar:
            task = bar.add_task("", total=None)
            yield lambda done, total: bar.update(
                task, completed=done, total=total, description=pace.describe(done, total)
            )
        return
    due, last = 0.0, ""

    def show(done: int, total: int) -> None:
        nonlocal due, last
        line = pace.describe(done, total)
        if line != last and (time.monotonic() >= due or done == total):
            due, last = time.monotonic() + _LINE_SECONDS, line
            tell(line)

    yield show
