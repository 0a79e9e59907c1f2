"""How long a run or a query may take, and how long a lease lasts."""

import os
from contextlib import suppress
from numbers import Real
from typing import NamedTuple

from tfo_service.errors import InputError

_LEASE_SECONDS = 30
_MOST_SECONDS = 1_000_000  # PostgreSQL counts a timeout in 31 bits of milliseconds


class TimeLimit(NamedTuple):
    """A limit that an option or an environment variable can change."""

    subject: str
    variable: str
    default_seconds: int

    def seconds(self, given: float | None = None) -> float:
        """The limit that is given, or else the variable's, or else the default."""
        value = (os.environ.get(self.variable) or self.default_seconds) if given is None else given
        if given is None or isinstance(given, Real):
            with suppress(ValueError, OverflowError):
                if 0 < float(value) <= _MOST_SECONDS:
                    return float(value)
        raise InputError(
            f"{self.variable if given is None else 'The time limit'} must be a number of seconds "
            f"above 0 and at most {_MOST_SECONDS:,}, not {value!r}."
        )

    def exceeded(self, seconds: float) -> str:
        """The sentences for what was stopped at the limit."""
        return (
            f"The {self.subject} was stopped at its time limit of {seconds:g} s. Raise the limit "
            f"with --time-limit, with {self.variable}, or in Python with time_limit."
        )


RUN_LIMIT = TimeLimit("run", "TFO_RUN_TIME_LIMIT", 3600)
QUERY_LIMIT = TimeLimit("query", "TFO_SQL_TIME_LIMIT", 60)


def lease_seconds(*, is_checked: bool = False) -> float:
    """How long a silent process keeps what it holds: TFO_LEASE_SECONDS, or else 30.

    Only a process that computes or watches refuses a faulty value, by `is_checked`.
    """
    given = os.environ.get("TFO_LEASE_SECONDS") or _LEASE_SECONDS
    with suppress(ValueError):
        if 1 <= float(given) <= 86_400:
            return float(given)
    if not is_checked:
        return _LEASE_SECONDS
    raise InputError(f'TFO_LEASE_SECONDS must be a number from 1 to 86400, not "{given}".')
