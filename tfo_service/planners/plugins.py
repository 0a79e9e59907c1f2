"""Planners from outside the package.

They come from installed entry points and from the modules in TFO_PLUGINS, and from nowhere else:
a name in a study file or a database is only ever looked up among these.
"""

import hashlib
import importlib.util
import inspect
import os
import sys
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
    for name in filter(None, map(str.strip, os.environ.get(MODULES_VARIABLE, "").split(","))):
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
    path = Path(name).resolve()
    spec = importlib.util.spec_from_file_location(f"tfo_plugin_{path.stem}", path)
    assert spec is not None
    sys.modules[spec.name] = module = importlib.util.module_from_spec(spec)
    # Compiled afresh: Python's cache misses an edit of the same size within the same second.
    exec(compile(path.read_bytes(), path, "exec"), vars(module))
    return module


def _plugin(planner: type[Planner]) -> Plugin:
    """The digest covers the whole package, or lone file, of the class and of each of its bases."""
    if inspect.isabstract(planner):
        raise InputError(f'The planner "{planner.name}" has no method start(patrol, seed).')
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
    if hasattr(module, "__path__"):
        return [path for folder in module.__path__ for path in sorted(Path(folder).rglob("*.py"))]
    return [Path(str(module.__file__))]
