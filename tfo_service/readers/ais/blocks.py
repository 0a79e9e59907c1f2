"""A text file of any size and encoding, as blocks of whole lines in UTF-8."""

import codecs
from collections.abc import Iterator
from typing import IO

from tfo_service.core.text import Notify
from tfo_service.errors import InputError
from tfo_service.readers.ais.sources import Source
from tfo_service.readers.text_files import evident_encoding

BLOCK_BYTES = 4 << 20
_WESTERN = "tfo-western"


def _as_western(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeDecodeError)
    return error.object[error.start : error.end].decode("cp1252", "replace"), error.end


codecs.register_error(_WESTERN, _as_western)


def read_blocks(
    source: Source, encoding: str | None, notify: Notify, size: int = BLOCK_BYTES
) -> Iterator[bytes]:
    """Read the source as blocks of whole lines in UTF-8, of about `size` bytes each.

    Bytes that are not UTF-8 are taken as Windows-1252, which can only misspell a name.
    """
    encoding = encoding or evident_encoding(source.head(2000))
    with source.open() as stream:
        for block in _whole_lines(_pieces(stream, encoding, size, source.label)):
            if block.isascii():
                yield block
                continue
            try:
                text = block.decode()
            except UnicodeError:
                text = block.decode("utf-8", _WESTERN)
                notify(f"{source.label} is not all UTF-8; the rest was read as Windows-1252.")
            yield text.replace("\ufeff", "").encode()


def _whole_lines(pieces: Iterator[bytes]) -> Iterator[bytes]:
    rest = b""
    for piece in pieces:
        if end := (piece.rfind(b"\n") + 1) or (piece.rfind(b"\r") + 1):
            yield b"".join((rest, memoryview(piece)[:end]))
            rest = piece[end:]
        elif len(rest := rest + piece) > BLOCK_BYTES:
            yield rest  # no row is this long, so it will count as a bad line
            rest = b""
    if rest := rest.rstrip(b"\x1a"):  # DOS's mark for the end of a file
        yield rest + b"\n"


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
