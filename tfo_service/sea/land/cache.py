"""Keeping what is made for an area on the disk, so that it is made once.

Nothing here is a result. A file that is missing, damaged or cannot be written only costs time.
"""

import hashlib
import os
import uuid
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from tfo_service.core.compiling import source_digest

CACHE_VARIABLE = "TFO_CACHE_DIR"
MAX_CACHE_MB = 1000

Arrays = dict[str, NDArray[Any]]


def cached(key: object, make: Callable[[], Arrays]) -> Arrays:
    """What `make` gives, or gave before for a key with the same `repr` and with the same code."""
    maker = Path(getattr(make, "func", make).__code__.co_filename)
    digest = hashlib.sha256(repr((key, source_digest(maker))).encode())
    try:
        path = _folder() / f"{digest.hexdigest()}.npz"
    except RuntimeError:  # the user has no home
        return make()
    # A damaged archive can raise nearly anything. Its checksums are tested as it is read.
    with suppress(Exception), path.open("rb") as file, np.load(file) as archive:
        with suppress(OSError):
            path.touch()
        return dict(archive)
    arrays = make()
    with suppress(OSError):
        _save(path, arrays)
        _trim(path.parent)
    return arrays


def _folder() -> Path:
    if given := os.environ.get(CACHE_VARIABLE):
        return Path(given) / "charts"
    return Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "tfo" / "charts"


def _save(path: Path, arrays: dict[str, Any]) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    partial = path.with_suffix(f".{uuid.uuid4().hex}.npz")
    try:
        np.savez(partial, **arrays)
        partial.replace(path)
    finally:
        partial.unlink(missing_ok=True)


def _trim(folder: Path) -> None:
    """Keep the files that were used last, and always the newest."""
    paths = sorted(folder.glob(f"{'[0-9a-f]' * 64}*.npz"), key=lambda path: -path.stat().st_mtime)
    held = np.cumsum([path.stat().st_size for path in paths])
    for path, size in zip(paths[1:], held[1:], strict=True):
        if size > MAX_CACHE_MB * 10**6:
            path.unlink()
