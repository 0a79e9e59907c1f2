"""The digest of a plug-in's class as it is in memory.

A class from a notebook's cell or a script has no file of its own, and may use any variable around
it. So it is known by its compiled code and by the values that the code refers to. The same cell in
a new kernel is then the same class, while a change to a constant in another cell is noticed. The
user's own modules count in the same way, and installed libraries by their names alone.
"""

import copyreg
import dis
import hashlib
import importlib.util
import random
import subprocess
import sys
from collections.abc import Iterable, Iterator
from functools import cache, cached_property
from pathlib import Path
from types import CodeType, FunctionType, ModuleType
from typing import Any

import numpy as np
from pydantic import BaseModel

from tfo_service.line.alarms import Heuristic
from tfo_service.line.planners.protocol import Planner
from tfo_service.sea.planners.protocol import SeaPlanner
from tfo_service.studies.source_digest import LIBRARY_FOLDERS, source_of

CACHED = type(cache(abs))
"""The type of a function under `functools.cache`."""
# Every process seeds these anew. A distribution from SciPy refers to one even if it draws nothing.
_SHARED_GENERATORS = random.uniform.__self__, np.random.uniform.__self__  # type: ignore[attr-defined]
_ASK = (
    "import sys; sys.path[:] = sys.argv[2:]; import pkgutil, tfo_service.studies.value_digest as v;"
    "print(v.Description(pkgutil.resolve_name(sys.argv[1])).digest)"
)


class Description:
    """A class as plain values that are the same in every process, which a pickle is not."""

    def __init__(self, own: type) -> None:
        self.modules: set[str] = set()
        """The user's own modules that the class draws on."""
        self._seen: dict[int, tuple[int, Any]] = {}
        content = repr(self._described(own)).encode()
        self.digest = hashlib.blake2b(content, digest_size=8).hexdigest()

    def _each(self, values: Iterable[Any]) -> list[object]:
        return [self._described(value) for value in values]

    def _described(self, value: Any) -> object:
        kind = type(value)
        if kind in (type(None), bool, int, float, complex, str, bytes):
            return value
        if kind in (list, tuple, dict):
            return kind.__name__, self._each(value.items() if kind is dict else value)
        if kind in (set, frozenset):
            return sorted(map(repr, self._each(value)))  # their own order changes with the process
        if isinstance(value, CodeType):
            # What a function imports for itself is read from its file by the process that computes.
            imported = [source_of(_own_places(n)) for n in _operands(value, "IMPORT_NAME") if n]
            names = value.co_names, value.co_varnames, value.co_exceptiontable
            return value.co_code, names, self._each(value.co_consts), imported
        if isinstance(value, ModuleType | type | FunctionType | CACHED):
            module = value.__name__ if isinstance(value, ModuleType) else str(value.__module__)
            if _is_own(module):
                self.modules.add(module.partition(".")[0])
            elif isinstance(value, ModuleType) or _is_found_by_name(value):
                is_plugin = isinstance(value, type) and issubclass(
                    value, Planner | SeaPlanner | Heuristic
                )
                version = getattr(value, "version", 0) if is_plugin else 0
                return module, getattr(value, "__qualname__", ""), version
        if id(value) in self._seen:  # functions and objects may refer to each other
            return "again", self._seen[id(value)][0]
        self._seen[id(value)] = len(self._seen), value  # held, or its id might be used again
        return kind.__name__, self._each(_parts(value))


def is_as_in_its_file(own: type) -> bool:
    """Whether a new process would import just this class.

    It would not if the file has been edited since it was imported, or if a variable in it has been
    set from outside.
    """
    if not (_can_import(own.__module__) and _is_found_by_name(own)):
        return False
    if getattr(sys.modules[own.__module__].__spec__, "_initializing", False):
        return False  # the study is run from that very module, so importing it would run it again
    if not _is_own(own.__module__):
        return True
    try:
        digest = Description(own).digest
    except Exception:  # it uses what cannot be copied, so its file is all there is to go by
        return True
    name = f"{own.__module__}:{own.__qualname__}"
    command = [sys.executable, "-B", "-c", _ASK, name, *sys.path]
    return (
        digest.encode()
        in subprocess.run(command, capture_output=True, stdin=subprocess.DEVNULL).stdout
    )


