"""A results database, for Python."""

import os
from collections.abc import Callable, Iterable, Mapping
from datetime import datetime
from decimal import Decimal
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal

from tfo_service.core.extras import require_sea
from tfo_service.core.rows import Table, frame_of, plain
from tfo_service.core.settings import as_options
from tfo_service.core.text import clean_label, printable
from tfo_service.errors import InputError, TfoError
from tfo_service.library import activity, scenario_sets, stored_weather, watch_list
from tfo_service.library.access import Access
from tfo_service.library.messages import inform, warn
from tfo_service.library.progress_bar import progress_bar
from tfo_service.library.study import PathLike, Study, broker_url
from tfo_service.library.watch_defaults import EVERY_MINUTES, KEEP_DAYS, LEAST_GAIN
from tfo_service.library.watch_rules import Rules
from tfo_service.store.connection import Store
from tfo_service.store.progress import Progress
from tfo_service.store.schema import REVISIONS
from tfo_service.store.sweeps import sweep_named

if TYPE_CHECKING:
    import pandas as pd

    from tfo_service.library.advising import Advice
    from tfo_service.library.ais_input import Reports
    from tfo_service.library.basing import Bases
    from tfo_service.studies.lookup import Order
    from tfo_service.studies.merge import Merged
    from tfo_service.studies.plugins import PluginSource

StudyLike = Mapping[str, Any] | PathLike | Study
_MARKS: dict[str | None, Literal[".", ","] | None] = {None: None, "point": ".", "comma": ","}


