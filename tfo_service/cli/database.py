"""Upgrading and merging databases."""

from typing import Annotated

import typer

from tfo_service.cli.options import Db
from tfo_service.cli.output import tell
from tfo_service.cli.progress import progress_display
from tfo_service.errors import InputError, TfoError
from tfo_service.text import clean_label

app = typer.Typer(help="Upgrade the schema, or copy another database in.", no_args_is_help=True)


@app.command()
def upgrade(db: Db = "") -> None:
    """Make the schema, or bring it up to this program's."""
    from tfo_service.store import upgrading
    from tfo_service.store.database import Database
    from tfo_service.store.schema import REVISIONS

    with Database(db) as database:
        before = upgrading.upgrade(database)
    change = {None: "is new", REVISIONS[-1]: "was up to date"}.get(before, f"had {before}")
    tell(f"{database.name} has schema {REVISIONS[-1]}; it {change}.")


@app.command()
def merge(
    source: Annotated[str, typer.Argument(help="A SQLite file or a URL. It is only read.")],
    suffix: Annotated[
        str | None, typer.Option(help="Add this to names that clash, and copy those too.")
    ] = None,
    db: Db = "",
) -> None:
    """Copy another results database into this one. It can be repeated."""
    from tfo_service.store.database import Database
    from tfo_service.studies import merge as merging

    suffix = None if suffix is None else clean_label(suffix, "The suffix")
    with Database(source, writable=False) as origin:
        if origin.stored_revision() is None:
            raise InputError(f"There is no results database at {origin.name}.")
        with Database.open(db) as target:
            if origin.name == target.name and target.path:
                raise InputError(f"{origin.name} cannot be merged into itself.")
            with progress_display() as show:
                merged = merging.merge(origin, target, suffix, show)
    tell(
        f"Merged {origin.name}. Runs: {merged.runs:,}, of which new: {merged.new_runs:,}. "
        f"Studies: {', '.join(merged.studies) or 'none'}. "
        f"Scenario sets: {', '.join(merged.sets) or 'none'}."
    )
    if merged.clashes:
        listed = "".join(f"\n  {clash}" for clash in merged.clashes)
        raise TfoError(
            f"Name clashes, which were left out:{listed}\n"
            "To copy them under other names, repeat this with --suffix TEXT."
        )
