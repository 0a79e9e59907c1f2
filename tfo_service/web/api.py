"""The JSON API. Each of its tables also comes as CSV."""

from typing import Annotated, Any, Generic, Literal, TypeVar

from fastapi import APIRouter, Depends, Query, Response
from pydantic import BaseModel, Field

from tfo_service.analysis.comparison import Comparison
from tfo_service.analysis.fleet_size import FleetSize
from tfo_service.analysis.ranking import Rank
from tfo_service.analysis.two_studies import StudyComparison
from tfo_service.analysis.worst_runs import worst_runs
from tfo_service.core.rows import Table
from tfo_service.core.targets import DEFAULT_PRECISION, DEFAULT_TARGET
from tfo_service.core.text import clean_label
from tfo_service.library import activity, answers, watch_list
from tfo_service.reporting.figures.catalogue import draw, study_figures
from tfo_service.reporting.provenance import differences_table, settings_table
from tfo_service.store.progress import Progress
from tfo_service.web.listing import Format, Listing, TheWindow, respond
from tfo_service.web.parameters import (
    Metrics,
    Pair,
    Search,
    Target,
    TheAccess,
    TheAdvice,
    TheChoice,
    TheOther,
    TheStudy,
)
from tfo_service.web.replaying import TheRuns
from tfo_service.web.row_types import (
    ScenarioScores,
    SeaScenarioScores,
    SeaTankerHour,
    SeaTugHour,
    TankerHour,
    TugHour,
)

router = APIRouter(prefix="/api")
Row = TypeVar("Row")
_IMAGES = {"svg": "image/svg+xml", "png": "image/png", "pdf": "application/pdf"}
_ImageFormat = Annotated[Literal["svg", "png", "pdf"], Query(description="The kind of file.")]
_Narrow = Annotated[bool, Query(description="For a phone, or one column of a paper.")]
_AS_IMAGE: dict[str, Any] = {
    "response_class": Response,
    "responses": {200: {"content": {kind: {} for kind in _IMAGES.values()}}},
}


class Rows(BaseModel, Generic[Row]):
    total: int = Field(description="The number of rows on all pages.")
    warnings: list[str]
    rows: list[Row]


class Findings(BaseModel):
    warnings: list[str]
    planners: list[str]
    fleets: list[str]


@router.get("/studies", response_model=Rows[Progress])
def studies(
    access: TheAccess, window: TheWindow, search: Search = "", format: Format = "json"
) -> Response:
    """Every study with its progress, the newest first. A sweep has a row for each point."""
    rows = activity.matching(activity.studies(access), search)[::-1]
    return respond("studies", Listing.of(Table.of(Progress, rows)), window, format)


@router.get("/settings", response_model=Rows[dict[str, Any]])
def settings(study: TheStudy, window: TheWindow, format: Format = "json") -> Response:
    """A study's settings, with their values as text."""
    listing = Listing.of(settings_table(study.sweep, study.definitions))
    return respond("settings", listing, window, format)


@router.get("/differences", response_model=Rows[dict[str, Any]])
def differences(
    study: TheStudy, other: TheOther, window: TheWindow, format: Format = "json"
) -> Response:
    """The settings that differ between two studies."""
    listing = Listing.of(differences_table(study.definitions, other.definitions))
    return respond("differences", listing, window, format)


@router.get("/study-comparison", response_model=Rows[StudyComparison])
def study_comparison(
    study: TheStudy,
    other: TheOther,
    window: TheWindow,
    a: Annotated[str, Query(description="A configuration. By default, each with its like.")] = "",
    b: Annotated[str, Query(description="One of the other study. By default, the same.")] = "",
    metric: Metrics = (),
    format: Format = "json",
) -> Response:
    """One study minus another, scenario by scenario if their scenarios allow it."""
    table = answers.against_table(study, other, a or None, b or None, metric, DEFAULT_PRECISION)
    listing = Listing.of(table, answers.cautions_of_both(study, other))
    return respond("study-comparison", listing, window, format)


@router.get("/workers", response_model=Rows[dict[str, Any]])
def workers(access: TheAccess, window: TheWindow, format: Format = "json") -> Response:
    """The live workers, with the columns of "tfo status --workers"."""
    return respond("workers", Listing.of(activity.workers(access)), window, format)


@router.get("/watches", response_model=Rows[dict[str, Any]])
def watches(access: TheAccess, window: TheWindow, format: Format = "json") -> Response:
    """The watches. The state is "current", or says why the last advice is not."""
    return respond("watches", Listing.of(watch_list.listed_watches(access)), window, format)


@router.get("/watch/tugs", response_model=Rows[dict[str, Any]])
def watch_tugs(shown: TheAdvice, window: TheWindow, format: Format = "json") -> Response:
    """One advice's rows of the view "watch_advice". Its warnings say first if it is not current."""
    return respond("tugs", Listing.of(shown.tugs, shown.warnings), window, format)


@router.get("/watch/tankers", response_model=Rows[dict[str, Any]])
def watch_tankers(shown: TheAdvice, window: TheWindow, format: Format = "json") -> Response:
    """One advice's rows of the view "watch_tankers", with the same warnings."""
    return respond("tankers", Listing.of(shown.tankers, shown.warnings), window, format)