def _is_found_by_name(value: Any) -> bool:
    found = sys.modules.get(value.__module__)
    for name in value.__qualname__.split("."):
        found = getattr(found, name, None)
    return found is value


def _can_import(module: str) -> bool:
    """Being loaded is not enough: test runners and plug-in loaders load files from anywhere."""
    top = module.partition(".")[0]
    return top != "__main__" and any(finder.find_spec(top, None) for finder in sys.meta_path)


def _is_own(module: str) -> bool:
    """Whether it is the user's own code, and not Python's, ours or an installed library's."""
    return module in sys.modules and (not _can_import(module) or bool(_own_places(module)))


def _own_places(module: str) -> list[str]:
    top = module.partition(".")[0]
    if top in (*sys.stdlib_module_names, "tfo_service") or not _can_import(top):
        return []
    spec = importlib.util.find_spec(top)
    places = list(spec.submodule_search_locations or [str(spec.origin)]) if spec else []
    return [
        place
        for place in places
        if Path(place).suffix not in (".so", ".pyd")
        and not set(LIBRARY_FOLDERS) & set(Path(place).parts)
    ]


def _parts(value: Any) -> list[Any]:
    """What a module, a class, a function or any other object is made of."""
    if isinstance(value, ModuleType):
        return [{name: part for name, part in vars(value).items() if not name.startswith("__")}]
    if isinstance(value, type):
        return [value.__name__, value.__bases__, _members(value)]
    if isinstance(value, FunctionType):
        names = _operands(value.__code__, "LOAD_GLOBAL", "LOAD_NAME")
        used = {name: value.__globals__[name] for name in names if name in value.__globals__}
        enclosed = [cell.cell_contents for cell in value.__closure__ or ()]
        return [
            value.__code__,
            value.__defaults__,
            value.__kwdefaults__,
            vars(value),
            used,
            enclosed,
        ]
    if isinstance(value, property):
        return [value.fget, value.fset, value.fdel]
    if isinstance(value, cached_property):
        return [value.func]
    if isinstance(value, staticmethod | classmethod | CACHED) or "py_func" in dir(value):
        return [value.__wrapped__]  # the last is Numba's, whose own pickle has a random id
    if any(value is generator for generator in _SHARED_GENERATORS):
        return []
    if type(value).__module__.startswith("pandas") and hasattr(value, "to_csv"):
        # Equal tables may lie differently in memory, and so have different pickles.
        return [[axis.tolist() for axis in value.axes], value.to_numpy(object).tolist()]
    reduced = copyreg.dispatch_table.get(type(value), lambda v: v.__reduce_ex__(4))(value)
    if isinstance(reduced, str):
        return [reduced]
    return [list(part) if isinstance(part, Iterator) else part for part in reduced]


def _members(kind: type) -> dict[str, Any]:
    """What the user wrote in a class, without the records that Python and Pydantic keep there."""
    members = {
        name: member
        for name, member in vars(kind).items()
        if not name.startswith(("__", "_abc_")) or isinstance(member, FunctionType)
    }
    members.pop("__annotate_func__", None)  # from Python 3.14, and it refers to all those records
    if issubclass(kind, BaseModel):
        declared: dict[str, Any] = {**kind.model_fields, **kind.__private_attributes__}
        for name, field in declared.items():
            members[name] = field.default, field.default_factory, getattr(field, "metadata", None)
    return members


def _operands(code: CodeType, *operations: str) -> list[str]:
    """The names that these operations take, also in the functions that are defined inside."""
    found = [step.argval for step in dis.get_instructions(code) if step.opname in operations]
    inner = (constant for constant in code.co_consts if isinstance(constant, CodeType))
    return [*found, *(name for part in inner for name in _operands(part, *operations))]
