"""A text file of any size and encoding, as blocks of whole lines in UTF-8."""

import codecs
import re
from collections.abc import Iterator
from itertools import pairwise
from typing import IO

import numpy as np

from tfo_service.core.text import Notify
from tfo_service.errors import InputError
from tfo_service.readers.ais.sources import Source
from tfo_service.readers.text_files import evident_encoding

BLOCK_BYTES = 4 << 20
MAX_LINE_MB = 100
_TOO_LONG = b"<a line of several MB>"
_LINES_A_BLOCK = 120_000
_WESTERN = "tfo-western"


def _as_western(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeDecodeError)
    return error.object[error.start : error.end].decode("cp1252", "replace"), error.end


codecs.register_error(_WESTERN, _as_western)


def read_blocks(
    source: Source,
    encoding: str | None,
    notify: Notify,
    size: int = BLOCK_BYTES,
    ends: bytes = b"\n\r",
) -> Iterator[bytes]:
    """Read the source as blocks of whole lines in UTF-8, of about `size` bytes each.

    A block ends with one of the `ends`, and the first of them that it has is preferred.
    Bytes that are not UTF-8 are taken as Windows-1252, which can only misspell a name.
    """
    encoding = source.encoding or encoding or evident_encoding(source.head(2000))
    with source.open() as stream:
        for block in _whole_lines(
            _pieces(stream, encoding, size, source.label), ends, source.label
        ):
            if block.isascii():
                yield block
                continue
            try:
                text = block.decode()
            except UnicodeError:
                text = block.decode("utf-8", _WESTERN)
                notify(f"{source.label} is not all UTF-8; the rest was read as Windows-1252.")
            yield text.replace("\ufeff", "").encode()


def _whole_lines(pieces: Iterator[bytes], ends: bytes, label: str) -> Iterator[bytes]:
    rest, lost = b"", 0
    for piece in pieces:
        if lost:  # in a line that is too long, which counts once
            found = re.search(b"[%b]" % ends, piece)
            lost = 0 if found else lost + len(piece)
            piece = piece[found.start() :] if found else b""
            if lost > MAX_LINE_MB * 10**6:
                raise InputError(
                    f"{label} has a line of more than {MAX_LINE_MB} MB. Is it damaged?"
                )
        if end := next(filter(None, (piece.rfind(mark) + 1 for mark in ends)), 0):
            yield from _in_parts(b"".join((rest, memoryview(piece)[:end])))
            rest = piece[end:]
        elif len(rest := rest + piece) > BLOCK_BYTES:
            rest, lost = _TOO_LONG, len(rest)
    if rest := rest.rstrip(b"\x1a"):  # DOS's mark for the end of a file
        yield rest + b"\n"


def _in_parts(block: bytes) -> Iterator[bytes]:
    """A bad line takes long however short it is, so a block of short ones is cut up."""
    ends = np.frombuffer(block, np.uint8) == (ord("\n") if b"\n" in block else ord("\r"))
    if np.count_nonzero(ends) <= _LINES_A_BLOCK:
        yield block
        return
    cuts = np.flatnonzero(ends)[_LINES_A_BLOCK // 2 : -1 : _LINES_A_BLOCK // 2] + 1
    yield from (block[start:end] for start, end in pairwise([0, *cuts.tolist(), len(block)]))


def _pieces(stream: IO[bytes], encoding: str | None, size: int, label: str) -> Iterator[bytes]:
    pieces = iter(lambda: stream.read(size), b"")
    if encoding is None or codecs.lookup(encoding).name == "utf-8":
        yield from pieces
        return
    try:
        for text in codecs.iterdecode(pieces, encoding, "replace"):
            yield text.encode(errors="replace")
    except UnicodeError:
        raise InputError(f"{label} is not {encoding} text.") from None
