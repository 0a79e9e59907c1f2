"""A database as the library reads it: briefly, and not twice for the same answer."""

import threading
from collections import OrderedDict
from collections.abc import Callable, Hashable, Iterator
from contextlib import contextmanager
from typing import Any

import sqlalchemy as sa

from tfo_service.store.connection import Location, reading, settled
from tfo_service.store.patience import Answer

_CONNECTIONS = 4  # at once, however many threads a dashboard has
_STUDIES_KEPT = 4


class Recent:
    """The values that were asked for last. Each is made once, however many ask at a time."""

    def __init__(self, size: int) -> None:
        self._size, self._lock = size, threading.Lock()
        self._slots: OrderedDict[Hashable, tuple[threading.Lock, list[Any]]] = OrderedDict()

    def get(self, key: Hashable, make: Callable[[], Answer]) -> Answer:
        with self._lock:
            making, held = self._slots.setdefault(key, (threading.Lock(), []))
            self._slots.move_to_end(key)
            if len(self._slots) > self._size:
                self._slots.popitem(last=False)
        with making:
            if not held:
                held.append(make())
        answer: Answer = held[0]
        return answer


class Access:
    """It holds no connection, so the database may be made, replaced or restarted meanwhile."""

    def __init__(self, location: Location) -> None:
        self.location, self.name = settled(location)
        self.studies = Recent(_STUDIES_KEPT)
        self._turns = threading.Semaphore(_CONNECTIONS)

    def __reduce__(self) -> tuple[Any, ...]:
        return Access, (self.location,)

    @contextmanager
    def read(self) -> Iterator[sa.Connection]:
        """One read-only transaction."""
        with self._turns, reading(self.location) as connection:
            yield connection

    def ask(self, reader: Callable[..., Answer], *arguments: Any, **options: Any) -> Answer:
        """Call `reader` in a transaction of its own, with the connection and these arguments."""
        with self.read() as connection:
            return reader(connection, *arguments, **options)
