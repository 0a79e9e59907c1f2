"""A stored study, for Python."""

import math
import os
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from functools import partial
from html import escape
from pathlib import Path
from typing import TYPE_CHECKING, Any, Self

import sqlalchemy as sa

from tfo_service.core.addresses import BROKER_VARIABLE
from tfo_service.core.rows import Table, frame_of, records_of
from tfo_service.core.settings import one_or_many
from tfo_service.core.targets import DEFAULT_PRECISION, DEFAULT_TARGET, target_from
from tfo_service.core.text import clean_label
from tfo_service.errors import InputError, TfoError, UnavailableError, suggest
from tfo_service.library import activity, deleting
from tfo_service.library.access import Access
from tfo_service.library.messages import alert, inform, warn
from tfo_service.library.progress_bar import progress_bar, show_work
from tfo_service.library.snapshot import Snapshot
from tfo_service.reporting.cautions import failed_in_words
from tfo_service.reporting.files import check_target, replacing, write_table
from tfo_service.reporting.summary_text import main_columns
from tfo_service.reporting.wording import failure_in_words
from tfo_service.store import control
from tfo_service.store.connection import Store
from tfo_service.store.progress import ENDED, Progress, database_uuid, progress_by_id, together
from tfo_service.store.sweeps import study_ids, sweep_named
from tfo_service.store.view_rows import ORDERS
from tfo_service.work.waiting import wait_for

if TYPE_CHECKING:
    import pandas as pd

    from tfo_service.line.alarms import Heuristic
    from tfo_service.reporting.figures.figure import Figure
    from tfo_service.studies.plugins import PluginSource

    Heuristics = str | type[Heuristic] | Iterable[str | type[Heuristic]]

PathLike = str | os.PathLike[str]
_RUN = "run", "Runs of one scenario, hour by hour", "The scenario and the fleet can be chosen."
_HOW_TO_GO_ON = 'Continue it with "tfo run" or "tfo submit".'
_HOW_TO_MEND = '\nRepair the heuristic and repeat this, or take it off with "tfo score --remove".'


