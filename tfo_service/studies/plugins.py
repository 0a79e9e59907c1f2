"""Planners and heuristics from outside the package.

They come from installed entry points, from TFO_PLUGINS, and from what a caller names with `using`.
A name in a study file or a database is only ever looked up among these, and loads nothing.
"""

import importlib.util
import inspect
import os
import re
import sys
from collections.abc import Callable, Collection, Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache
from importlib import import_module
from importlib.metadata import entry_points
from pathlib import Path
from types import ModuleType
from typing import Any, NamedTuple, TypeGuard

from tfo_service.core.runs import ALL_HOURS_ENDING
from tfo_service.core.settings import one_or_many
from tfo_service.errors import InputError
from tfo_service.line.alarms import Heuristic
from tfo_service.line.planners.protocol import Planner
from tfo_service.problems import METRICS
from tfo_service.sea.planners.protocol import SeaPlanner
from tfo_service.studies.built_in_planners import PLANNERS
from tfo_service.studies.source_digest import source_digest
from tfo_service.studies.value_digest import Description, is_as_in_its_file

MODULES_VARIABLE = "TFO_PLUGINS"


class Role(NamedTuple):
    """What a plug-in's class can be. Each role has names of its own."""

    word: str
    base: type[Planner] | type[Heuristic]
    method: str

    @property
    def entry_points(self) -> str:
        return f"tfo_service.{self.word}s"


PLANNER = Role("planner", Planner, "start(patrol, seed)")
HEURISTIC = Role("heuristic", Heuristic, "score(alarms)")
# A score's name also heads a column of `worst_runs`, and is a part of figures' and files' names.
_NOT_FOR_SCORES = *METRICS, "scenario", "configuration", "fleet", "tankers", "static"
_SCORE_NAME = re.compile(r"\w[\w.-]{0,59}")


class Plugin(NamedTuple):
    """A planner's or a heuristic's class, and what tells it from other versions of itself."""

    kind: type[Any]
    digest: str
    """Of its source, so that a changed class is another one even if its version is not."""
    copied_modules: frozenset[str] | None = None
    """For a class that no other process can import: the user's modules that must go with it."""

    @property
    def role(self) -> Role:
        return _role_of(self.kind)

    @property
    def key(self) -> tuple[Role, str]:
        return self.role, self.kind.name


Own = type[Planner] | type[SeaPlanner] | type[Heuristic]
PluginSource = str | os.PathLike[str] | Own
"""A module's name, a .py file, or a planner's or a heuristic's class."""


class Loaded(NamedTuple):
    """Plug-ins by their roles and names, and where they came from."""

    plugins: dict[tuple[Role, str], Plugin]
    sources: list[str | Own]


IN_USE: ContextVar[Loaded] = ContextVar("plugins")


@contextmanager
def using(sources: PluginSource | Iterable[PluginSource]) -> Iterator[None]:
    """Inside `with`, the classes of these sources are found by their names too."""
    given = [] if sources is None else one_or_many(sources, Planner, SeaPlanner)
    token = IN_USE.set(load([os.environ.get(MODULES_VARIABLE, ""), *given], is_as_in_its_file))
    try:
        yield
    finally:
        IN_USE.reset(token)


def named_plugins(role: Role) -> dict[str, Plugin]:
    """Those of this role that the user named, in the environment or with `using`."""
    loaded = IN_USE.get(None) or _from_environment(os.environ.get(MODULES_VARIABLE, ""))
    return {name: plugin for (its_role, name), plugin in loaded.plugins.items() if its_role is role}


def plugin_names(role: Role) -> list[str]:
    """Of all that can be found for this role: named by the user, and installed."""
    installed = sorted(entry_points(group=role.entry_points).names)
    return list(dict.fromkeys([*named_plugins(role), *installed]))


def find_plugin(role: Role, name: str) -> Plugin | None:
    return named_plugins(role).get(name) or _installed(role, name)


@cache
def _from_environment(names: str) -> Loaded:
    return load([names])


def load(given: Iterable[PluginSource], is_true: Callable[[Own], bool] = lambda _: True) -> Loaded:
    """A text may name several modules or files, with commas between.

    `is_true` tells whether a class is just as a new process would import it.
    """
    sources = list(dict.fromkeys(source for item in given for source in _settled(item)))
    found: dict[tuple[Role, str], Plugin] = {}
    for source in sources:
        for kind in _classes_in(source) if isinstance(source, str) else [source]:
            plugin = _plugin(kind, is_in_file=isinstance(source, str) or is_true(kind))
            if found.setdefault(plugin.key, plugin) != plugin:
                raise InputError(f'Two plug-ins define a {plugin.role.word} "{kind.name}".')
    return Loaded(found, sources)


