"""JSON of any size, as a series of small documents of the same form as the whole.

Python's own decoder reads every value that is small. A list or an object that is too large is
entered here and handed on in pieces, which needs no knowledge of where in it the reports lie.
"""

import json
import re
from collections.abc import Iterator
from typing import Any, NamedTuple

from tfo_service.core.text import Notify
from tfo_service.errors import InputError
from tfo_service.readers.ais.blocks import read_blocks
from tfo_service.readers.ais.sources import Source

_SMALL = 1 << 20
"""A value of up to so many characters is read whole."""
_LONGEST_LINE = 1 << 16  # in a file that is taken to have a document on each line
_ITEMS_A_PIECE = 500
_MAX_DEPTH = 16
_SPACE = re.compile(r"[\s\x1e]*(?:(?://|#|```).*\s*)*")  # people put notes above a document
# A line may start with the mark of a JSON sequence (RFC 7464), or of an event that a server sent.
_BEFORE_A_LINE = re.compile(rb"\A(?:\x1e|data:)")
_OBJECT_LINE = re.compile(rb'(?:\x1e|data:)?\s*\{\s*".*\},?\s*')
_DOCUMENT = re.compile(rb'\s*(?:(?://|#|```).*+\s*+)*(?:\[\s*(?:[\[{\]]|\d+\s*,)|\{\s*["}])')
_DECODE = json.JSONDecoder(strict=False).raw_decode


class BadLine(NamedTuple):
    """A line that is not JSON, or a blank one."""

    text: str


def is_json(head: bytes) -> bool:
    return bool(_DOCUMENT.match(head)) or _has_object_lines(head)


def _has_object_lines(head: bytes) -> bool:
    """Whether it has a document on each line. The first may be cut, as in a recorded stream."""
    lines = [line for line in head.splitlines()[:40] if line.strip()]
    opens_more = lines[0].lstrip().startswith(b"[") or lines[0].rstrip().endswith((b"[", b"{"))
    whole = sum(bool(_OBJECT_LINE.fullmatch(line)) for line in lines if len(line) < _LONGEST_LINE)
    return not opens_more and whole >= len(lines) / 2 and len(lines) > 1


def documents(source: Source, head: bytes, encoding: str | None, notify: Notify) -> Iterator[Any]:
    """The file's documents in small pieces. If it has one on each line, some may be `BadLine`s."""
    if not _has_object_lines(head):
        blocks = read_blocks(source, encoding, notify, _SMALL, ends=b",\n ")
        yield from _Reader(blocks, source).documents()
        return
    for block in read_blocks(source, encoding, notify):
        yield from map(line_document, block.splitlines())


def line_document(line: bytes) -> Any:
    """The object or the list on a line of UTF-8, or else a `BadLine`."""
    text = _BEFORE_A_LINE.sub(b"", line).strip().removesuffix(b",").decode()
    try:
        value, end = _DECODE(text) if text else (None, -1)
    except (ValueError, RecursionError):
        end = -1
    return value if end == len(text) and isinstance(value, dict | list) else BadLine(text)


class _Reader:
    def __init__(self, blocks: Iterator[bytes], source: Source) -> None:
        self._blocks, self._source = blocks, source
        self._text, self._at, self._lines_gone = "", 0, 0

    def documents(self) -> Iterator[Any]:
        while self._next():
            yield from self._pieces(0)

    def _next(self) -> str:
        """The next character that is no space, with the text after it at hand; or "" at the end."""
        skipped = 0
        while skipped < 100 * _SMALL:
            spaces = _SPACE.match(self._text, self._at)
            assert spaces
            self._at, skipped = spaces.end(), skipped + len(spaces[0])
            if len(self._text) - self._at >= _SMALL or not (block := next(self._blocks, b"")):
                return self._text[self._at : self._at + 1]
            self._lines_gone += self._text.count("\n", 0, self._at)
            self._text, self._at = self._text[self._at :] + block.decode(), 0
        raise self._fault("there is nothing but spaces")

    def _take(self, marks: str) -> str:
        if not (mark := self._next()) or mark not in marks:
            raise self._fault(f"{' or '.join(marks)} is missing" if mark else "it ends too soon")
        self._at += 1
        return mark

    def _pieces(self, depth: int) -> Iterator[Any]:
        mark = self._next()
        try:
            value, self._at = _DECODE(self._text, self._at)
        except (ValueError, RecursionError) as error:
            if depth > _MAX_DEPTH:
                raise self._fault("it is nested too deeply") from None
            if mark not in ("[", "{"):
                raise self._fault(getattr(error, "msg", "a value is too long").lower()) from None
        else:
            yield value
            return
        self._at += 1
        yield from self._list(depth + 1) if mark == "[" else self._object(depth + 1)

    def _list(self, depth: int) -> Iterator[list[Any]]:
        items, start = [], self._at
        while True:
            for piece in self._pieces(depth):
                items.append(piece)
                if len(items) >= _ITEMS_A_PIECE or not 0 <= self._at - start < _SMALL:
                    yield items
                    items, start = [], self._at
            if self._take(",]") == "]":
                yield items
                return

    def _object(self, depth: int) -> Iterator[dict[str, Any]]:
        """Each piece has the plain members before it, which may say whose reports it holds."""
        plain: dict[str, Any] = {}
        has_pieces = False
        while True:
            if self._next() != '"':
                self._take('"')
            (key,) = self._pieces(depth)
            self._take(":")
            for piece in self._pieces(depth):
                if isinstance(piece, dict) or holds_more(piece) or len(plain) > 100:
                    has_pieces = True
                    yield {**plain, key: piece}
                else:
                    plain[key] = piece
            if self._take(",}") == "}":
                yield from [] if has_pieces else [plain]
                return

    def _fault(self, cause: str) -> InputError:
        line = self._lines_gone + self._text.count("\n", 0, self._at) + 1
        near = self._text[max(0, self._at - 30) : self._at + 30].strip()
        return InputError(
            f'{self._source.label}, line {line}: the JSON is cut off or damaged near "{near}": '
            f"{cause}."
        )


def holds_more(value: Any) -> bool:
    """Whether it is a list of objects or of rows, and not of plain values."""
    return type(value) is list and bool(value) and isinstance(value[0], dict | list)
