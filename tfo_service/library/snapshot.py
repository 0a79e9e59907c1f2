"""A study or a sweep as it is at one moment, from which every answer about it is worked out."""

from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from copy import copy
from typing import TYPE_CHECKING, Any, Self

from tfo_service.core.rows import Table
from tfo_service.core.runs import Definition
from tfo_service.core.sweep import Sweep
from tfo_service.core.text import clean_label
from tfo_service.library.access import Access, Recent
from tfo_service.reporting.cautions import cautions_of, warnings_of
from tfo_service.scorecards import card_of
from tfo_service.store import names
from tfo_service.store.patience import Answer
from tfo_service.store.progress import Progress, database_uuid, progress_of, together
from tfo_service.store.studies import definition_of
from tfo_service.store.sweeps import sweep_named
from tfo_service.store.view_rows import means_of, view_rows

if TYPE_CHECKING:
    from tfo_service.analysis.results import Results

_ANSWERS_KEPT = 100


class Snapshot:
    """What is worked out from a study is kept until the study changes."""

    def __init__(self, access: Access, name: str) -> None:
        self.access = access
        with access.read() as connection:
            self.sweep = sweep_named(connection, clean_label(name, "The study's name"))
            ids = {study: names.study_id(connection, study) for study in self.sweep.studies}
            self._progress = {study: progress_of(connection, study)[0] for study in ids}
            self._definitions = {study: definition_of(connection, ids[study]) for study in ids}
            identity = database_uuid(connection), self.name, *ids.values()
        counts = ((p.total, p.done, p.scores_done) for p in self._progress.values())
        rules = ((d.stop, *d.heuristics.values()) for d in self._definitions.values())
        self._state = *identity, *counts, *rules, *cautions_of(self._each, self.definitions)

    @property
    def name(self) -> str:
        return self.sweep.name

    @property
    def title(self) -> str:
        return f'{"Sweep" if self.sweep.keys else "Study"} "{self.name}"'

    @property
    def definitions(self) -> list[Definition]:
        return [self._definitions[study] for study in self.sweep.studies]

    @property
    def progress(self) -> Progress:
        return together(self.name, self._each)

    @property
    def _each(self) -> list[Progress]:
        return [self._progress[study] for study in self.sweep.studies]

    @property
    def cautions(self) -> list[str]:
        studies = self.definitions
        found = list(cautions_of(self._each, studies))
        if card_of(studies[0].model).warnings:
            found += self.kept("warnings", lambda: self.access.ask(warnings_of, studies))
        return found

    @property
    def is_recorded(self) -> bool:
        return any("ais" in study.traffic for study in self.definitions)

    def part(self, study: str) -> Self:
        """One of a sweep's studies by itself. An ordinary study is its own only part."""
        part = copy(self)
        part.sweep = Sweep(study, {study: {}})
        return part

    def parts(self) -> dict[str, Self]:
        """Each of a sweep's studies by its values in words. An ordinary study has no such words."""
        sweep = self.sweep
        return {sweep.in_words(sweep.points[study]): self.part(study) for study in sweep.studies}

    def stacked(self, table_of: Callable[[Self], Table]) -> Table:
        """One table from a table for each part, after a column for each swept key."""
        columns, rows = self.sweep.stacked(lambda study: table_of(self.part(study)))
        return Table(columns, list(rows))

    def kept(self, key: Hashable, make: Callable[[], Answer]) -> Answer:
        """The answer that `make` gave for this key, if the study is as it was then."""
        size = _ANSWERS_KEPT + 4 * len(self._definitions)
        return self.access.studies.get(self._state, lambda: Recent(size)).get(
            (self.name, key), make
        )

    def read(self, reader: Callable[..., Answer], *arguments: Any, **options: Any) -> Answer:
        """Call `reader` with a connection and the study's name, and then these arguments."""
        return self.access.ask(reader, self.name, *arguments, **options)

    @contextmanager
    def view(self, view: str, metrics: Sequence[str] = ()) -> Iterator[Table]:
        """The study's rows of a SQL view, which come as they are read."""
        with self.access.read() as connection:
            yield view_rows(connection, view, self.name, metrics)

    def summary(self, metrics: Iterable[str] = ()) -> Table:
        """Its rows of the view `summary`, or with `metrics` those of `score_summary` for them."""

        def read() -> Table:
            with self.view("score_summary" if wanted else "summary", wanted) as (columns, rows):
                return Table(columns, list(rows))

        wanted = self.metrics_named(metrics)
        return self.kept(("summary", wanted), read)

    def means(self) -> tuple[Table, list[str]]:
        """Its rows of `summary` with columns for its own heuristics, and the names of those."""
        if not any(study.heuristics for study in self.definitions):
            return self.summary(), []
        from tfo_service.problems import own_metrics_of  # loads the planners

        own = own_metrics_of(*self.definitions)
        return self.kept("means", lambda: self.read(means_of, own)), own

    def metrics_named(self, metrics: Iterable[str]) -> tuple[str, ...]:
        """The names without repeats. Raises `InputError` unless all the studies have each."""
        if wanted := tuple(dict.fromkeys(metrics)):
            from tfo_service.problems import require_metrics

            for study in self.definitions:
                require_metrics(study, wanted)
        return wanted

    @property
    def results(self) -> "Results":
        """All its scores, for the statistics. A sweep has none of its own, and raises."""
        from tfo_service.analysis.loading import load_results

        return self.kept("results", lambda: self.read(load_results))
