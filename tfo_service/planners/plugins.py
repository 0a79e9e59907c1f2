"""Planners from outside the package.

They come from installed entry points and from the modules in TFO_PLUGINS, and from nowhere else:
a name in a study file or a database is only ever looked up among these.
"""

import ast
import hashlib
import importlib.util
import inspect
import os
import sys
from contextlib import suppress
from functools import cache
from importlib import import_module
from importlib.metadata import entry_points
from pathlib import Path
from types import ModuleType
from typing import NamedTuple, TypeGuard

from tfo_service.errors import InputError
from tfo_service.planners.protocol import Method, Planner

ENTRY_POINTS = "tfo_service.planners"
MODULES_VARIABLE = "TFO_PLUGINS"


class Plugin(NamedTuple):
    planner: type[Method]
    digest: str
    """Of its source, so that a changed planner is another planner even if its version is not."""


@cache
def named_plugins() -> dict[str, Plugin]:
    """The planners defined in the modules or files that the user named."""
    found: dict[str, Plugin] = {}
    given = filter(None, map(str.strip, os.environ.get(MODULES_VARIABLE, "").split(",")))
    for name in dict.fromkeys(str(Path(n).resolve()) if n.endswith(".py") else n for n in given):
        try:
            module = _import(name)
        except Exception as error:
            raise _unloadable(name, error) from error
        own = [
            value
            for value in vars(module).values()
            if _is_planner(value) and f"{value.__module__}.".startswith(f"{module.__name__}.")
        ]
        if not own:
            raise InputError(f'The plug-in "{name}" defines no Planner with a name of its own.')
        for planner in own:
            if found.setdefault(planner.name, _plugin(planner)).planner is not planner:
                raise InputError(f'Two plug-ins define a planner "{planner.name}".')
    return found


def installed_names() -> list[str]:
    return sorted(entry_points(group=ENTRY_POINTS).names)


@cache
def installed_plugin(name: str) -> Plugin | None:
    for entry in entry_points(group=ENTRY_POINTS, name=name):
        try:
            planner = entry.load()
        except Exception as error:
            raise _unloadable(name, error) from error
        if not _is_planner(planner) or planner.name != name:
            raise InputError(f'The entry point "{name}" is not a Planner with that name.')
        return _plugin(planner)
    return None


def _is_planner(value: object) -> TypeGuard[type[Planner]]:
    return isinstance(value, type) and issubclass(value, Planner) and "name" in vars(value)


def _unloadable(name: str, error: Exception) -> InputError:
    return InputError(f'Cannot load the plug-in "{name}": {type(error).__name__}: {error}')


def _import(name: str) -> ModuleType:
    if not name.endswith(".py"):
        if os.curdir not in sys.path:
            sys.path.append(os.curdir)
        return import_module(name)
    path = Path(name)
    if str(path.parent) not in sys.path:
        sys.path.append(str(path.parent))
    spec = importlib.util.spec_from_file_location(f"tfo_plugin_{path.stem}", path)
    assert spec is not None
    sys.modules[spec.name] = module = importlib.util.module_from_spec(spec)
    # Compiled afresh: Python's cache misses an edit of the same size within the same second.
    exec(compile(path.read_bytes(), path, "exec"), vars(module))
    return module


def _plugin(planner: type[Planner]) -> Plugin:
    """The digest covers the sources of the class and of each of its bases."""
    if inspect.isabstract(planner):
        raise InputError(f'The planner "{planner.name}" has no method start(patrol, seed).')
    if type(planner.version) is not int or not 0 <= planner.version < 2**31:
        raise InputError(f'The version of planner "{planner.name}" must be a whole number.')
    digest = hashlib.blake2b(digest_size=8)
    for base in planner.__mro__:
        top = base.__module__.partition(".")[0]
        if top == "tfo_service" and "name" in vars(base) and issubclass(base, Planner):
            digest.update(b"%d" % base.version)
        elif top != "tfo_service" and issubclass(base, Planner):
            for path in _sources(sys.modules[top]):
                digest.update(path.read_bytes().replace(b"\r\n", b"\n"))
    return Plugin(planner, digest.hexdigest())


def _sources(module: ModuleType) -> list[Path]:
    """Its whole package or lone file, and what those import from the folder that it lies in."""
    places = [Path(place) for place in getattr(module, "__path__", None) or [str(module.__file__)]]
    folder, sources = places[0].parent, []
    for place in places:  # which grows
        for path in sorted(place.rglob("*.py")) if place.is_dir() else [place]:
            sources.append(path)
            if folder.name in ("site-packages", "dist-packages"):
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
