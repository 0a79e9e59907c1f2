"""Functions that take a study's name and a database's address, and need no `Database`."""

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING

from tfo_service.core.rows import frame_of
from tfo_service.core.targets import DEFAULT_PRECISION
from tfo_service.core.text import clean_label
from tfo_service.library.access import Access
from tfo_service.library.database import Database
from tfo_service.store.connection import Location
from tfo_service.store.view_rows import view_rows

if TYPE_CHECKING:
    import pandas as pd

    from tfo_service.reporting.figures.figure import Figure


def read_view(view: str, study: str | None = None, *, db: Location = None) -> "pd.DataFrame":
    """The rows of a SQL view, for one study or for all. `db` is as for `Database`."""
    name = None if study is None else clean_label(study, "The study's name")
    with Access(db).read() as connection:
        return frame_of(view_rows(connection, view, name))


def compare(
    study: str,
    a: str | None = None,
    b: str | None = None,
    *,
    metrics: Iterable[str] = (),
    precision: str | float = DEFAULT_PRECISION,
    db: Location = None,
) -> "pd.DataFrame":
    """Short for `Database(db).study(study).compare(a, b)`."""
    return Database(db).study(study).compare(a, b, metrics=metrics, precision=precision)


def study_figure(study: str, name: str, *, narrow: bool = False, db: Location = None) -> "Figure":
    """Short for `Database(db).study(study).figure(name)`."""
    return Database(db).study(study).figure(name, narrow=narrow)


def run_figure(
    study: str,
    *,
    scenario: str | int | None = None,
    fleet: str | int | None = None,
    configurations: str | Sequence[str] = (),
    hour: int | None = None,
    narrow: bool = False,
    db: Location = None,
) -> "Figure":
    """Short for `Database(db).study(study).figure("run")`."""
    found = Database(db).study(study)
    return found.figure(
        "run",
        scenario=scenario,
        fleet=fleet,
        configurations=configurations,
        hour=hour,
        narrow=narrow,
    )
