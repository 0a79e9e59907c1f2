"""Handing the plug-ins that are in use to a child process.

A module or a file goes by its name, and the child loads it for itself. A class from a notebook's
cell or a script is copied, with what it uses. So the child never runs the user's script, and that
needs no `if __name__ == "__main__"`.
"""

import io
import os
import pickle
import sys
from collections.abc import Callable, Collection
from functools import cached_property, lru_cache
from typing import IO, Any

import cloudpickle

from tfo_service.studies.plugins import IN_USE, MODULES_VARIABLE, Loaded, Plugin, load, unportable
from tfo_service.studies.value_digest import CACHED


def packed_plugins() -> bytes:
    """What `unpack_plugins` takes. Raises `InputError` if a class cannot be copied."""
    plugins, sources = IN_USE.get(Loaded({}, [os.environ.get(MODULES_VARIABLE, "")]))
    copied = [plugin for plugin in plugins.values() if plugin.copied_modules is not None]
    named = [source for source in sources if all(source is not c.kind for c in copied)]
    return pickle.dumps((named, list(map(_copy, copied))))


def unpack_plugins(packed: bytes) -> None:
    """From now on, this process finds the same plug-ins as the one that packed them."""
    named, copies = pickle.loads(packed)
    plugins, sources = load(named)
    # A copy keeps its digest. For all else it is worked out anew, in case a file has changed.
    plugins |= {plugin.key: plugin for plugin in map(pickle.loads, copies)}
    IN_USE.set(Loaded(plugins, sources))


def _copy(plugin: Plugin) -> bytes:
    names = plugin.copied_modules or frozenset()
    modules = {sys.modules[name] for name in names if name in sys.modules}
    modules -= {sys.modules[name] for name in cloudpickle.list_registry_pickle_by_value()}
    content = io.BytesIO()
    try:
        for module in modules:
            cloudpickle.register_pickle_by_value(module)
        _Copier(content, names).dump(plugin)
    except Exception as error:
        raise unportable(plugin.kind, error) from error
    finally:
        for module in modules:
            cloudpickle.unregister_pickle_by_value(module)
    return content.getvalue()


class _Copier(cloudpickle.Pickler):  # type: ignore[misc]
    """Also copies what cloudpickle would send by its name alone, or could not send."""

    def __init__(self, file: IO[bytes], own_modules: Collection[str]) -> None:
        super().__init__(file)
        self._own = own_modules

    def reducer_override(self, value: Any) -> Any:
        if isinstance(value, CACHED) and value.__module__.partition(".")[0] in self._own:
            return _cached, (value.__wrapped__, value.cache_parameters())
        if isinstance(value, cached_property):  # it holds a lock before Python 3.12
            return cached_property, (value.func,), {"attrname": value.attrname}
        if isinstance(value, type) and vars(value).get("__pydantic_parent_namespace__"):
            # Pydantic keeps every variable of the function that defines a class, used or not.
            value.__pydantic_parent_namespace__ = None  # type: ignore[attr-defined]
        return super().reducer_override(value)


def _cached(function: Callable[..., Any], parameters: dict[str, Any]) -> Any:
    return lru_cache(**parameters)(function)
