"""Labels, in the forms in which they are stored, printed and put in a spreadsheet."""

import json
import re
import unicodedata
from collections.abc import Callable

from tfo_service.errors import InputError

MAX_LABEL = 200

Notify = Callable[[str], None]
"""Takes a message for the user that is not an error."""

_UNPRINTABLE = re.compile(r"[\x00-\x1f\x7f-\x9f\ud800-\udfff]")  # controls, and lone surrogates


def clean_label(text: str, what: str) -> str:
    """A name in the one form in which it is stored. `what` begins the message if it is unfit."""
    if not isinstance(text, str):
        raise InputError(f"{what} must be text, not {text!r}.")
    label = unicodedata.normalize("NFC", text).strip()
    if not label:
        raise InputError(f"{what} is empty.")
    if len(label) > MAX_LABEL:
        raise InputError(f"{what} is longer than the limit of {MAX_LABEL} characters.")
    if _UNPRINTABLE.search(label):
        raise InputError(f"{what} holds a line break or another control character: {label!r}.")
    return label


def printable(text: str) -> str:
    """The text with its control characters spelled out, so that a terminal obeys none of them."""
    return _UNPRINTABLE.sub(lambda found: repr(found[0])[1:-1], text)


def toml_key(key: str) -> str:
    """The key as a TOML file must have it, which is in quotation marks unless it is plain."""
    return key if re.fullmatch(r"[A-Za-z0-9_-]+", key) else json.dumps(key, ensure_ascii=False)


def letters(heading: str) -> str:
    """The heading in lower case, with only its letters and digits."""
    return re.sub(r"[\W_]", "", heading.casefold())


# Text that already has apostrophes before a formula gets one more, so that it reads back the same.
_FORMULA = re.compile(r"'*[=+\-@\t\r]")
_NUMBER = re.compile(r"[+-]?\d+(\.\d+)?")


def for_spreadsheet(text: str) -> str:
    """The text, with an apostrophe before it if a spreadsheet would take it for a formula."""
    return f"'{text}" if _FORMULA.match(text) and not _NUMBER.fullmatch(text) else text


def from_spreadsheet(text: str) -> str:
    """The inverse of `for_spreadsheet`."""
    return text[1:] if text.startswith("'") and for_spreadsheet(text[1:]) == text else text
