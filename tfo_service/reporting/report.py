"""A study or a sweep as one HTML file that needs nothing else."""

import base64
import io
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

import sqlalchemy as sa

from tfo_service.analysis.comparison import Comparison
from tfo_service.analysis.fleet_size import FleetSize
from tfo_service.analysis.loading import load_results
from tfo_service.analysis.ranking import Rank
from tfo_service.analysis.results import Results
from tfo_service.core.rows import Rows, Table
from tfo_service.core.sweep import Sweep
from tfo_service.problems import own_metrics_of
from tfo_service.reporting.cautions import cautions_of, warnings_of
from tfo_service.reporting.figures.catalogue import Album, pictures_of
from tfo_service.reporting.files import write_csv
from tfo_service.reporting.findings import findings_of
from tfo_service.reporting.html import environment, style_sheet
from tfo_service.reporting.provenance import ingredients, study_file_text
from tfo_service.reporting.trends import trends_of
from tfo_service.store.connection import now
from tfo_service.store.progress import progress_of
from tfo_service.store.scores import program_versions
from tfo_service.store.sweeps import sweep_named
from tfo_service.store.view_rows import means_of


def report_html(connection: sa.Connection, name: str, target: float) -> str:
    """The whole report. It is read in one transaction, so its parts agree while the study runs."""
    sweep = sweep_named(connection, name)
    each = {study: load_results(connection, study) for study in sweep.studies}
    studies = [results.definition for results in each.values()]
    progress = [progress_of(connection, study)[0] for study in each]
    own = own_metrics_of(*studies)
    summary = means_of(connection, name, own)
    versions = {version for study in studies for version in program_versions(connection, study)}
    values = _of_sweep(sweep, each, target) if sweep.keys else _of_study(each[name], target)
    values["downloads"]["summary"] = _download(*summary)
    album = Album(connection, name, read=each)
    figures = [(kind, album.draw(kind.name)) for kind in album.kinds()]
    template = environment().get_template(
        "sweep_report.html" if sweep.keys else "study_report.html"
    )
    return template.render(
        values,
        sweep=sweep,
        studies=studies,
        has_runs=any(own.done for own in progress),
        cautions=[*cautions_of(progress, studies), *warnings_of(connection, studies)],
        target=target,
        summary=summary,
        own=own,
        figures=[(kind, [f.svg(), replace(f, _narrow=True).svg()]) for kind, f in figures],
        missing=pictures_of(studies[0]).missing(),
        study_file=study_file_text(sweep, studies),
        ingredients=ingredients(studies, sorted(versions)),
        made_at=now(connection),
        style_sheet=style_sheet(),
    )


def _of_study(results: Results, target: float) -> dict[str, Any]:
    findings = findings_of(results, target)
    downloads = {
        "ranking": _download_rows(Rank, findings.ranks),
        "fleet-size": _download_rows(FleetSize, findings.sizes),
        "against-static": _download_rows(Comparison, findings.against_static),
        "fewer-tugs": _download_rows(Comparison, findings.with_fewer_tugs),
    }
    return {"results": results, "findings": findings, "downloads": downloads}


def _of_sweep(sweep: Sweep, each: Mapping[str, Results], target: float) -> dict[str, Any]:
    trends = trends_of(sweep, each.__getitem__)
    return {
        "trends": trends,
        "findings": {name: findings_of(results, target) for name, results in each.items()},
        "downloads": {"steps": _download(*trends.steps)},
    }


def _download_rows(kind: type[Any], rows: Sequence[Any]) -> str:
    return _download(*Table.of(kind, rows))


def _download(columns: Sequence[str], rows: Rows) -> str:
    """A link that holds the table itself."""
    text = io.StringIO()
    write_csv(columns, rows, text)
    return f"data:text/csv;base64,{base64.b64encode(text.getvalue().encode()).decode()}"
