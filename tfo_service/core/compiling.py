"""How kernels are compiled and cached."""

import hashlib
import re
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
import numpy as np
from numba.core.caching import FunctionCache

Function = TypeVar("Function", bound=Callable[..., Any])

# Kernels allocate nothing, so they need no reference counting (_nrt), which would cost more than
# some of their loops. There is no fastmath: results must not depend on the CPU.
_OPTIONS = {"_nrt": False, "error_model": "numpy", "no_cfunc_wrapper": True}
_PACKAGE = Path(__file__).parents[1]
_IMPORT = re.compile(rb"^ *from tfo_service\.([\w.]+) import (\([^)]*|.*)", re.MULTILINE)
as_index = cast(Callable[[Any], int], np.int64)
"""In a kernel, so that a step is not compiled once more for a narrower kind of number."""
unsigned = cast(Callable[[Any], int], np.uint32)
"""For an index. It spares Numba's test for a negative one, which keeps a loop from vectors."""


def inlined(function: Function) -> Function:
    """A step of a kernel that becomes part of its caller. Python cannot call it."""
    compile_ = numba.njit(forceinline=True, no_cpython_wrapper=True, **_OPTIONS)
    return cast(Function, compile_(function))


def in_numpy(step: Function) -> Function:
    """An inlined step as it is written, for one that is plain arithmetic."""
    return cast(Function, vars(step)["py_func"])


def called(function: Function) -> Function:
    """A step that is too large to copy into each of its callers. Python cannot call it."""
    return cast(Function, numba.njit(no_cpython_wrapper=True, **_OPTIONS)(function))


def compiled(function: Function) -> Function:
    """A kernel that Python calls. It is cached on disk where that can be done."""
    kernel = numba.njit(nogil=True, **_OPTIONS)(function)
    with suppress(RuntimeError):  # no folder is writable
        kernel._cache = _Cache(function)
    return cast(Function, kernel)


@cache
def source_digest(module: Path) -> str:
    """Of this module, and of all the package's modules that it imports, directly or not."""
    found, unread = {}, [module]
    while unread:
        if (path := unread.pop()) not in found and path.is_file():
            found[path] = path.read_bytes()
            for home, names in _IMPORT.findall(found[path]):
                place = _PACKAGE.joinpath(*home.decode().split("."))
                inner = (place / name.decode() for name in re.findall(rb"\w+", names))
                unread += [own.with_suffix(".py") for own in (place, *inner)]
    return hashlib.sha256(b"".join(found[path] for path in sorted(found))).hexdigest()


class _Cache(FunctionCache):  # type: ignore[misc]
    """Numba's cache, which by itself watches one source file only and fails on a full disk."""

    def __init__(self, function: Callable[..., Any]) -> None:
        super().__init__(function)
        self._module = Path(function.__code__.co_filename)

    def _index_key(self, sig: Any, codegen: Any) -> Any:
        return super()._index_key(sig, codegen), source_digest(self._module)

    def load_overload(self, sig: Any, target_context: Any) -> Any:
        try:
            # Numba's own method first loads its whole compiler, which takes most of the time.
            return self._load_overload(sig, target_context)
        except Exception:  # unpickling a damaged file can raise anything
            with suppress(OSError):
                self.flush()
            return None

    def save_overload(self, sig: Any, data: Any) -> None:
        with suppress(OSError):
            super().save_overload(sig, data)
