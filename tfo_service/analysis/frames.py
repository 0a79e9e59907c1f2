"""Results as pandas DataFrames."""

import warnings
from collections.abc import Iterable, Sequence
from typing import Any

import pandas as pd

from tfo_service.analysis.amounts import DEFAULT_PRECISION, precision_from
from tfo_service.analysis.comparison import Comparison, compare_sides, side_named
from tfo_service.analysis.metrics import metrics_named
from tfo_service.analysis.ranking import Rank, rank_all
from tfo_service.analysis.results import read_results
from tfo_service.analysis.tables import columns_of, values_of
from tfo_service.errors import InputError
from tfo_service.store.database import Location, reading
from tfo_service.store.whole_views import view_rows
from tfo_service.text import clean_label


def read_view(view: str, study: str | None = None, *, db: Location = None) -> pd.DataFrame:
    """The rows of a SQL view, for one study or for all.

    `db` is a SQLite file or a postgresql:// URL: by default TFO_DATABASE_URL, or else tfo.db.
    """
    name = None if study is None else clean_label(study, "The study's name")
    with reading(db) as connection:
        return _frame(*view_rows(connection, view, name))


def compare(
    study: str,
    a: str | None = None,
    b: str | None = None,
    *,
    metrics: Iterable[str] = (),
    precision: str | float = DEFAULT_PRECISION,
    db: Location = None,
) -> pd.DataFrame:
    """What `tfo compare` gives: A against B scenario by scenario, or with neither, a ranking."""
    if (a is None) != (b is None):
        raise InputError("Name two configurations to compare them, or none to rank them all.")
    wanted = metrics_named([metrics] if isinstance(metrics, str) else metrics)
    results = read_results(db, clean_label(study, "The study's name"))
    for caution in results.cautions:
        warnings.warn(caution, stacklevel=2)
    if a is None or b is None:
        return _frame(columns_of(Rank), values_of(Rank, rank_all(results, wanted)))
    sides = side_named(results, a), side_named(results, b)
    rows = compare_sides(results, *sides, wanted, precision_from(precision))
    return _frame(columns_of(Comparison), values_of(Comparison, rows))


def _frame(columns: Sequence[str], rows: Iterable[Sequence[Any]]) -> pd.DataFrame:
    """Only numbers are ever NULL, so a column of nothing else is NaN and not objects."""
    frame = pd.DataFrame(list(map(tuple, rows)), columns=list(columns))
    undefined = [column for column in columns if len(frame) and frame[column].isna().all()]
    return frame.astype(dict.fromkeys(undefined, float))
