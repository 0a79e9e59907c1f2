"""Listing the planners."""

import json
from collections.abc import Iterator
from typing import Any

from tfo_service.cli.options import Format, Plugins, Style, load_plugins
from tfo_service.cli.output import print_table, tell
from tfo_service.errors import InputError

_LIMITS = {"minimum": "≥", "exclusiveMinimum": ">", "maximum": "≤", "exclusiveMaximum": "<"}


def planners(plugin: Plugins = None, style: Format = Style.table) -> None:
    """List the planners, built in and plugged in, with their settings."""
    load_plugins(plugin)
    print_table(("planner", "version", "setting", "default", "allowed"), _rows(), style)


def _rows() -> Iterator[tuple[Any, ...]]:
    from tfo_service.planners.registry import find_planner, planner_names

    for name in planner_names():
        try:
            found = find_planner(name)
        except InputError as error:
            tell(str(error))
            continue
        assert found is not None
        settings = found.planner.model_json_schema()["properties"]
        if not settings:
            yield name, found.planner.version, None, None, None
        for key, schema in settings.items():
            default = json.dumps(schema["default"]) if "default" in schema else "required"
            yield name, found.planner.version, key, default, _allowed(schema)


def _allowed(schema: dict[str, Any]) -> str:
    if "enum" in schema:
        return ", ".join(map(json.dumps, schema["enum"]))
    # Pydantic names a limit by its own word where a validator wraps the type.
    words = {**_LIMITS, "ge": "≥", "gt": ">", "le": "≤", "lt": "<"}
    limits = [f"{sign} {schema[word]:g}" for word, sign in words.items() if word in schema]
    return ", ".join([schema.get("type", "any"), *limits])
