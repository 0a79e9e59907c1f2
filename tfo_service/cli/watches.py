"""The watches that are stored."""

from typing import Annotated

import typer

import tfo_service as tfo
from tfo_service.cli.options import Db, Format, Style, Yes, option
from tfo_service.cli.output import confirm, print_cautions, print_lines, print_table
from tfo_service.cli.plain_help import Commands
from tfo_service.errors import InputError

app = Commands(help="List watches, show their past advice, or delete one.", no_args_is_help=True)


@app.command("list")
def list_(
    name: Annotated[str | None, typer.Argument(help="A watch, to list its advice instead.")] = None,
    style: Format = Style.table,
    db: Db = "",
) -> None:
    """List the watches, and whether their advice is current."""
    from tfo_service.library import watch_list
    from tfo_service.library.access import Access

    access = Access(db)
    table = watch_list.listed_advice(access, name) if name else watch_list.listed_watches(access)
    print_table(*table, style)


@app.command()
def show(
    name: Annotated[str, typer.Argument(help="The name of a watch.")],
    at: Annotated[
        str | None, option("TIME", "Show the advice that stood then. By default, the latest.")
    ] = None,
    db: Db = "",
) -> None:
    """Print a stored advice again, with its warnings."""
    from tfo_service.library import watch_list
    from tfo_service.library.access import Access
    from tfo_service.reporting.terminal import wrapped

    shown = watch_list.shown(Access(db), name, at)
    if shown.issue is None:
        raise InputError(" ".join([f'The watch "{name}" has no advice yet.', *shown.troubles]))
    print_cautions(shown.issue.warnings.splitlines())
    print_lines(
        [*(line for own in shown.troubles for line in (*wrapped(own), "")), shown.issue.text]
    )


@app.command()
def delete(
    name: Annotated[str, typer.Argument(help="The name of a watch.")], yes: Yes = False, db: Db = ""
) -> None:
    """Delete a watch that has stopped, with all its advice."""
    from tfo_service.library import watch_list
    from tfo_service.library.access import Access

    name = watch_list.checked_name(Access(db), name)
    if not yes:
        confirm(f'Delete the watch "{name}" with all its advice?')
    tfo.Database(db).delete_watch(name)
