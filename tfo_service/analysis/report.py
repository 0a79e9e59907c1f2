"""A study as one HTML file that needs nothing else."""

import base64
import io
from collections.abc import Sequence
from typing import Any

import sqlalchemy as sa

from tfo_service.analysis.comparison import Comparison
from tfo_service.analysis.figures import draw, study_figures
from tfo_service.analysis.findings import findings_of
from tfo_service.analysis.fleet_size import FleetSize
from tfo_service.analysis.markup import environment, style_sheet
from tfo_service.analysis.ranking import Rank
from tfo_service.analysis.repeating import ingredients, study_file_of
from tfo_service.analysis.results import load_results
from tfo_service.analysis.tables import Rows, columns_of, records_of, values_of, write_csv
from tfo_service.store.database import now
from tfo_service.store.queries import study_view
from tfo_service.store.scores import program_versions


def report_html(connection: sa.Connection, name: str, target: float) -> str:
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
        findings=findings,
        target=target,
        summary=records_of(columns, summary),
        figures=figures,
        downloads=downloads,
        study_file=study_file_of(results.definition),
        ingredients=ingredients(results.definition, program_versions(connection, name)),
        made_at=now(connection),
        style_sheet=style_sheet(),
    )


def _download_rows(kind: type[Any], rows: Sequence[Any]) -> str:
    return _download(columns_of(kind), values_of(kind, rows))


def _download(columns: Sequence[str], rows: Rows) -> str:
    """A link that holds the table itself."""
    text = io.StringIO()
    write_csv(columns, rows, text)
    return f"data:text/csv;base64,{base64.b64encode(text.getvalue().encode()).decode()}"
