"""Opening files, whatever they are packed in. The first bytes decide, not the name."""

import bz2
import gzip
import io
import lzma
import re
import shutil
import tempfile
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager
from functools import partial
from pathlib import Path
from typing import IO, Any, NamedTuple

import pyarrow as pa

from tfo_service.errors import InputError
from tfo_service.readers.ais.columns import NoAisError

_MAX_LAYERS = 4
_UNPACKERS: dict[bytes, Callable[[IO[bytes]], Any]] = {
    rb"\x1f\x8b": gzip.open,
    rb"BZh\d1AY": bz2.open,
    rb"\xfd7zXZ": lzma.open,
    # A zstd file starts with an ordinary frame, or with a skippable one.
    rb"\x28\xb5\x2f\xfd|[\x50-\x5f]\x2a\x4d\x18": partial(
        pa.CompressedInputStream, compression="zstd"
    ),
}
_FOREIGN = {
    rb"\xd0\xcf\x11\xe0|PK\x03\x04": "is a workbook or a document. Save the table as CSV",
    rb"7z\xbc\xaf|Rar!\x1a|(?s:.{257})ustar[\0 ]": "is a tar, 7z or rar archive. Unpack it first",
    rb"SQLite format": "is a database. Export the reports as CSV or Parquet",
}
_DAMAGE = OSError, EOFError, zlib.error, lzma.LZMAError, zipfile.BadZipFile, pa.ArrowException

Opener = Callable[[], AbstractContextManager[IO[bytes]]]


class Source(NamedTuple):
    """A file's content, or that of a member of an archive."""

    label: str
    opener: Opener

    @contextmanager
    def open(self) -> Iterator[IO[bytes]]:
        """Open the content. A failure to read or unpack it is raised as `InputError`."""
        try:
            with self.opener() as stream:
                yield stream
        except _DAMAGE as error:
            if isinstance(error, OSError) and error.errno:
                raise InputError(f"Cannot read {self.label}: {error.strerror}.") from None
            raise self.damaged(error) from None

    @contextmanager
    def open_seekable(self) -> Iterator[IO[bytes]]:
        """As `open`, but content that is not a plain file is first copied to a temporary one."""
        with self.open() as stream:
            if isinstance(stream, io.BufferedReader):
                yield stream
            else:
                with tempfile.TemporaryFile() as copy:
                    shutil.copyfileobj(stream, copy)
                    yield copy

    def head(self, size: int) -> bytes:
        with self.open() as stream:
            return stream.read(size)

    def damaged(self, error: Exception) -> InputError:
        cause = str(error).strip().partition("\n")[0].rstrip(".")
        return InputError(f"{self.label} is cut off or damaged: {cause}. Fetch it again.")


def sources_of(path: Path) -> list[Source]:
    """The file's content with all packing removed: one source, or one for each file in a zip."""
    if path.is_dir():
        raise InputError(f"{path} is a folder. Name the files in it, as in {path / '*'}.")
    if path.is_fifo() or path.is_char_device():
        raise InputError(f"{path} is a pipe or a device. Save its content to a file first.")
    return _unpacked(Source(str(path), lambda: path.open("rb")), _MAX_LAYERS)


def _unpacked(source: Source, layers: int) -> list[Source]:
    if layers < 0:
        raise InputError(f"{source.label} is packed more than {_MAX_LAYERS} times. Unpack it.")
    head = source.head(512)
    for mark, unpacker in _UNPACKERS.items():
        if re.match(mark, head):
            inner = source._replace(opener=partial(_decompressed, source.opener, unpacker))
            return _unpacked(inner, layers - 1)
    if re.match(rb"PK\x03\x04|PK\x05\x06", head) and (members := _members(source)) is not None:
        return [inner for member in members for inner in _unpacked(member, layers - 1)]
    return [source]


def refuse_foreign(source: Source, head: bytes) -> None:
    """Raise `NoAisError` with advice, if the first bytes show a format that is not read."""
    for mark, advice in _FOREIGN.items():
        if re.match(mark, head):
            raise NoAisError(f"{source.label} {advice}.")


@contextmanager
def _decompressed(opener: Opener, unpacker: Callable[[IO[bytes]], Any]) -> Iterator[IO[bytes]]:
    with opener() as packed, unpacker(packed) as stream:
        yield stream


def _members(source: Source) -> list[Source] | None:
    """The files in a zip archive, or None for a workbook or a document, which is a zip too."""
    with _archive(source) as archive:
        members = [member for member in archive.infolist() if not member.is_dir()]
    if any(member.filename in ("[Content_Types].xml", "content.xml") for member in members):
        return None
    return [
        Source(f"{source.label}/{member.filename}", partial(_member, source, member))
        for member in members
        # macOS adds these files of its own to an archive.
        if not re.search(r"(^|/)(__MACOSX/|\._|\.DS_Store$)", member.filename)
    ]


@contextmanager
def _archive(source: Source) -> Iterator[zipfile.ZipFile]:
    with source.open_seekable() as stream:
        try:
            archive = zipfile.ZipFile(stream)
        except (zipfile.BadZipFile, ValueError, NotImplementedError):
            raise zipfile.BadZipFile("the archive's table of contents cannot be read") from None
        with archive:
            yield archive


@contextmanager
def _member(source: Source, member: zipfile.ZipInfo) -> Iterator[IO[bytes]]:
    with _archive(source) as archive:
        try:
            stream = archive.open(member)
        except (RuntimeError, ValueError):
            raise InputError(
                f"{source.label}: {member.filename} has a password, or is packed by a method "
                "such as Deflate64 that cannot be read here. Unpack it first."
            ) from None
        with stream:
            yield stream
