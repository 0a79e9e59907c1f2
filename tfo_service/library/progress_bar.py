"""Showing long work: a bar on a terminal or in a notebook, and a line now and then elsewhere."""

import sys
import time
from collections import deque
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from tfo_service.library.messages import tell
from tfo_service.reporting.wording import duration

Show = Callable[[int, int], None]
"""Takes the runs that are done, and the total."""

_LINE_SECONDS = 5
_WINDOW_SECONDS = 60


class _Pace:
    def __init__(self, things: str) -> None:
        self._things = things
        self._marks: deque[tuple[float, int]] = deque()

    def describe(self, done: int, total: int) -> str:
        marks, moment = self._marks, time.monotonic()
        if not marks or done != marks[-1][1]:
            marks.append((moment, done))
        while len(marks) > 2 and marks[0][0] < moment - _WINDOW_SECONDS:
            marks.popleft()
        text = f"{done:,} of {total:,} {self._things} ({100 * done // max(total, 1)}%)"
        # The wait for the first results is left out: it includes starting and compiling.
        began, base = marks[min(1, len(marks) - 1)]
        if base < done < total:
            rate = (done - base) / max(marks[-1][0] - began, 1e-3)
            text += (
                f", {rate:,.{0 if rate >= 10 else 2}f}/s, {duration((total - done) / rate)} left"
            )
        return text


@contextmanager
def progress_bar(is_wanted: bool = True, things: str = "runs") -> Iterator[Show]:
    """Gives the function that moves it."""
    ipython = sys.modules.get("IPython")
    if not is_wanted:
        yield lambda done, total: None
    elif ipython and hasattr(ipython.get_ipython(), "kernel"):
        yield _in_notebook(_Pace(things))
    elif sys.stderr.isatty():
        with _on_terminal(_Pace(things)) as show:
            yield show
    else:
        yield _in_log(_Pace(things))


def _in_notebook(pace: _Pace) -> Show:
    """A plain HTML element, which needs no widget library and is still there in a saved file."""
    from IPython.display import DisplayHandle

    handle, last = DisplayHandle(), ""

    def show(done: int, total: int) -> None:
        nonlocal last
        if (line := pace.describe(done, total)) != last:
            bar = f'<progress value="{done}" max="{total}"></progress> {line}'
            send = handle.update if last else handle.display
            send({"text/html": bar, "text/plain": line}, raw=True)
            last = line

    return show


@contextmanager
def _on_terminal(pace: _Pace) -> Iterator[Show]:
    from rich.console import Console
    from rich.progress import BarColumn, Progress, SpinnerColumn

    columns = SpinnerColumn(), BarColumn(25), "{task.description}"
    with Progress(*columns, console=Console(stderr=True), refresh_per_second=4) as bar:
        task = bar.add_task("", total=None)
        yield lambda done, total: bar.update(
            task, completed=done, total=total, description=pace.describe(done, total)
        )


def _in_log(pace: _Pace) -> Show:
    due, last = 0.0, ""

    def show(done: int, total: int) -> None:
        nonlocal due, last
        line = pace.describe(done, total)
        if line != last and (time.monotonic() >= due or done == total):
            due, last = time.monotonic() + _LINE_SECONDS, line
            tell(line)

    return show
