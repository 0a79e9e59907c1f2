"""Reading TOML, with hints for the slips that people make when they type it."""

import re
import tomllib
from pathlib import Path
from typing import Any

from tfo_service.core.text import Notify
from tfo_service.errors import InputError
from tfo_service.readers.text_files import decode, read_bytes

MAX_FILE_MB = 1


def read_toml(path: Path, notify: Notify) -> dict[str, Any]:
    """The file's tables. Raises `InputError`, with a hint, if it is not valid TOML."""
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
