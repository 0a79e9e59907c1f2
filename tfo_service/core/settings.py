"""Values that a user sets, and errors that name the key and the cause."""

import json
import re
from collections.abc import Iterable, Mapping
from numbers import Integral
from typing import Annotated, Any, TypeVar

from pydantic import (
    AfterValidator,
    BaseModel,
    BeforeValidator,
    ConfigDict,
    ValidationError,
)

from tfo_service.errors import InputError, suggest


def _as_int(value: object) -> object:
    """Let 3.0 and NumPy's integers pass as whole numbers, but not True or "3"."""
    if isinstance(value, float) and value.is_integer():
        return int(value)
    if not isinstance(value, bool) and hasattr(value, "__index__"):
        return value.__index__()
    return value


Whole = Annotated[int, BeforeValidator(_as_int)]
# Settings are identified by their text, in which -0.0 must not differ from 0.0.
Real = Annotated[float, AfterValidator(lambda value: value + 0.0)]


class Settings(BaseModel):
    """Values that a user sets: immutable, finite, of the right type, and with no unknown key."""

    model_config = ConfigDict(
        frozen=True, extra="forbid", strict=True, allow_inf_nan=False, validate_default=True
    )


class SeveralValuesError(InputError):
    """A list was given for a setting that takes one value."""

    key = section = ""


_ONE = "int_type", "float_type", "bool_type", "string_type", "literal_error"
Validated = TypeVar("Validated", bound=BaseModel)


def validated(
    kind: type[Validated],
    values: Any,
    section: str,
    homes: Mapping[str, str] | None = None,
    other_keys: Iterable[str] = (),
) -> Validated:
    """Make settings from a table of values, or raise an `InputError` that names the key.

    `section` names the table in messages, as in "[model]". `homes` says where a misplaced key
    belongs, and `other_keys` are further keys to suggest for a misspelt one.
    """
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
        message = _explained(fault, section, [*kind.model_fields, *other_keys], homes or {})
        if len(fault["loc"]) == 1 and isinstance(fault["input"], list) and fault["type"] in _ONE:
            several = SeveralValuesError(message)
            several.key, several.section = str(fault["loc"][0]), section
            raise several from None
        raise InputError(message) from None


def _not_a_setting(moment: object) -> object:
    if hasattr(moment, "tolist"):  # one of NumPy's numbers
        return moment.tolist()
    raise InputError(f"{moment} is a date or a time. If it is a name, put it in quotation marks.")


def _explained(
    fault: Mapping[str, Any], section: str, keys: list[str], homes: Mapping[str, str]
) -> str:
    # Pydantic's "Input should be ..." loses its subject, so that the key's name can take its place.
    cause = re.sub(
        r"^(Value error, |Input |List |Array |Value )| after validation", "", fault["msg"]
    )
    cause = cause.replace("should", "must").replace("valid integer", "whole number")
    if "recursion limit" in cause:
        return f"{section} is nested too deeply."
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


def check_whole(name: str, value: object, least: int, most: int) -> None:
    """Raise `InputError` unless a public function's argument is a whole number in this range."""
    if not (isinstance(value, Integral) and least <= int(value) <= most):
        raise InputError(f"{name} must be a whole number from {least} to {most}, not {value!r}")


def one_or_many(given: Any, *whole: type) -> list[Any]:
    """A list from an argument that takes one value or several.

    A string is one value although it can be iterated, and so is anything of the `whole` types.
    """
    is_one = isinstance(given, (str, *whole)) or not isinstance(given, Iterable)
    return [given] if is_one else list(given)


def as_options(kind: type[Validated], values: Mapping[str, Any]) -> Validated:
    """As `validated`, with an error that names the keys as the commands name their options."""
    try:
        return validated(kind, values, "the options")
    except InputError as error:
        text = re.sub(r" in the options|^the options: ", "", str(error))
        keys = rf"\b({'|'.join(kind.model_fields)})\b"
        raise InputError(re.sub(keys, lambda m: f"--{m[0].replace('_', '-')}", text)) from None
