"""Handing the plug-ins that are in use to a child process.

A module or a file goes by its name, and the child loads it for itself. A class from a notebook's
cell or a script is copied, with what it uses. So the child never runs the user's script, and that
needs no `if __name__ == "__main__"`.
"""

import io
import pickle
import sys
from collections.abc import Callable
from functools import cache, lru_cache
from typing import Any

import cloudpickle

from tfo_service.studies.planner_identity import can_import, is_importable
from tfo_service.studies.plugins import IN_USE, Loaded, Plugin, load, unportable

_CACHED = type(cache(abs))


def packed_plugins() -> bytes:
    """What `unpack_plugins` takes. Raises `InputError` if a class cannot be copied."""
    plugins, sources = IN_USE.get(Loaded({}, []))
    copied = [s for s in sources if isinstance(s, type) and not is_importable(s)]
    named = [source for source in sources if source not in copied]
    return pickle.dumps((named, [_copy(plugins[planner.name]) for planner in copied]))


def unpack_plugins(packed: bytes) -> None:
    """From now on, this process finds the same planners as the one that packed them."""
    named, copies = pickle.loads(packed)
    plugins, sources = load(named)
    # A copy keeps its digest. For all else it is worked out anew, in case a file has changed.
    plugins |= {plugin.planner.name: plugin for plugin in map(pickle.loads, copies)}
    IN_USE.set(Loaded(plugins, sources))


def _copy(plugin: Plugin) -> bytes:
    planner: Any = plugin.planner
    own = [base for base in planner.__mro__ if not is_importable(base)]
    modules = {sys.modules.get(b.__module__) for b in own if not can_import(b.__module__)} - {None}
    content = io.BytesIO()
    try:
        for base in own:  # Pydantic keeps the variables of a function that defines a class
            base.__pydantic_parent_namespace__ = None
        for module in modules:
            cloudpickle.register_pickle_by_value(module)
        _Copier(content).dump(plugin)
    except Exception as error:
        raise unportable(planner, error) from error
    finally:
        for module in modules:
            cloudpickle.unregister_pickle_by_value(module)
    return content.getvalue()


class _Copier(cloudpickle.Pickler):  # type: ignore[misc]
    """Also copies a function under `functools.cache`, which would go by its name alone."""

    def reducer_override(self, value: Any) -> Any:
        if isinstance(value, _CACHED) and not is_importable(value):
            return _cached, (value.__wrapped__, value.cache_parameters())
        return super().reducer_override(value)


def _cached(function: Callable[..., Any], parameters: dict[str, Any]) -> Any:
    return lru_cache(**parameters)(function)
