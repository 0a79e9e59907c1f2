"""Commands whose --help speaks of files and names, and not of Python's types."""

import re
from collections.abc import Callable
from typing import Any, TypeVar

import typer
from typer.core import TyperCommand

Function = TypeVar("Function", bound=Callable[..., Any])
_TYPE = re.compile(r" <(str|path|list\[\w+\])>")


class _Command(TyperCommand):
    def get_help(self, ctx: Any) -> str:
        # Typer puts the type after an argument even if it has a metavar.
        return _TYPE.sub(lambda found: " " * len(found[0]), super().get_help(ctx))


class Commands(typer.Typer):
    """A group of such commands."""

    def command(self, name: str | None = None, **options: Any) -> Callable[[Function], Function]:
        return super().command(name, cls=_Command, **options)
