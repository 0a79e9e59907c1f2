"""Writing a file wholly or not at all."""

import uuid
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from tfo_service.errors import TfoError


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
