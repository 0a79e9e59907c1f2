"""Reading TOML, with hints for the slips that people make when they type it."""

import re
import tomllib
from pathlib import Path
from typing import Any

from tfo_service.core.text import Notify
from tfo_service.errors import InputError
from tfo_service.readers.text_files import decode, read_bytes

MAX_FILE_MB = 1
MAX_KEY_PARTS = 16
MAX_DEEP_KEYS = 1000
_DEEP_PARTS = 4  # the deepest key that a study needs has 3

# A string that is never closed matches too, so that no text is searched twice.
_STRING_OR_COMMENT = re.compile(
    r'"""(?:[^"\\]+|\\.|"(?!""))*"{0,5}'
    r"|'''(?:[^']+|'(?!''))*'{0,5}"
    r'|"(?:[^"\\\n]+|\\.)*"?'
    r"|'[^'\n]*'?"
    r"|#[^\n]*",
    re.DOTALL,
)
_DEEP_KEY = re.compile(rf"(?:\.[ \t]*[\w-]+[ \t]*){{{_DEEP_PARTS - 1},{MAX_KEY_PARTS}}}")


def read_toml(path: Path, notify: Notify) -> dict[str, Any]:
    """The file's tables. Raises `InputError`, with a hint, if it is not valid TOML."""
    text = decode(read_bytes(path, MAX_FILE_MB), path, notify)
    _refuse_deep_keys(text, path)
    try:
        return tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        raise InputError(f"{path}: this is not valid TOML: {error}.{_hint(text, error)}") from None
    except (RecursionError, ValueError):
        raise InputError(f"{path}: a value is too long or nested too deeply.") from None


def _refuse_deep_keys(text: str, path: Path) -> None:
    """tomllib's time and memory grow with the square of a key's parts."""
    bare = _STRING_OR_COMMENT.sub(lambda found: "x" + "\n" * found[0].count("\n"), text)
    for count, key in enumerate(_DEEP_KEY.finditer(bare), start=1):
        if key[0].count(".") >= MAX_KEY_PARTS:
            cause = f"a key has more than the limit of {MAX_KEY_PARTS} dotted parts"
        elif count > MAX_DEEP_KEYS:
            cause = (
                f"more than the limit of {MAX_DEEP_KEYS:,} keys have {_DEEP_PARTS} or more parts"
            )
        else:
            continue
        line = bare.count("\n", 0, key.start()) + 1
        raise InputError(f"{path}, line {line}: {cause}.")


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
