"""The pages."""

from typing import Any

from fastapi import APIRouter, Request, Response
from fastapi.responses import HTMLResponse

from tfo_service.analysis.worst_runs import worst_runs
from tfo_service.core.rows import Table
from tfo_service.core.targets import (
    DEFAULT_PRECISION,
    DEFAULT_TARGET,
    precision_from,
    target_from,
)
from tfo_service.errors import InputError
from tfo_service.library import activity, answers, watch_list
from tfo_service.library.snapshot import Snapshot
from tfo_service.problems import metrics_of
from tfo_service.reporting import verdicts
from tfo_service.reporting.figures.catalogue import pictures_of, study_figures
from tfo_service.reporting.provenance import differences_table, settings_table, study_file_text
from tfo_service.reporting.report import report_html
from tfo_service.store import names
from tfo_service.store.progress import Progress
from tfo_service.web.listing import Listing, TheWindow, saved_as
from tfo_service.web.parameters import Pair, TheAccess, TheChoice, TheStudy
from tfo_service.web.rendering import render
from tfo_service.web.replaying import Runs, TheRuns

router = APIRouter(include_in_schema=False)
_FAILURES_SHOWN = 3


@router.get("/")
def studies(
    request: Request, access: TheAccess, window: TheWindow, search: str = ""
) -> HTMLResponse:
    status = activity.status(access, None, _FAILURES_SHOWN)
    return render(
        request,
        "studies.html",
        studies=Listing.of(Table.of(Progress, activity.overview(status.studies, search))),
        failed=sum(study.failed + study.scores_failed for study in status.studies),
        search=search,
        window=window,
        workers=Listing.of(status.workers),
        failures=Listing.of(status.failures),
        caution=status.caution,
        watches=watch_list.statuses(access),
    )


@router.get("/study")
def findings(request: Request, study: TheStudy) -> HTMLResponse:
    if study.sweep.keys:
        values = {"trends": answers.trends(study), "figures": study.read(study_figures)}
        return render(request, "sweep.html", 200, study=study, **values)
    cell = answers.chosen_cell(study)
    return render(
        request,
        "findings.html",
        study=study,
        findings=answers.findings(study, DEFAULT_TARGET),
        figures=study.read(study_figures),
        missing=pictures_of(study.definitions[0]).missing(),
        cell=cell,
        worst=Listing.of(worst_runs(study.results, cell)),
    )


@router.get("/progress")
def progress(request: Request, study: TheStudy, seen: int = 0) -> HTMLResponse:
    """The part of a study's pages that keeps itself up to date."""
    return render(request, "progress.html", study=study, seen=seen)


@router.get("/summary")
def summary(request: Request, study: TheStudy, window: TheWindow, metric: str = "") -> HTMLResponse:
    table, own = (study.summary([metric]), []) if metric else study.means()
    values = {"metric": metric, "metrics": metrics_of(study.definitions[0]), "own": own}
    return render(
        request, "summary.html", 200, study=study, rows=Listing.of(table), window=window, **values
    )


@router.get("/settings")
def settings(request: Request, study: TheStudy) -> HTMLResponse:
    stored = study.sweep, study.definitions
    rows, text = Listing.of(settings_table(*stored)), study_file_text(*stored)
    return render(request, "settings.html", study=study, rows=rows, study_file=text)


@router.get("/study-comparison")
def study_comparison(
    request: Request, study: TheStudy, against: str = "", a: str = "", b: str = "", metric: str = ""
) -> HTMLResponse:
    others = [name for name in study.access.ask(names.study_names) if name != study.name]
    values: dict[str, Any] = {
        "against": against,
        "a": a,
        "b": b,
        "metric": metric,
        "others": others,
    }
    values |= {"metrics": metrics_of(study.definitions[0]), "other": None, "trouble": ""}
    if against:
        other = Snapshot(study.access, against)
        values |= {"other": other, "found": {}, "verdicts": verdicts.study_verdicts}
        values["differences"] = differences_table(study.definitions, other.definitions)
        try:
            sides = a or None, b or None
            values["found"] = answers.against(
                study, other, *sides, _metrics(metric), DEFAULT_PRECISION
            )
        except InputError as error:  # the settings are still worth showing, and the form is needed
            values["trouble"] = str(error)
    return render(request, "study_comparison.html", 200, study=study, **values)