class Study:
    """A study or a sweep in a database. `Database.run`, `submit` and `study` give one.

    A sweep's tables have the rows of all its studies, after a column for each swept key.

    Every method reads the study as it is at that moment. Results of an unfinished study come with
    a warning. In a notebook, a study displays as its progress and the main columns of its summary.
    """

    name: str
    """The name under which it is stored."""

    def __init__(self, access: Access, name: str) -> None:
        self._access, self.name = access, name

    def __repr__(self) -> str:
        return f"<Study {self.name!r} in {self._access.name}>"

    def _repr_html_(self) -> str:
        study = Snapshot(self._access, self.name)
        lines = [_state_in_words(study.progress), *study.cautions]
        columns = main_columns(records_of(*study.summary()), (), is_recorded=False)
        table: Any = frame_of(study.summary())[[*study.sweep.keys.values(), *columns]]
        return "".join(f"<p>{escape(line)}</p>" for line in lines) + str(table._repr_html_())

    def progress(self) -> Progress:
        """How far the study has come: its `state`, and its `total`, `done` and `failed` runs."""
        return together(self.name, activity.studies(self._access, self.name))

    def wait(self, *, timeout: float | None = None, progress: bool = True) -> Self:
        """Wait until the workers have finished the study.

        Raises `Error` if it ends in any other way, or if `timeout` seconds pass first.
        If no worker is alive or none will take the study, it says so and goes on waiting.
        An interrupt ends the waiting, and the study stays queued.
        """
        if not isinstance(seconds := math.inf if timeout is None else timeout, int | float):
            raise InputError(f"timeout must be a number of seconds, not {timeout!r}.")
        with Store.open(self._access.location, writable=False) as store:
            try:
                with progress_bar(progress) as show:
                    ended = wait_for(store, self.name, seconds, alert, partial(show_work, show))
            except KeyboardInterrupt:
                alert("No longer waiting. The study stays queued.")
                raise
        return self._finished(ended)

    def pause(self) -> Progress:
        """Stop work on the study after the batches under way. It keeps its place in the queue."""
        return self._change(control.pause)

    def resume(self, *, broker: str | None = None) -> Progress:
        """Let the workers go on with a paused study.

        This computes nothing itself. To go on with a study here, give it to `Database.run` again.
        """
        return self._change(control.activate, broker)

    def cancel(self) -> Progress:
        """Take the study off the queue. Its finished runs are kept."""
        return self._change(control.cancel)

    def retry(self, *, broker: str | None = None) -> Progress:
        """Queue the study's failed runs and scores again."""
        from tfo_service.work.batching import cut_all  # loads the planners

        def again(connection: sa.Connection, ids: Sequence[int]) -> None:
            count = sum(control.retry_failures(connection, study_id) for study_id in ids)
            inform(f"Failed runs to try again: {count:,}.")

        return self._change(again, broker, then=cut_all)

    def delete(self) -> int:
        """Delete the study and the runs that no other study uses. Gives the number of those."""
        return deleting.delete(self._access, self.name)

    def score(
        self,
        heuristics: "Heuristics" = (),
        *,
        plugins: "PluginSource | Iterable[PluginSource]" = (),
        replace: bool = False,
        jobs: int | None = None,
        progress: bool = True,
        time_limit: float | None = None,
        submit: bool = False,
        broker: str | None = None,
    ) -> Self:
        """Score the stored runs by your own heuristics, from their tracks and with no planning.

        `heuristics` are classes, or names that are found in `plugins`. By default they are those
        that the study has. Runs that it gains later are scored too. A heuristic whose source has
        changed is refused, unless you `replace` the stored one. If a score fails, `Error` is raised
        and the study is left as it was. The other arguments are as for `Database.run`.

        With `submit`, the study is queued for the workers as by `Database.submit`, with any runs
        that it lacks, and this returns at once. A heuristic that then fails stays on the study.
        """
        from tfo_service.library import scoring, working
        from tfo_service.studies.plugins import using

        access, (wanted, classes) = self._access, scoring.names_and_classes(heuristics)
        with using([*one_or_many(plugins or ()), *classes]):
            order, wanted = scoring.scoring_order(access, self.name, wanted)
            if submit:
                url = broker_url(broker)
                return self._queued(
                    working.hand_to_workers(access, order, url, None, wanted, replace=replace)
                )
            before = access.ask(scoring.heuristics_by_study, self.name)
            working.work_here(access, order, jobs, time_limit, progress, wanted, replace=replace)
        scoring.settle(access, self.name, wanted, before)
        if (after := self.progress()).state == "interrupted":
            alert(f"{_state_in_words(after)} {_HOW_TO_GO_ON}")
        return self

    def remove_heuristic(self, heuristics: "Heuristics") -> None:
        """Take your own heuristics off the study. Their scores go, if no other study has them."""
        from tfo_service.library import scoring

        scoring.remove(self._access, self.name, scoring.names_and_classes(heuristics)[0])

    def settings(self) -> "pd.DataFrame":
        """A row for each setting, with its `value` as text, and whether it `is_swept`."""
        from tfo_service.reporting.provenance import settings_table

        study = Snapshot(self._access, self.name)
        return frame_of(settings_table(study.sweep, study.definitions))

    def differences(self, other: "str | Study") -> "pd.DataFrame":
        """The settings that differ in another study, with the value `a` here and `b` there."""
        from tfo_service.reporting.provenance import differences_table

        both = (Snapshot(self._access, name) for name in (self.name, self._other(other)))
        return frame_of(differences_table(*(study.definitions for study in both)))

    def failures(self) -> "pd.DataFrame":
        """The runs and the scores that failed, each with its error."""
        return frame_of(activity.failures(self._access, self.name))

    def summary(self, metrics: str | Iterable[str] = ()) -> "pd.DataFrame":
        """The mean scores and their errors, with a row for each configuration and fleet.

        At sea it has the share of groundings that each prevents, and h1 and h2 are NaN.
        With the names of `metrics`, it has a row for each of those too, as `score_summary` does.
        """
        return frame_of(self._snapshot().summary(_labels(metrics)))

    def scores(self, metrics: str | Iterable[str] = ()) -> "pd.DataFrame":
        """A row for each score of each run, also by your own heuristics, or for these `metrics`."""
        study = self._snapshot()
        with study.view("run_scores", study.metrics_named(_labels(metrics))) as table:
            return frame_of(table)

    def runs(self) -> "pd.DataFrame":
        """The scores, with a row for each run."""
        with self._snapshot().view("run_results") as table:
            return frame_of(table)

    def tankers(self) -> "pd.DataFrame":
        """How each tanker fared at the last alarm, with a row for each tanker of each run."""
        with self._snapshot().view("tanker_results") as table:
            return frame_of(table)

    def tracks(
        self,
        configurations: str | Sequence[str],
        *,
        scenario: str | int | None = None,
        fleet: str | int | None = None,
    ) -> "pd.DataFrame":
        """Where the tugs sailed in a run, with a row for each hour and tug.

        `scenario` is a scenario's label, and by default the first. `fleet` is a number of tugs or
        a fleet's name, and is needed if the study has several.
        """
        from tfo_service.analysis.replays import hours_of, load_replays, side_by_side

        if not (labels := _labels(configurations)):
            raise InputError("Name the configuration whose tracks you want.")
        which = _label(scenario, "scenario"), _label(fleet, "fleet"), labels

        def tracks(study: Snapshot) -> Table:
            runs = study.read(load_replays, *which)
            return side_by_side(labels, [run.tugs(hours_of(run, None)) for run in runs])

        return frame_of(Snapshot(self._access, self.name).stacked(tracks))

    def compare(
        self,
        a: "str | Study | None" = None,
        b: str | None = None,
        *,
        against: "str | Study | None" = None,
        metrics: Iterable[str] = (),
        precision: str | float = DEFAULT_PRECISION,
    ) -> "pd.DataFrame":
        """Compare configuration `a` with `b`, scenario by scenario. With neither, rank them all.

        Write "dp-h1@3" for a configuration with one fleet. `metrics` are by default h1 and h2, or
        at sea `groundings` and `oil_at_risk_tonnes`, and your own heuristics. The column `n_needed`
        says how many scenarios would give an interval of ± `precision`.

        With `against`, or with another study as `a` alone, this study is compared with that one:
        each configuration and fleet with its like, or else `a` here with `b` there. The column
        `paired` says whether that was done scenario by scenario.
        """
        from tfo_service.library import answers

        study, wanted = self._snapshot(), _labels(metrics)
        if against is None and (isinstance(a, Study) or answers.other_study(study, a, b)):
            a, against = None, a
        sides = _label(a, "configuration"), _label(b, "configuration")
        if against is not None:
            other = Study(self._access, self._other(against))._snapshot()
            return frame_of(answers.against_table(study, other, *sides, wanted, precision))
        if answers.is_ranking(*sides):
            return frame_of(answers.ranking_table(study, wanted))
        return frame_of(answers.comparison_table(study, str(a), str(b), wanted, precision))

    def fleet_size(self, target: str | float = DEFAULT_TARGET) -> "pd.DataFrame":
        """The share of tankers that each fleet reaches, and the smallest that meets the target.

        At sea, `share_reached` is the share of `groundings_unaided` that the fleet prevents.
        """
        from tfo_service.library import answers

        return frame_of(answers.sizes_table(self._snapshot(), target))

    def findings(self, target: str | float = DEFAULT_TARGET) -> list[str]:
        """What the study shows, in the sentences that open its report."""
        from tfo_service.library import answers

        on_planners, on_fleets = answers.sentences(self._snapshot(), target)
        return [*on_planners, *on_fleets]

    def figures(self) -> "pd.DataFrame":
        """The name, title and caption of each figure that the study has."""
        from tfo_service.reporting.figures.catalogue import study_figures

        kinds = self._access.ask(study_figures, self.name)
        has_runs = kinds and not self._access.ask(sweep_named, self.name).keys
        return frame_of(
            Table(("figure", "title", "caption"), [*kinds, _RUN] if has_runs else kinds)
        )

    def figure(
        self,
        name: str | None = None,
        *,
        narrow: bool = False,
        scenario: str | int | None = None,
        fleet: str | int | None = None,
        configurations: str | Sequence[str] = (),
        hour: int | None = None,
    ) -> "Figure":
        """One of the figures that `figures` lists, by default the lead score by fleet.

        `narrow` suits one column of a paper. The other arguments are for the figure "run", which
        shows one scenario with a panel for each configuration: by default the first scenario, under
        static and the best planner. `fleet` is needed if the study has several, and `hour` marks
        what an alarm at that hour would meet. In a sweep's figures and in "groundings-map", `fleet`
        and `configurations` choose what is shown.
        """
        from tfo_service.reporting.figures.catalogue import Album, draw_run

        labels = _labels(configurations)
        if name == "run":
            which = _label(scenario, "scenario"), _label(fleet, "fleet"), labels
            return self._access.ask(draw_run, self.name, *which, hour=hour, narrow=narrow)
        if (scenario, hour) != (None, None):
            raise InputError('A scenario or an hour is only for the figure "run".')
        with self._access.read() as connection:
            album = Album(connection, self.name, _label(fleet, "fleet"), labels)
            return album.draw(album.usual_name if name is None else str(name), narrow=narrow)

    def report(
        self, file: PathLike = "report.html", *, target: str | float = DEFAULT_TARGET
    ) -> Path:
        """Write the findings, figures and tables as one HTML file, and give its path."""
        from tfo_service.reporting.report import report_html

        check_target(path := Path(file), ".html", ".htm")
        text = self._snapshot().read(report_html, target_from(target))
        with replacing(path) as partial:
            partial.write_text(text, encoding="utf-8")
        inform(f"Wrote {path}.")
        return path

    def export(self, file: PathLike, *, view: str = "run_results") -> Path:
        """Write the study's rows of a SQL view as CSV or Parquet, and give the file's path."""
        check_target(path := Path(file), ".csv", ".parquet")
        if view not in ORDERS:
            raise InputError(f'There is no view "{view}" to export. {suggest(view, ORDERS)}')
        with self._snapshot().view(view) as table:
            write_table(path, *table)
        inform(f"Wrote {view} to {path}.")
        return path

    def _snapshot(self) -> Snapshot:
        """For answers that must not pass for more than they are."""
        study = Snapshot(self._access, self.name)
        for caution in study.cautions:
            warn(caution)
        return study

    def _change(
        self,
        step: Callable[[sa.Connection, Sequence[int]], None],
        broker: str | None = "",
        then: Callable[[Store, Sequence[int]], None] | None = None,
    ) -> Progress:
        """Take a step in one transaction, say what came of it, and wake the workers if need be."""
        self._access.ask(study_ids, self.name)  # a database that has gone is not made anew
        with Store.open(self._access.location) as store:
            with store.write() as connection:
                step(connection, ids := study_ids(connection, self.name))
            if then:
                then(store, ids)
            with store.read() as connection:
                after = together(self.name, [progress_by_id(connection, id_) for id_ in ids])
                uuid = database_uuid(connection)
            inform(_state_in_words(after))
            if after.state == "interrupted":
                alert(_HOW_TO_GO_ON)
            if after.state == "queued" and (url := broker_url(broker)):
                from tfo_service.workers.broker import wake_workers
                from tfo_service.workers.broker_url import broker_address

                with suppress(UnavailableError):  # they also look for work by themselves
                    wake_workers(broker_address(url), uuid)
        return after

    def _name_in(self, access: Access) -> str:
        if self._access.location != access.location:
            raise InputError(f"{self!r} is in another database. Merge that one first.")
        return self.name

    def _other(self, study: "str | Study") -> str:
        if isinstance(study, Study):
            return study._name_in(self._access)
        return clean_label(study, "The other study's name")

    def _queued(self, trouble: str) -> Self:
        if trouble:
            raise UnfinishedError(trouble, self)
        return self

    def _finished(self, progress: Progress) -> Self:
        """The study if it is done, and else an error that says why it is not."""
        if progress.state == "done" and not progress.scores_failed:
            return self
        if progress.state in ("done", "failed"):
            errors = records_of(*activity.failures(self._access, self.name, 1))
            message = (
                f'{failed_in_words(progress)}; "tfo status" lists them. '
                f"The first: {''.join(map(failure_in_words, errors))}"
            ) + _HOW_TO_MEND * bool(progress.scores_failed)
        elif progress.state in ENDED:
            message = f'The study "{self.name}" has been {progress.state}.'
        else:
            is_idle = progress.state == "interrupted"
            message = (
                f"{_state_in_words(progress)} {_HOW_TO_GO_ON if is_idle else 'The time is up.'}"
            )
        raise UnfinishedError(message, self)


class UnfinishedError(TfoError):
    """A study is stored, but is not done. What there is of it can be read from `study`."""

    def __init__(self, message: str, study: Study | None = None) -> None:
        super().__init__(message)
        self.study = study


def broker_url(given: str | None) -> str:
    """With None, the one in TFO_BROKER_URL, if any."""
    return os.environ.get(BROKER_VARIABLE, "") if given is None else given


def _state_in_words(progress: Progress) -> str:
    runs = f"{progress.done:,} of {progress.total:,} runs"
    return f'"{progress.study}" is {progress.state}, with {runs}.'


def _label(given: object, kind: str) -> str | None:
    return None if given is None else clean_label(str(given), f"The {kind}")


def _labels(given: str | Iterable[str] | None) -> list[str]:
    listed = [] if given is None else one_or_many(given)
    return list(dict.fromkeys(clean_label(str(label), "A name") for label in listed))
