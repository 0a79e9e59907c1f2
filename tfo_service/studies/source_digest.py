"""The digest of a plug-in's source, by which a changed class is known to be another one."""

import ast
import hashlib
import sys
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path
from typing import Any

LIBRARY_FOLDERS = "site-packages", "dist-packages"


def source_digest(kind: type[Any], root: type[Any]) -> str:
    """It covers the sources of the class and of each of its bases that derive from `root`."""
    digest = hashlib.blake2b(digest_size=8)
    for base in kind.__mro__:
        top = base.__module__.partition(".")[0]
        if top == "tfo_service" and "name" in vars(base) and issubclass(base, root):
            digest.update(b"%d" % getattr(base, "version", 0))
        elif top != "tfo_service" and issubclass(base, root):
            module = sys.modules[top]
            digest.update(source_of(getattr(module, "__path__", None) or [str(module.__file__)]))
    return digest.hexdigest()


def source_of(places: Iterable[str]) -> bytes:
    """The code in these files or folders, which is the same after a checkout on Windows."""
    return b"".join(path.read_bytes().replace(b"\r\n", b"\n") for path in _sources(places))


def _sources(given: Iterable[str]) -> list[Path]:
    """A whole package or a lone file, and what those import from the folder that it lies in."""
    places = [Path(place) for place in given]
    sources = []
    for place in places:  # which grows
        folder = places[0].parent
        for path in sorted(place.rglob("*.py")) if place.is_dir() else [place]:
            sources.append(path)
            if folder.name in LIBRARY_FOLDERS:
                continue  # its neighbours are other people's libraries
            for name in sorted(_imported_names(path) - {"tfo_service"}):
                beside = folder / name, folder / f"{name}.py"
                places += [other for other in beside if other.exists() and other not in places]
    return sources


def _imported_names(path: Path) -> set[str]:
    names = []
    with suppress(SyntaxError):  # then nothing imports it
        for node in ast.walk(ast.parse(path.read_bytes())):
            if isinstance(node, ast.Import):
                names += [alias.name for alias in node.names]
            elif isinstance(node, ast.ImportFrom) and node.module and not node.level:
                names.append(node.module)
    return {name.partition(".")[0] for name in names}
