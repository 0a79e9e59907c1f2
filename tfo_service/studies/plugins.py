"""Planners from outside the package.

They come from installed entry points, from TFO_PLUGINS, and from what a caller names with `using`.
A name in a study file or a database is only ever looked up among these, and loads nothing.
"""

import importlib.util
import inspect
import os
import sys
from collections.abc import Callable, Collection, Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache
from importlib import import_module
from importlib.metadata import entry_points
from pathlib import Path
from types import ModuleType
from typing import NamedTuple, TypeGuard

from tfo_service.core.settings import one_or_many
from tfo_service.errors import InputError
from tfo_service.line.planners.built_in import PLANNERS
from tfo_service.line.planners.protocol import Method, Planner
from tfo_service.studies.source_digest import source_digest
from tfo_service.studies.value_digest import Description, is_as_in_its_file

ENTRY_POINTS = "tfo_service.planners"
MODULES_VARIABLE = "TFO_PLUGINS"


class Plugin(NamedTuple):
    """A planner's class, and what tells it from other versions of itself."""

    planner: type[Method]
    digest: str
    """Of its source, so that a changed planner is another planner even if its version is not."""
    copied_modules: frozenset[str] | None = None
    """For a class that no other process can import: the user's modules that must go with it."""


PluginSource = str | os.PathLike[str] | type[Planner]
"""A module's name, a .py file, or a planner's class."""


class Loaded(NamedTuple):
    """Planners by their names, and where they came from."""

    plugins: dict[str, Plugin]
    sources: list[str | type[Planner]]


IN_USE: ContextVar[Loaded] = ContextVar("plugins")


@contextmanager
def using(sources: PluginSource | Iterable[PluginSource]) -> Iterator[None]:
    """Inside `with`, the planners of these sources are found by their names too."""
    given = [] if sources is None else one_or_many(sources, Planner)
    token = IN_USE.set(load([os.environ.get(MODULES_VARIABLE, ""), *given], is_as_in_its_file))
    try:
        yield
    finally:
        IN_USE.reset(token)


def named_plugins() -> dict[str, Plugin]:
    """The planners that the user named, in the environment or with `using`."""
    return (IN_USE.get(None) or _from_environment(os.environ.get(MODULES_VARIABLE, ""))).plugins


@cache
def _from_environment(names: str) -> Loaded:
    return load([names])


def load(
    given: Iterable[PluginSource], is_true: Callable[[type[Planner]], bool] = lambda _: True
) -> Loaded:
    """A text may name several modules or files, with commas between.

    `is_true` tells whether a class is just as a new process would import it.
    """
    sources = list(dict.fromkeys(source for item in given for source in _settled(item)))
    found: dict[str, Plugin] = {}
    for source in sources:
        for planner in _planners_in(source) if isinstance(source, str) else [source]:
            if planner.name in PLANNERS:
                raise InputError(
                    f'A plug-in may not take the built-in planner\'s name "{planner.name}".'
                )
            plugin = _plugin(planner, is_in_file=isinstance(source, str) or is_true(planner))
            if found.setdefault(planner.name, plugin) != plugin:
                raise InputError(f'Two plug-ins define a planner "{planner.name}".')
    return Loaded(found, sources)


def _settled(source: PluginSource) -> list[str | type[Planner]]:
    """With files by their whole paths, which hold wherever a process is started."""
    if _is_planner(source):
        return [source]
    if not isinstance(source, str | os.PathLike):
        raise InputError(
            "A plug-in is a module's name, a .py file, or a subclass of Planner with a name of "
            f'its own, in a line such as name = "mine" with no type. It cannot be {source!r}.'
        )
    names = source.split(",") if isinstance(source, str) else [os.fspath(source)]
    stripped = filter(None, map(str.strip, names))
    return [str(Path(name).resolve()) if name.endswith(".py") else name for name in stripped]


def _planners_in(name: str) -> list[type[Planner]]:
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
    return own


def refuse_unloadable(planners: Collection[str]) -> None:
    """A worker runs no code that comes from the database or the broker, only its own files."""
    for name, plugin in named_plugins().items():
        if name in planners and plugin.copied_modules is not None:
            raise InputError(
                f'Workers cannot load the planner "{name}", because no file defines it as it is '
                'now. Put it in a .py file, and name that file both here and in "tfo worker '
                '--plugin FILE".'
            )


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


def _plugin(planner: type[Planner], *, is_in_file: bool = True) -> Plugin:
    if inspect.isabstract(planner):
        raise InputError(f'The planner "{planner.name}" has no method start(patrol, seed).')
    if type(planner.version) is not int or not 0 <= planner.version < 2**31:
        raise InputError(f'The version of planner "{planner.name}" must be a whole number.')
    if is_in_file:
        return Plugin(planner, source_digest(planner))
    try:
        described = Description(planner)
    except Exception as error:  # a value around the class can raise anything when it is looked at
        raise unportable(planner, error) from error
    return Plugin(planner, described.digest, frozenset(described.modules))


def unportable(planner: type[Method], error: Exception) -> InputError:
    """For a class that cannot be copied, mostly because it uses an open file or a connection."""
    return InputError(
        f'The planner "{planner.name}" cannot be sent to the processes that compute: {error}. '
        "It uses a value that cannot be copied, such as an open file. Make that value inside "
        "start(), or put the planner in a file and name the file."
    )
