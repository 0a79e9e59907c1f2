"""The database as the dashboard reads it: briefly, never writing, and not twice for the same."""

import threading
from collections import OrderedDict
from collections.abc import Callable, Hashable, Iterator
from contextlib import contextmanager
from typing import Annotated, Any, TypeVar

import sqlalchemy as sa
from fastapi import Depends, Query, Request

from tfo_service.analysis.cautions import cautions_of
from tfo_service.analysis.results import Results, load_results
from tfo_service.store import names
from tfo_service.store.database import reading
from tfo_service.store.progress import database_uuid, progress_of
from tfo_service.text import clean_label

_CONNECTIONS = 4
_STUDIES_KEPT = 4
_ANSWERS_KEPT = 100
Answer = TypeVar("Answer")


class _Recent:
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


class Source:
    def __init__(self, location: str) -> None:
        self._location = location
        self._turns = threading.Semaphore(_CONNECTIONS)
        self.studies = _Recent(_STUDIES_KEPT)

    @contextmanager
    def read(self) -> Iterator[sa.Connection]:
        """Opened anew each time, so that the database may be made, replaced or restarted."""
        with self._turns, reading(self._location) as connection:
            yield connection


def _source(request: Request) -> Source:
    source: Source = request.app.state.source
    return source


TheSource = Annotated[Source, Depends(_source)]


class Study:
    """The one that a request names. What is worked out from it is kept until it changes."""

    def __init__(
        self, source: TheSource, study: Annotated[str, Query(description="A study's name.")]
    ) -> None:
        self.source, self.name = source, clean_label(study, "The study's name")
        with source.read() as connection:
            identity = names.study_id(connection, self.name), database_uuid(connection)
            (self.progress,) = progress_of(connection, self.name)
            self.cautions = cautions_of(connection, self.progress)
        self._state = *identity, self.progress.total, self.progress.done, *self.cautions

    def kept(self, key: Hashable, make: Callable[[], Answer]) -> Answer:
        answers = self.source.studies.get(self._state, lambda: _Recent(_ANSWERS_KEPT))
        return answers.get(key, make)

    def read(self, reader: Callable[..., Answer], *arguments: Any, **options: Any) -> Answer:
        """`reader` takes a connection and the study's name before these."""
        with self.source.read() as connection:
            return reader(connection, self.name, *arguments, **options)

    @property
    def results(self) -> Results:
        return self.kept("results", lambda: self.read(load_results))


TheStudy = Annotated[Study, Depends()]
