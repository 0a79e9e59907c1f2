"""The register of the kinds of fault."""

from collections.abc import Callable
from contextlib import contextmanager
from typing import NamedTuple

WORKER, ALL_WORKERS, SERVERS, DESK = "a worker", "all workers", "servers", "desk"
HISTORY = "history"
"""A lane for failovers, and for the faults whose checks need all that is stored to stay so."""


class Kind(NamedTuple):
    name: str
    cause: Callable
    lanes: tuple[str, ...]
    needs_hosts: bool
    weight: int


KINDS = {}


def kind(*lanes, needs_hosts=False, is_rare=False):
    """For a generator that causes a fault, and yields when the work must go on by itself.

    It is given the team, the worker if the fault is on one, and random numbers.
    """

    def register(cause):
        weight = 3 if lanes == (WORKER,) and not is_rare else 1  # several can overlap
        name = cause.__name__
        KINDS[name] = Kind(name, contextmanager(cause), lanes, needs_hosts, weight)

    return register