class Database:
    """Where studies and their results are kept: a SQLite file, or a postgresql:// URL.

    By default it is the one that the commands use: that in TFO_DATABASE_URL, or else tfo.db.
    It is made when something is first stored. No connection stays open, so nothing needs closing.
    """

    def __init__(self, location: PathLike | None = None) -> None:
        self._access = Access(location)

    def __repr__(self) -> str:
        return f"<Database {self._access.name}>"

    def run(
        self,
        study: StudyLike,
        *,
        jobs: int | None = None,
        plugins: "PluginSource | Iterable[PluginSource]" = (),
        progress: bool = True,
        time_limit: float | None = None,
    ) -> Study:
        """Compute a study on this machine, and store it. Runs that are stored already are reused.

        `study` is a dict with a study file's keys, a file's path, or the name of a stored or a
        built-in study. `jobs` is the number of processes, by default one for each core. `plugins`
        are your own planners and heuristics: classes, modules' names or .py files. A run fails if
        it takes more than `time_limit` seconds: by default TFO_RUN_TIME_LIMIT, or else 3600.

        An interrupt keeps the finished runs, and the same call resumes. If some runs fail, the
        others are still computed, and then `Error` is raised.
        """
        from tfo_service.library.working import work_here
        from tfo_service.studies.plugins import using

        with using(plugins):
            state = work_here(self._access, self._order(study), jobs, time_limit, progress)
        return Study(self._access, state.study)._finished(state)

    def submit(
        self,
        study: StudyLike,
        *,
        broker: str | None = None,
        priority: int | None = None,
        plugins: "PluginSource | Iterable[PluginSource]" = (),
    ) -> Study:
        """Queue a study for the Celery workers, and return at once. `Study.wait` waits for it.

        `broker` is a redis:// or rediss:// URL, by default the one in TFO_BROKER_URL. A study with
        a higher `priority` goes first. The workers load plug-ins for themselves, so those must be
        in files. They also have their own time limit for runs.
        """
        from tfo_service.library.working import hand_to_workers
        from tfo_service.studies.plugins import using

        with using(plugins):
            order = self._order(study)
            trouble = hand_to_workers(self._access, order, broker_url(broker), priority)
        return Study(self._access, order.name)._queued(trouble)

    def bases(
        self,
        study: StudyLike,
        *,
        tugs: int | None = None,
        fleet: str | None = None,
        candidates: Any = None,
        fixed: Any = (),
        alternatives: int = 2,
        apart_km: float | None = None,
        scenarios: int | None = None,
        progress: bool = True,
    ) -> "Bases":
        """Choose where tugs should lie still, and judge that on other scenarios. Nothing is stored.

        `study` is as for `run`, and gives the traffic and the model. The tugs are so many of the
        model's own `tugs`, or those of the study's `fleet` with this name.

        `candidates` are the places to choose among: a file, a DataFrame, a list, or a dict by name.
        By default a base may be anywhere. `fixed` is a list of places at which some of the tugs
        must lie, or a dict by the tug's name. A place is (lat, lon), or a km of the line.

        In each of the `alternatives`, some tug lies more than `apart_km` from the earlier bases:
        by default 50, or 0 with candidates. `scenarios` is the size of each of the two samples.
        """
        from tfo_service.library.basing import bases_for

        order = self._order(study, is_swept=False)
        if len(order.requests) > 1:
            raise InputError(
                f'"{order.name}" is a sweep. Name one of its studies, such as '
                f'"{order.requests[0].definition.name}".'
            )
        options = candidates, fixed, alternatives, apart_km, scenarios, progress
        return bases_for(self._access, order.requests[0], tugs, fleet, *options)

    def study(self, name: str) -> Study:
        """The stored study or sweep of this name."""
        name = clean_label(name, "The study's name")
        self._access.ask(sweep_named, name)  # refuses a name that is not there
        return Study(self._access, name)

    def studies(self) -> "pd.DataFrame":
        """Every study with its progress, the oldest first. A sweep has a row for each point."""
        return frame_of(Table.of(Progress, activity.studies(self._access)))

    def workers(self) -> "pd.DataFrame":
        """The Celery workers that are alive."""
        return frame_of(activity.workers(self._access))

    def sql(self, query: str, *, time_limit: float | None = None) -> "pd.DataFrame":
        """The rows of one read-only SQL query, such as on the view `summary`.

        Raises `Error` after `time_limit` seconds: by default TFO_SQL_TIME_LIMIT, or else 60.
        """
        with activity.query(self._access, query, time_limit) as (columns, rows):
            # PostgreSQL gives a sum of whole numbers as a Decimal, and SQLite as a number.
            numbers = ([plain(v) if isinstance(v, Decimal) else v for v in row] for row in rows)
            return frame_of(Table(columns, numbers))

    def import_scenarios(
        self,
        table: "PathLike | pd.DataFrame",
        *,
        name: str | None = None,
        sheet: str | None = None,
        encoding: str | None = None,
        decimal: Literal["point", "comma"] | None = None,
    ) -> str:
        """Store a table of tankers as a named set of scenarios, and give the name.

        The table is a CSV file, a workbook or a DataFrame, with the columns scenario, tanker,
        position_km, speed_kmh and drift_hours. For a study at sea they are scenario, tanker, lat,
        lon, speed_kmh and course_deg, and if known length_m, beam_m, draught_m, height_m and
        cargo_tonnes. `name` is by default the file's. `sheet`, `encoding` and `decimal` are for a
        file that does not show them itself.
        """
        from tfo_service.readers.scenario_table import read_table

        source = Path(table) if isinstance(table, str | os.PathLike) else table
        is_file = isinstance(source, Path)
        if not is_file and not hasattr(source, "columns"):
            raise InputError("A scenario table is a file's path or a DataFrame.")
        if name is None and not is_file:
            raise InputError('Give the set a name, as in name="june".')
        if decimal not in _MARKS:
            raise InputError(f'decimal is "point" or "comma", not {decimal!r}.')
        name = clean_label(str(source.stem) if name is None else name, "The set's name")
        content = read_table(source, warn, encoding=encoding, sheet=sheet, decimal=_MARKS[decimal])
        origin = printable(str(source.name)) if is_file else "DataFrame"
        scenario_sets.store_set(self._access, name, content, origin)
        return name

    def import_ais(
        self, files: "Reports", *, route: Any, name: str, **options: Any
    ) -> "pd.DataFrame":
        """Cut the traffic along a route into scenarios, and store them as a named set.

        `files` are one or more AIS files or DataFrames. `route` is "north-norway", a file, or a
        list of (lat, lon) pairs. The `options` are those of `read_ais`, where tankers are selected
        by default, and those of `tfo ais import` with underscores, such as `within_km=100` or
        `hours=49`. Gives a row for each scenario, with its number of tankers. The set serves
        studies on the line and at sea.
        """
        from tfo_service.library.ais_import import import_recorded

        return frame_of(import_recorded(self._access, files, route, name, options))

    def scenario_sets(self) -> "pd.DataFrame":
        """The stored sets of scenarios. `usable` says where: "line", "sea" or "both"."""
        return frame_of(scenario_sets.listed_sets(self._access))

    def scenario_set(self, name: str) -> dict[str, Any]:
        """Where a set came from. For AIS traffic, that includes the files, route and settings."""
        return scenario_sets.set_origin(self._access, name)

    def scenarios(self, name: str) -> "pd.DataFrame":
        """The tankers of a set, or else of a study. AIS traffic has a row for each hour."""
        with scenario_sets.exported(self._access, name) as table:
            return frame_of(table)

    def delete_scenario_set(self, name: str) -> None:
        """Delete a set. Studies that were made from it keep their scenarios."""
        scenario_sets.remove_set(self._access, name)

    def import_weather(
        self,
        files: Any,
        *,
        name: str,
        area: Any = None,
        fields: Mapping[str, str] | Iterable[str] | None = None,
        placement: str | None = None,
        progress: bool = True,
    ) -> str:
        """Store the wind, current and waves of some files under a name, and give the name.

        `files`, `fields` and `placement` are as for `inspect_weather`. `area` is the (west, south,
        east, north) to keep, by default all.
        """
        require_sea()
        from tfo_service.library.weather_import import import_weather

        return import_weather(self._access, files, name, area, fields, placement, progress)

    def weather(self) -> "pd.DataFrame":
        """The stored weather, with the period in which all of its quantities hold."""
        return frame_of(stored_weather.listed_weather(self._access))

    def delete_weather(self, name: str) -> None:
        """Delete stored weather. What another name shares with it stays."""
        stored_weather.remove_weather(self._access, name)

    def watch(
        self,
        name: str,
        feed: PathLike,
        *,
        every: float = EVERY_MINUTES,
        speed: float | None = None,
        at: str | datetime | None = None,
        least_gain: float = LEAST_GAIN,
        keep_days: float = KEEP_DAYS,
        silence_minutes: float | None = None,
        simulate_tugs: bool = False,
        afresh: bool = False,
        on_advice: "Callable[[Advice], object] | None" = None,
        **options: Any,
    ) -> None:
        """Keep advising from a feed, and store each advice, until the feed ends or Ctrl-C comes.

        `feed` is "tcp://HOST:PORT", "udp://ADDRESS:PORT", "-" for standard input, or a file to
        replay. Advice comes `every` so many minutes, and at once when a tanker seems adrift. Each
        is passed to `on_advice`. The `options` are those of `advise`, and the other arguments are
        those of `tfo watch`. It is no aid to navigation.
        """
        rules = {key: value for key, value in locals().items() if key in Rules.model_fields}
        from tfo_service.library.adviser import Brief
        from tfo_service.library.watching import keep_watch

        brief = Brief.of(**options, db=self)
        keep_watch(self._access, name, feed, as_options(Rules, rules), at, brief, on_advice)

    def watches(self) -> "pd.DataFrame":
        """The stored watches. `state` is "current", or says why the last advice is not."""
        return frame_of(watch_list.listed_watches(self._access))

    def delete_watch(self, name: str) -> None:
        """Delete a watch that has stopped, with all its advice."""
        watch_list.remove_watch(self._access, name)

    def merge(
        self, source: "PathLike | Database", *, suffix: str | None = None, progress: bool = True
    ) -> "Merged":
        """Copy another database into this one. It is safe to repeat.

        A study, set, weather or watch whose name means something else here gets the `suffix`.
        Without one it is left out, and `Error` is raised once all the rest is copied.
        """
        from tfo_service.studies.merge import merge
        from tfo_service.work.stopping import follow_up

        other = source._access if isinstance(source, Database) else Access(source)
        suffix = None if suffix is None else clean_label(suffix, "The suffix")
        with Store(other.location, writable=False) as origin:
            if origin.stored_revision() is None:
                raise InputError(f"There is no results database at {origin.name}.")
            with Store.open(self._access.location) as target:
                if origin.name == target.name and target.path:
                    raise InputError(f"{origin.name} cannot be merged into itself.")
                with progress_bar(progress) as show:
                    merged = merge(origin, target, suffix, show, partial(follow_up, target))
        inform(
            f"Merged {origin.name}. Runs: {merged.runs:,}, of which new: {merged.new_runs:,}. "
            f"Studies: {', '.join(merged.studies) or 'none'}. "
            f"Scenario sets: {', '.join(merged.sets) or 'none'}."
            + (f" Weather: {', '.join(merged.weather)}." if merged.weather else "")
            + (f" Watches: {', '.join(merged.watches)}." if merged.watches else "")
        )
        if merged.clashes:
            listed = "".join(f"\n  {clash}" for clash in merged.clashes)
            raise TfoError(
                f"Name clashes, which were left out:{listed}\n"
                "To copy them under other names, repeat this with --suffix TEXT."
            )
        return merged

    def upgrade(self) -> None:
        """Make the tables, or bring those of an earlier release up to date."""
        with Store(self._access.location) as store:
            is_old = store.stored_revision() not in (None, latest := REVISIONS[-1])
            with progress_bar(is_old) as show:
                before = store.upgrade(lambda done, total: show(done, total, "steps"))
        change = {None: "is new", latest: "was up to date"}.get(before, f"had {before}")
        inform(f"{store.name} has schema {latest}; it {change}.")

    def _order(self, study: StudyLike, *, is_swept: bool = True) -> "Order":
        from tfo_service.studies.lookup import find_order, stored_order

        if isinstance(study, Study):
            return self._access.ask(stored_order, study._name_in(self._access))
        if not isinstance(study, str | os.PathLike | Mapping):
            raise InputError(f"A study is a dict, a file's path or a name, not {study!r}.")
        given = study if isinstance(study, Mapping) else os.fspath(study)
        return find_order(given, self._access.location, warn, is_swept=is_swept)
