"""A study as one HTML file that needs nothing else."""

import base64
import io
from collections.abc import Sequence
from typing import Any

import sqlalchemy as sa

from tfo_service.analysis.comparison import Comparison
from tfo_service.analysis.fleet_size import FleetSize
from tfo_service.analysis.loading import load_results
from tfo_service.analysis.ranking import Rank
from tfo_service.core.rows import Rows, Table, records_of
from tfo_service.reporting.cautions import cautions_of
from tfo_service.reporting.figures.catalogue import draw, study_figures
from tfo_service.reporting.files import write_csv
from tfo_service.reporting.findings import findings_of
from tfo_service.reporting.html import environment, style_sheet
from tfo_service.reporting.provenance import ingredients, study_file_text
from tfo_service.store.connection import now
from tfo_service.store.progress import progress_of
from tfo_service.store.scores import program_versions
from tfo_service.store.view_rows import study_view


def report_html(connection: sa.Connection, name: str, target: float) -> str:
    """The whole report. It is read in one transaction, so its parts agree while the study runs."""
    results = load_results(connection, name)
    findings = findings_of(results, target)
    columns, streamed = study_view(connection, "summary", name)
    summary = list(streamed)
    figures = [
        (kind, [draw(connection, name, kind.name, narrow=narrow).svg() for narrow in (False, True)])
        for kind in study_figures(connection, name)
    ]
    downloads = {
        "summary": _download(columns, summary),
        "ranking": _download_rows(Rank, findings.ranks),
        "fleet-size": _download_rows(FleetSize, findings.sizes),
        "against-static": _download_rows(Comparison, findings.against_static),
        "fewer-tugs": _download_rows(Comparison, findings.with_fewer_tugs),
    }
    return (environment().get_template("report.html")).render(
        results=results,
        cautions=cautions_of(connection, progress_of(connection, name)[0]),
        findings=findings,
        target=target,
        summary=records_of(columns, summary),
        figures=figures,
        downloads=downloads,
        study_file=study_file_text(results.definition),
        ingredients=ingredients(results.definition, program_versions(connection, name)),
        made_at=now(connection),
        style_sheet=style_sheet(),
    )


def _download_rows(kind: type[Any], rows: Sequence[Any]) -> str:
    return _download(*Table.of(kind, rows))


def _download(columns: Sequence[str], rows: Rows) -> str:
    """A link that holds the table itself."""
    text = io.StringIO()
    write_csv(columns, rows, text)
    return f"data:text/csv;base64,{base64.b64encode(text.getvalue().encode()).decode()}"
