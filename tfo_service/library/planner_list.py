"""Listing the planners."""

import json
from collections.abc import Iterable, Iterator
from typing import Any

import pandas as pd

from tfo_service.core.rows import Table, frame_of
from tfo_service.errors import InputError
from tfo_service.library.messages import warn
from tfo_service.studies.plugins import PluginSource, using
from tfo_service.studies.registry import find_planner, planner_names

_LIMITS = {"minimum": "≥", "exclusiveMinimum": ">", "maximum": "≤", "exclusiveMaximum": "<"}


def list_planners(plugins: PluginSource | Iterable[PluginSource] = ()) -> pd.DataFrame:
    """The planners, built in and plugged in, with a row for each of their settings."""
    with using(plugins):
        return frame_of(Table(("planner", "version", "setting", "default", "allowed"), _rows()))


def _rows() -> Iterator[tuple[Any, ...]]:

    for name in planner_names():
        try:
            found = find_planner(name)
        except InputError as error:
            warn(str(error))
            continue
        assert found is not None
        settings = found.kind.model_json_schema()["properties"]
        if not settings:
            yield name, found.kind.version, None, None, None
        for key, schema in settings.items():
            default = json.dumps(schema["default"]) if "default" in schema else "required"
            yield name, found.kind.version, key, default, _allowed(schema)


def _allowed(schema: dict[str, Any]) -> str:
    if "enum" in schema:
        return ", ".join(map(json.dumps, schema["enum"]))
    # Pydantic names a limit by its own word where a validator wraps the type.
    words = {**_LIMITS, "ge": "≥", "gt": ">", "le": "≤", "lt": "<"}
    limits = [f"{sign} {schema[word]:g}" for word, sign in words.items() if word in schema]
    return ", ".join([schema.get("type", "any"), *limits])
