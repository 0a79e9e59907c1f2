"""Waiting for a server whose fault may pass."""

import math
import time
from collections.abc import Callable
from typing import TypeVar

from tfo_service.core.text import Notify
from tfo_service.errors import TfoError, UnavailableError

Answer = TypeVar("Answer")
_PAUSE_SECONDS = 0.5
_CUT_OFF_SECONDS = 30
_CUT_OFF_TRIES = 3


class CutOffError(UnavailableError):
    """The server stopped a statement at one of its limits. Only trying shows if it always will."""


def despite_cut_offs(action: Callable[[], Answer], seconds: float) -> Answer:
    """Repeat an action that is cut off, until that has gone on too long to be a passing fault."""
    deadline, tries = time.monotonic() + seconds, 0
    while True:
        try:
            return action()
        except CutOffError as error:
            tries += 1
            if tries >= _CUT_OFF_TRIES and time.monotonic() > deadline:
                raise TfoError(
                    f"{error}. That happened {tries} times in a row, so raise the server's limit."
                ) from None
            time.sleep(_PAUSE_SECONDS)


def patiently(
    action: Callable[[], Answer],
    notify: Notify,
    seconds: float = math.inf,
    cut_off_seconds: float = _CUT_OFF_SECONDS,
) -> Answer:
    """Repeat an action for as long as its server is away, and say once that it is."""
    deadline = None
    while True:
        try:
            return despite_cut_offs(action, cut_off_seconds)
        except UnavailableError as error:
            if deadline is None:
                notify(f"{str(error).rstrip('.')}. Waiting for it.")
                deadline = time.monotonic() + seconds
            if time.monotonic() > deadline:
                raise
            time.sleep(_PAUSE_SECONDS)
