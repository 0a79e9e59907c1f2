"""The errors that are shown to users as a message, without a traceback."""

from collections.abc import Iterable
from difflib import get_close_matches

NO_WORKER = 'Work is queued, and no worker is alive. Start one with "tfo worker".'
UNABLE = "Takes no work:"
"""How a live worker's note begins while it can take no work at all."""


class TfoError(Exception):
    """Something failed. The text is what a command would print before it exits with status 1."""

    exit_status = 1


class InputError(TfoError, ValueError):
    """What was given is wrong, and nothing was written. A command would exit with status 2."""

    exit_status = 2


class UnknownNameError(InputError):
    """The database has no study or set of that name."""


class UnavailableError(TfoError):
    """The database or the broker does not answer now, and may later."""


Error = TfoError
"""Its public name, which reads as `tfo.Error`."""


def suggest(wrong: str, valid: Iterable[str]) -> str:
    """A sentence that names the nearest valid name, or else lists the valid ones."""
    names = {name.casefold(): name for name in valid}
    typed = wrong.casefold()
    near = get_close_matches(typed, names, n=1) or [n for n in names if typed and typed in n]
    if near:
        return f'Did you mean "{names[near[0]]}"?'
    if not names:
        return "There are none yet."
    shown = list(names.values())[:20]
    return f"Choose from: {', '.join(shown)}{', ...' if len(names) > len(shown) else '.'}"
