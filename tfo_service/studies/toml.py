"""Reading TOML into settings, with errors that name the key and the cause."""

import json
import re
import tomllib
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any, TypeVar

from pydantic import BaseModel, ValidationError

from tfo_service.errors import InputError, suggest
from tfo_service.text import Notify, decode, read_bytes

MAX_FILE_MB = 1
Validated = TypeVar("Validated", bound=BaseModel)


def read_toml(path: Path, notify: Notify) -> dict[str, Any]:
    text = decode(read_bytes(path, MAX_FILE_MB), path, notify)
    try:
        return tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        raise InputError(f"{path}: this is not valid TOML: {error}.{_hint(text, error)}") from None
    except (RecursionError, ValueError):
        raise InputError(f"{path}: a value is too long or nested too deeply.") from None


def _hint(text: str, error: Exception) -> str:
    place = re.search(r"line (\d+)", str(error))
    line = text.split("\n")[int(place[1]) - 1] if place else text.rstrip().rpartition("\n")[2]
    if re.search("[“”„‘’]", line):
        return ' Use straight quotation marks: "like this".'
    if re.search(r"=\s*-?\d+,\d", line):
        return " Write decimals with a point, and lists in [brackets]."
    if "\u00a0" in line:
        return " The line holds a no-break space."
    return f" The line is: {line.strip()[:80]}"


def validated(
    kind: type[Validated],
    values: Any,
    section: str,
    homes: Mapping[str, str] | None = None,
    other_keys: Iterable[str] = (),
) -> Validated:
    """`section` names the table for messages, such as "[model]". `homes` says where keys belong."""
    if not isinstance(values, dict):
        raise InputError(f"{section} must be a table of settings, not {_shown(values)}.")
    try:
        # As JSON, in which a list may stand for a tuple.
        return kind.model_validate_json(json.dumps(values, default=_not_a_setting))
    except RecursionError:
        raise InputError(f"{section} is nested too deeply.") from None
    except ValidationError as error:
        # A misspelt key also shows as a missing one, and says more.
        fault = min(error.errors(), key=lambda fault: fault["type"] != "extra_forbidden")
        raise InputError(
            _explained(fault, section, [*kind.model_fields, *other_keys], homes or {})
        ) from None


def _not_a_setting(moment: object) -> object:
    raise InputError(f"{moment} is a date or a time. If it is a name, put it in quotation marks.")


def _explained(
    fault: Mapping[str, Any], section: str, keys: list[str], homes: Mapping[str, str]
) -> str:
    cause = re.sub(
        r"^(Value error, |Input |List |Array |Value )| after validation", "", fault["msg"]
    )
    cause = cause.replace("should", "must").replace("valid integer", "whole number")
    if not fault["loc"]:
        return f"{section}: {cause}."
    key, value = str(fault["loc"][0]), fault["input"]
    if fault["type"] == "extra_forbidden":
        hint = suggest(key, keys) if keys else "It takes none."
        hint = f"It belongs {homes[key]}." if key in homes else hint
        return f'{section} has no setting "{key}". {hint}'
    if fault["type"] == "missing":
        return f'{section} lacks "{key}".'
    name = f"{key} in {section}"
    if fault["type"] in ("too_short", "too_long", "value_error"):
        return f"{name} {cause}."
    message = f"{name} {cause}, not {_shown(value)}."
    if fault["type"] == "literal_error" and isinstance(value, str):
        hint = suggest(value, re.findall("'(.*?)'", cause))
        return f"{message} {hint}" if hint.startswith("Did") else message
    return message


def _shown(value: Any) -> str:
    text = str(value) if isinstance(value, float) else json.dumps(value, default=str)
    return text if len(text) <= 60 else f"{text[:60]}..."