@router.get("/ranking")
def ranking(request: Request, study: TheStudy, metric: str = "") -> HTMLResponse:
    ranks = answers.ranking(study, _metrics(metric))
    sentences = verdicts.ranking_verdicts(ranks)
    values = {
        "metric": metric,
        "metrics": study.results.metrics,
        "ranks": ranks,
        "sentences": sentences,
    }
    return render(request, "ranking.html", 200, study=study, **values)


@router.get("/comparison")
def comparison(
    request: Request,
    study: TheStudy,
    a: str = "",
    b: str = "",
    a_fleet: str = "",
    b_fleet: str = "",
    metric: str = "",
    precision: str = DEFAULT_PRECISION,
) -> HTMLResponse:
    a = a or answers.chosen_cell(study).label
    pair = Pair(a, b or _rival(study, a), a_fleet, b_fleet, precision)
    rows, sentences = [], []
    if (pair.a, pair.a_fleet) != (pair.b, pair.b_fleet):
        rows = answers.comparison(study, *pair.arguments(_metrics(metric)))
        sentences = verdicts.comparison_verdicts(rows)
        sentences += verdicts.precision_verdict(rows, precision_from(precision))
    values = {
        "metric": metric,
        "metrics": study.results.metrics,
        "rows": rows,
        "sentences": sentences,
    }
    return render(request, "comparison.html", 200, study=study, pair=pair, **values)


def _metrics(chosen: str) -> list[str]:
    """A form sends an empty text for the usual ones."""
    return [chosen] if chosen else []


def _rival(study: Snapshot, label: str) -> str:
    results = study.results
    others = (results.static, *results.definition.configurations)
    return next((other for other in others if other and other != label), label)


@router.get("/fleet-size")
def fleet_size(request: Request, study: TheStudy, target: str = DEFAULT_TARGET) -> HTMLResponse:
    found, share = answers.findings(study, target), target_from(target)
    return render(request, "fleet_size.html", study=study, findings=found, target=share)


@router.get("/scenarios")
def scenarios(
    request: Request, study: TheStudy, choice: TheChoice, window: TheWindow
) -> HTMLResponse:
    cell = answers.chosen_cell(study, choice.configuration, choice.fleet)
    rows = Listing.of(worst_runs(study.results, cell))
    return render(request, "scenarios.html", study=study, cell=cell, rows=rows, window=window)


@router.get("/run")
def run(request: Request, runs: TheRuns) -> HTMLResponse:
    return _at_an_hour(request, "run.html", runs, stretch=runs.stretch())


@router.get("/replay")
def replay(runs: TheRuns) -> Response:
    """All that a run's page plays."""
    return Response(runs.playback(), media_type="application/json")


@router.get("/replay/coast")
def coast(runs: TheRuns) -> Response:
    return Response(runs.coast(), media_type="application/json")


@router.get("/moment")
def moment(request: Request, runs: TheRuns) -> HTMLResponse:
    """One hour's figure and table, as a part of a page."""
    return _at_an_hour(request, "moment.html", runs)


def _at_an_hour(request: Request, template: str, runs: Runs, **values: Any) -> HTMLResponse:
    runs.hour = runs.shown_hour()
    values |= {"study": runs.study, "figure": runs.figure(), "alarms": runs.alarms(runs.hour)}
    return render(request, template, 200, runs=runs, **values)


@router.get("/failures")
def failures(request: Request, study: TheStudy, window: TheWindow) -> HTMLResponse:
    rows = Listing.of(activity.failures(study.access, study.name))
    return render(request, "failures.html", study=study, rows=rows, window=window)


@router.get("/report")
def report(study: TheStudy) -> HTMLResponse:
    text = study.kept("report", lambda: study.read(report_html, target_from(DEFAULT_TARGET)))
    return HTMLResponse(text, headers=saved_as("report.html"))