def _settled(source: PluginSource) -> list[str | Own]:
    """With files by their whole paths, which hold wherever a process is started."""
    if is_own_class(source):
        return [source]
    if not isinstance(source, str | os.PathLike):
        raise InputError(
            "A plug-in is a module's name, a .py file, or a subclass of Planner or Heuristic with "
            'a name of its own, in a line such as name = "mine" with no type. '
            f"It cannot be {source!r}."
        )
    names = source.split(",") if isinstance(source, str) else [os.fspath(source)]
    stripped = filter(None, map(str.strip, names))
    return [str(Path(name).resolve()) if name.endswith(".py") else name for name in stripped]


def _classes_in(name: str) -> list[Own]:
    try:
        module = _import(name)
    except Exception as error:
        raise _unloadable(name, error) from error
    own = [
        value
        for value in vars(module).values()
        if is_own_class(value) and f"{value.__module__}.".startswith(f"{module.__name__}.")
    ]
    if not own:
        raise InputError(
            f'The plug-in "{name}" defines no Planner or Heuristic with a name of its own.'
        )
    return own


def refuse_unloadable(role: Role, names: Collection[str]) -> None:
    """A worker runs no code that comes from the database or the broker, only its own files."""
    for name, plugin in named_plugins(role).items():
        if name in names and plugin.copied_modules is not None:
            raise InputError(
                f'Workers cannot load the {role.word} "{name}", because no file defines it as it '
                'is now. Put it in a .py file, and name that file both here and in "tfo worker '
                '--plugin FILE".'
            )


@cache
def _installed(role: Role, name: str) -> Plugin | None:
    for entry in entry_points(group=role.entry_points, name=name):
        try:
            kind = entry.load()
        except Exception as error:
            raise _unloadable(name, error) from error
        if not is_own_class(kind) or (_role_of(kind), kind.name) != (role, name):
            raise InputError(
                f'The entry point "{name}" is not a {role.word.title()} with that name.'
            )
        return _plugin(kind)
    return None


def is_own_class(value: object) -> TypeGuard[Own]:
    """Whether it is a planner's or a heuristic's class with a name of its own."""
    is_class = isinstance(value, type) and issubclass(value, Planner | SeaPlanner | Heuristic)
    return is_class and "name" in vars(value)


def _role_of(kind: type) -> Role:
    return HEURISTIC if issubclass(kind, Heuristic) else PLANNER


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


def _plugin(kind: Own, *, is_in_file: bool = True) -> Plugin:
    role = _role_of(kind)
    _refuse_unfit_name(role, kind.name)
    if inspect.isabstract(kind):
        raise InputError(f'The {role.word} "{kind.name}" has no method {role.method}.')
    if type(kind.version) is not int or not 0 <= kind.version < 2**31:
        raise InputError(f'The version of {role.word} "{kind.name}" must be a whole number.')
    if is_in_file:
        return Plugin(
            kind, source_digest(kind, SeaPlanner if issubclass(kind, SeaPlanner) else role.base)
        )
    try:
        described = Description(kind)
    except Exception as error:  # a value around the class can raise anything when it is looked at
        raise unportable(kind, error) from error
    return Plugin(kind, described.digest, frozenset(described.modules))


def _refuse_unfit_name(role: Role, name: object) -> None:
    if role is PLANNER:
        if name in PLANNERS:
            raise InputError(f'A plug-in may not take the built-in planner\'s name "{name}".')
    elif not (isinstance(name, str) and _SCORE_NAME.fullmatch(name)):
        raise InputError(
            "A heuristic's name has up to 60 letters, digits, underscores, hyphens and points, as "
            f'in "late_hours". It cannot be {name!r}.'
        )
    elif name in _NOT_FOR_SCORES or name.endswith(ALL_HOURS_ENDING):
        raise InputError(
            f'A heuristic may not be called "{name}". These names are taken: '
            f"{', '.join(_NOT_FOR_SCORES)}, and all that end in {ALL_HOURS_ENDING}."
        )


def unportable(kind: type[Any], error: Exception) -> InputError:
    """For a class that cannot be copied, mostly because it uses an open file or a connection."""
    word, _, method = _role_of(kind)
    return InputError(
        f'The {word} "{kind.name}" cannot be sent to the processes that compute: {error}. '
        "It uses a value that cannot be copied, such as an open file. Make that value inside "
        f"{method.partition('(')[0]}(), or put the {word} in a file and name the file."
    )
