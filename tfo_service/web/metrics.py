"""The route that Prometheus scrapes. Its names and labels are public, and are kept for good."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from fastapi import APIRouter, Response
from prometheus_client import generate_latest
from prometheus_client.core import CounterMetricFamily, GaugeMetricFamily, Metric
from prometheus_client.registry import Collector

from tfo_service.errors import TfoError
from tfo_service.store.monitoring import Figures, StudyFigures, figures_of
from tfo_service.web.parameters import TheAccess

router = APIRouter()
# The library's own constant names a later version, which Prometheus 2 does not know.
_TEXT_FORMAT = "text/plain; version=0.0.4; charset=utf-8"

# The counters have a series for each study, since a sum would fall when a study is deleted.
_OF_EACH_STUDY: dict[str, tuple[str, str]] = {
    "runs": ("tfo_study_runs", "Runs in the study."),
    "done": ("tfo_study_runs_done", "Runs of the study that are stored."),
    "failed": ("tfo_study_runs_failed", "Runs of the study that are marked as failed."),
    "computed": ("tfo_runs_computed_total", "Runs computed for the study, failed ones too."),
    "lost_leases": ("tfo_lost_leases_total", "Batches taken back from dead or silent processes."),
}


@router.get("/metrics", include_in_schema=False)
def metrics(access: TheAccess) -> Response:
    try:
        figures = access.ask(figures_of)
    except TfoError:  # an error's status would look as if the dashboard itself were down
        figures = None
    return Response(generate_latest(_Scrape(figures)), media_type=_TEXT_FORMAT)


@dataclass
class _Scrape(Collector):
    figures: Figures | None

    def collect(self) -> Iterator[Metric]:
        is_up = self.figures is not None
        yield GaugeMetricFamily("tfo_database_up", "1 if the database can be read.", is_up)
        if self.figures:
            yield from _of_cluster(self.figures)
            yield from _of_studies(self.figures.studies)


def _of_cluster(figures: Figures) -> Iterator[Metric]:
    rate = figures.runs_per_second
    yield GaugeMetricFamily("tfo_runs_per_second", "Runs computed, over the last minute.", rate)
    depths = {"waiting": figures.waiting, "claimed": figures.claimed}
    runs = {state: depth.runs for state, depth in depths.items()}
    yield _family("tfo_queue_runs", "Runs in the queue's batches.", "state", runs)
    batches = {state: depth.batches for state, depth in depths.items()}
    yield _family("tfo_queue_batches", "Batches of runs or scores in the queue.", "state", batches)
    failed = {"run": figures.failed_runs, "score": figures.failed_scores}
    yield _family("tfo_failures", "Runs and scores that are marked as failed.", "kind", failed)
    crews = {"able": figures.able, "unable": figures.unable}
    workers = {state: crew.workers for state, crew in crews.items()}
    yield _family("tfo_workers", "Live workers, by whether they can take work.", "state", workers)
    cores = {state: crew.cores for state, crew in crews.items()}
    yield _family("tfo_worker_cores", "Processes in which live workers compute.", "state", cores)


def _of_studies(studies: list[StudyFigures]) -> Iterator[Metric]:
    for field, (name, meaning) in _OF_EACH_STUDY.items():
        yield _family(name, meaning, "study", {own.study: getattr(own, field) for own in studies})


def _family(name: str, meaning: str, label: str, values: Mapping[str, int]) -> Metric:
    kind = CounterMetricFamily if name.endswith("_total") else GaugeMetricFamily
    family = kind(name, meaning, labels=[label])
    for key, value in values.items():
        family.add_metric([key], value)
    return family