@router.get("/failures", response_model=Rows[dict[str, Any]])
def failures(
    access: TheAccess,
    window: TheWindow,
    study: Annotated[str | None, Query(description="A study's name; by default, all.")] = None,
    format: Format = "json",
) -> Response:
    """The failed runs, with the columns of "tfo status --failures"."""
    name = None if study is None else clean_label(study, "The study's name")
    return respond("failures", Listing.of(activity.failures(access, name)), window, format)


@router.get("/findings")
def findings(study: TheStudy, target: Target = DEFAULT_TARGET) -> Findings:
    """What a study shows, in sentences."""
    planners, fleets = answers.sentences(study, target)
    return Findings(warnings=study.cautions, planners=planners, fleets=fleets)


@router.get("/summary", response_model=Rows[dict[str, Any]])
def summary(
    study: TheStudy, window: TheWindow, metric: Metrics = (), format: Format = "json"
) -> Response:
    """A study's rows of the SQL view "summary", or with a metric those of "score_summary"."""
    return respond("summary", Listing.of(study.summary(metric), study.cautions), window, format)


@router.get("/ranking", response_model=Rows[Rank])
def ranking(
    study: TheStudy, window: TheWindow, metric: Metrics = (), format: Format = "json"
) -> Response:
    """Every planner against the best, for each fleet."""
    listing = Listing.of(answers.ranking_table(study, metric), study.cautions)
    return respond("ranking", listing, window, format)


@router.get("/comparison", response_model=Rows[Comparison])
def comparison(
    study: TheStudy,
    pair: Annotated[Pair, Depends()],
    window: TheWindow,
    metric: Metrics = (),
    format: Format = "json",
) -> Response:
    """A minus B, scenario by scenario."""
    table = answers.comparison_table(study, *pair.arguments(metric))
    return respond("comparison", Listing.of(table, study.cautions), window, format)


@router.get("/fleet-size", response_model=Rows[FleetSize])
def fleet_size(
    study: TheStudy, window: TheWindow, target: Target = DEFAULT_TARGET, format: Format = "json"
) -> Response:
    """The share of tankers reached, or at sea of groundings prevented, by planner and fleet."""
    listing = Listing.of(answers.sizes_table(study, target), study.cautions)
    return respond("fleet-size", listing, window, format)


@router.get("/scenarios", response_model=Rows[ScenarioScores | SeaScenarioScores])
def scenarios(
    study: TheStudy, choice: TheChoice, window: TheWindow, format: Format = "json"
) -> Response:
    """The runs of one configuration with one fleet, the worst first."""
    cell = answers.chosen_cell(study, choice.configuration, choice.fleet)
    listing = Listing.of(worst_runs(study.results, cell), study.cautions)
    return respond("scenarios", listing, window, format)


@router.get("/steps", response_model=Rows[dict[str, Any]])
def steps(study: TheStudy, window: TheWindow, format: Format = "json") -> Response:
    """For a sweep, the change in the lead score from each value of a key to the next."""
    return respond("steps", Listing.of(answers.trends(study).steps, study.cautions), window, format)


@router.get("/figures", response_model=Rows[dict[str, str]])
def figures(study: TheStudy, window: TheWindow, format: Format = "json") -> Response:
    """The name, title and caption of each of a study's figures."""
    listing = Listing(("name", "title", "caption"), study.read(study_figures), study.cautions)
    return respond("figures", listing, window, format)


@router.get("/figure", **_AS_IMAGE)
def figure(
    study: TheStudy,
    name: Annotated[str, Query(description="As /api/figures gives it.")],
    narrow: _Narrow = False,
    format: _ImageFormat = "svg",
) -> Response:
    """One of a study's figures."""
    content = study.kept(
        ("figure", name, narrow, format),
        lambda: study.read(draw, name, narrow=narrow).render(format),
    )
    return Response(content, media_type=_IMAGES[format])


@router.get("/run/figure", **_AS_IMAGE)
def run_figure(runs: TheRuns, narrow: _Narrow = False, format: _ImageFormat = "svg") -> Response:
    """A run in space and time, or at sea on a map; with several configurations, side by side."""
    key = "run", runs.scenario, runs.fleet, runs.labels, runs.hour, narrow, format
    content = runs.study.kept(key, lambda: runs.figure(narrow).render(format))
    return Response(content, media_type=_IMAGES[format])


@router.get("/run/tankers", response_model=Rows[TankerHour | SeaTankerHour])
def run_tankers(runs: TheRuns, window: TheWindow, format: Format = "json") -> Response:
    """Each tanker that is there, with its scores for an alarm at each hour."""
    return respond("tankers", Listing.of(runs.tankers()), window, format)


@router.get("/run/tugs", response_model=Rows[TugHour | SeaTugHour])
def run_tugs(runs: TheRuns, window: TheWindow, format: Format = "json") -> Response:
    """Where each tug is at each hour."""
    return respond("tugs", Listing.of(runs.tugs()), window, format)
