"""Writing a file wholly or not at all."""

import os
import uuid
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from tfo_service.errors import InputError, TfoError


def check_target(path: Path, *suffixes: str) -> None:
    if path.suffix.lower() not in suffixes:
        known = " or ".join(filter(None, [", ".join(suffixes[:-1]), suffixes[-1]]))
        raise InputError(f"{path}: the name must end in {known}.")
    if not os.path.isdir(path.parent):  # noqa: PTH112 (Path's raises on a name that is too long)
        raise InputError(f"There is no folder {path.parent} for {path.name}.")


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """Gives a path to write to, which takes this one's place if nothing fails."""
    partial = path.with_name(f".tfo-{uuid.uuid4().hex}.partial")
    try:
        try:
            yield partial
            partial.replace(path)
        finally:
            partial.unlink(missing_ok=True)
    except OSError as error:
        raise TfoError(f"Cannot write {path}: {error.strerror or error}.") from None
