"""A study as it is at one moment, from which every answer about it is worked out."""

from collections.abc import Callable, Hashable, Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any

from tfo_service.core.rows import Table
from tfo_service.core.text import clean_label
from tfo_service.library.access import Access, Recent
from tfo_service.reporting.cautions import cautions_of
from tfo_service.store import names
from tfo_service.store.patience import Answer
from tfo_service.store.progress import database_uuid, progress_of
from tfo_service.store.scores import ais_origin
from tfo_service.store.view_rows import study_view

if TYPE_CHECKING:
    from tfo_service.analysis.results import Results

_ANSWERS_KEPT = 100


class Snapshot:
    """What is worked out from a study is kept until the study changes."""

    def __init__(self, access: Access, name: str) -> None:
        self.access, self.name = access, clean_label(name, "The study's name")
        with access.read() as connection:
            identity = names.study_id(connection, self.name), database_uuid(connection)
            (self.progress,) = progress_of(connection, self.name)
            self.cautions = cautions_of(connection, self.progress)
            self.is_recorded = bool(ais_origin(connection, self.name))
        self._state = *identity, self.progress.total, self.progress.done, *self.cautions

    def kept(self, key: Hashable, make: Callable[[], Answer]) -> Answer:
        """The answer that `make` gave for this key, if the study is as it was then."""
        answers = self.access.studies.get(self._state, lambda: Recent(_ANSWERS_KEPT))
        return answers.get(key, make)

    def read(self, reader: Callable[..., Answer], *arguments: Any, **options: Any) -> Answer:
        """Call `reader` with a connection and the study's name, and then these arguments."""
        return self.access.ask(reader, self.name, *arguments, **options)

    @contextmanager
    def view(self, view: str) -> Iterator[Table]:
        """The study's rows of a SQL view, which come as they are read."""
        with self.access.read() as connection:
            yield study_view(connection, view, self.name)

    def summary(self) -> Table:
        """Its rows of the view `summary`."""

        def read() -> Table:
            with self.view("summary") as (columns, rows):
                return Table(columns, list(rows))

        return self.kept("summary", read)

    @property
    def results(self) -> "Results":
        """All its scores, for the statistics."""
        from tfo_service.analysis.loading import load_results

        return self.kept("results", lambda: self.read(load_results))
