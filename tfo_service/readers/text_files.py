"""Text files as users save them, in any encoding and with any line ends."""

import codecs
import re
from pathlib import Path

from tfo_service.core.text import Notify
from tfo_service.errors import InputError

_MARKS = {  # UTF-32's come first, since one of them begins with one of UTF-16's
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
# Another code page read as the Western one gives runs of accents, or signs inside a word.
_GARBLED = re.compile(r"[^\x00-\x7f]{4}|[A-Za-z][¡-¬®¯±µ¶¸-¿×÷†‡ˆ‰‹›ƒ˜][A-Za-z]")
# UTF-8 read as Windows-1252 turns a letter such as ø into two, the first of which is Â or Ã.
_UTF_8_LETTER = re.compile(r"[ÂÃ][^\x00-\x7fÀ-ÿ]")


class UnknownEncodingError(InputError):
    """The text is in no encoding that can be guessed. A reader with an option for it says so."""


def read_bytes(path: Path, limit_mb: int) -> bytes:
    """The file's content. Raises `InputError` if it cannot be read or is above the limit."""
    try:
        with path.open("rb") as file:
            content = file.read(limit_mb * 10**6 + 1)
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror}.") from None
    except ValueError:  # a name from a study file may hold a NUL
        raise InputError(f"Cannot read {path}: no file can have that name.") from None
    if len(content) > limit_mb * 10**6:
        raise InputError(f"{path} is larger than the limit of {limit_mb} MB.")
    return content


def decode(content: bytes, path: Path, notify: Notify, encoding: str | None = None) -> str:
    """UTF-8, UTF-16 or else Windows-1252, unless `encoding` says otherwise. Lines end in \\n."""
    known = encoding or evident_encoding(content)
    try:
        text = content.decode(known or "utf-8")
    except LookupError:
        raise InputError(f'There is no encoding "{encoding}". One example is cp1250.') from None
    except UnicodeError as error:
        if known:
            line = content.count(b"\n", 0, getattr(error, "start", 0)) + 1
            raise InputError(f"{path}, line {line}: this is not {known} text.") from None
        text = _decode_western(content, getattr(error, "start", 0), path, notify)
    if "\0" in text:
        raise InputError(f"{path} is not a text file.")
    return re.sub(r"\r+\n|\r", "\n", text.replace("\ufeff", "")).removesuffix("\x1a")


def evident_encoding(content: bytes) -> str | None:
    """The encoding that a byte order mark or the zeros of UTF-16 show, or else None."""
    for mark, encoding in _MARKS.items():
        if content.startswith(mark):
            return encoding
    # In UTF-16, every other byte of Latin text is zero.
    even, odd = content[:2000:2], content[1:2000:2]
    if odd.count(0) > len(odd) / 2 > even.count(0):
        return "utf-16-le"
    return "utf-16-be" if even.count(0) > len(even) / 2 > odd.count(0) else None


def _decode_western(content: bytes, bad_byte: int, path: Path, notify: Notify) -> str:
    text = content.decode("cp1252", errors="replace")
    odd = _UTF_8_LETTER.search(text) or re.search("\ufffd", text) or _GARBLED.search(text)
    if odd and "\0" not in text:
        # A file that is UTF-8 but for some bytes is wrong where the first of those is.
        line = text.count("\n", 0, bad_byte if odd.re is _UTF_8_LETTER else odd.start()) + 1
        raise UnknownEncodingError(
            f"{path}, line {line}: the text is neither UTF-8 nor Windows-1252. Save it as UTF-8."
        )
    if "\0" not in text:
        notify(f"{path} is not UTF-8; it was read as Windows-1252.")
    return text
