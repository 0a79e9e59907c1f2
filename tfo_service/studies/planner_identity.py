"""The digest of a plug-in planner, by which a changed planner is known to be another one.

A planner that lives in a file is known by its source. One from a notebook's cell or a script has
no source of its own to read, and may use any variable around it. It is known by its compiled code
and by the values that the code refers to, so that the same cell in a new kernel is the same planner
and resumes its study, while a change to a constant in another cell is noticed.
"""

import ast
import copyreg
import dis
import hashlib
import importlib.util
import sys
from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import cached_property
from pathlib import Path
from types import CodeType, FunctionType, ModuleType
from typing import Any

from tfo_service.line.planners.protocol import Planner

_LIBRARY_FOLDERS = "site-packages", "dist-packages"


def planner_digest(planner: type[Planner]) -> str:
    """It covers the class and each of its bases."""
    digest = hashlib.blake2b(digest_size=8)
    for base in planner.__mro__:
        top = base.__module__.partition(".")[0]
        if not issubclass(base, Planner):
            continue
        if top == "tfo_service":
            digest.update(b"%d" % base.version if "name" in vars(base) else b"")
        elif is_importable(base) or top.startswith(FILE_PREFIX):
            module = sys.modules[top]
            digest.update(_source(getattr(module, "__path__", None) or [str(module.__file__)]))
        else:
            digest.update(repr(_described(base, [])).encode())
    return digest.hexdigest()


FILE_PREFIX = "tfo_plugin_"
"""Of the module's name under which a plug-in's file is loaded."""


def is_importable(value: Any) -> bool:
    """Whether another process would find this class or function by its name."""
    found = sys.modules.get(value.__module__)
    for name in value.__qualname__.split("."):
        found = getattr(found, name, None)
    return found is value and can_import(value.__module__)


def can_import(module: str) -> bool:
    """Being loaded is not enough: test runners and plug-in loaders load files from anywhere."""
    top = module.partition(".")[0]
    return top != "__main__" and any(finder.find_spec(top, None) for finder in sys.meta_path)


def _source(places: Iterable[str]) -> bytes:
    return b"".join(path.read_bytes().replace(b"\r\n", b"\n") for path in _sources(places))


def _sources(given: Iterable[str]) -> list[Path]:
    """A whole package or a lone file, and what those import from the folder that it lies in."""
    places = [Path(place) for place in given]
    folder, sources = places[0].parent, []
    for place in places:  # which grows
        for path in sorted(place.rglob("*.py")) if place.is_dir() else [place]:
            sources.append(path)
            if folder.name in _LIBRARY_FOLDERS:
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


def _described(value: Any, seen: list[Any]) -> object:
    """Plain values that are the same in every process, unlike a pickle with its ids and paths."""

    def each(values: Iterable[Any]) -> list[object]:
        return [_described(part, seen) for part in values]

    kind = type(value)
    if kind in (type(None), bool, int, float, complex, str, bytes):
        return value
    if kind in (list, tuple, dict):
        return kind.__name__, each(value.items() if kind is dict else value)
    if kind in (set, frozenset):
        return sorted(map(repr, each(value)))  # their own order changes with the process
    if isinstance(value, ModuleType):
        return value.__name__, _own_source(value.__name__)
    if isinstance(value, CodeType):
        names = value.co_names, value.co_varnames, value.co_exceptiontable
        imported = [_own_source(name) for name in _operands(value, "IMPORT_NAME") if name]
        return value.co_code, names, each(value.co_consts), imported
    if isinstance(value, type | FunctionType) and is_importable(value):
        return value.__module__, value.__qualname__, _own_source(value.__module__)
    for place, other in enumerate(seen):  # functions and objects may refer to each other
        if other is value:
            return "again", place
    seen.append(value)
    return kind.__name__, each(_parts(value))


def _parts(value: Any) -> list[Any]:
    """What a function, a class or any other object is made of."""
    if isinstance(value, FunctionType):
        names = _operands(value.__code__, "LOAD_GLOBAL", "LOAD_NAME")
        used = {name: value.__globals__[name] for name in names if name in value.__globals__}
        enclosed = [cell.cell_contents for cell in value.__closure__ or ()]
        return [value.__code__, value.__defaults__, value.__kwdefaults__, used, enclosed]
    if isinstance(value, type):
        # A planner's settings are stored beside the digest, so Pydantic's own records are left out.
        own = {
            name: member
            for name, member in vars(value).items()
            if not name.startswith(("__", "_abc_"))
            or name == "__private_attributes__"
            or isinstance(member, FunctionType)
        }
        return [value.__name__, value.__bases__, own]
    if isinstance(value, property | cached_property):
        return [value.fget if isinstance(value, property) else value.func]
    if (callable(value) and hasattr(value, "__wrapped__")) or isinstance(value, classmethod):
        return [value.__wrapped__]  # such as a cached function, or one that Numba compiles
    reduce = copyreg.dispatch_table.get(type(value), lambda v: v.__reduce_ex__(4))
    reduced = reduce(value)
    if isinstance(reduced, str):
        return [reduced]
    return [list(part) if isinstance(part, Iterator) else part for part in reduced]


def _operands(code: CodeType, *operations: str) -> list[str]:
    """The names that these operations take, also in the functions that are defined inside."""
    found = [step.argval for step in dis.get_instructions(code) if step.opname in operations]
    inner = (constant for constant in code.co_consts if isinstance(constant, CodeType))
    return [*found, *(name for part in inner for name in _operands(part, *operations))]


def _own_source(module: str) -> bytes:
    """That of a module of the user's own. An installed library counts by its name alone."""
    top = module.partition(".")[0]
    spec = importlib.util.find_spec(top) if top != "tfo_service" and can_import(top) else None
    if spec is None or top in sys.stdlib_module_names:
        return b""
    places = list(spec.submodule_search_locations or [str(spec.origin)])
    is_installed = any(folder in Path(places[0]).parts for folder in _LIBRARY_FOLDERS)
    return b"" if is_installed or places[0].endswith((".so", ".pyd")) else _source(places)
