"""Opening files, whatever they are packed in. The first bytes decide, not the name."""

import bz2
import gzip
import io
import lzma
import re
import shutil
import sys
import tarfile
import tempfile
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from functools import partial
from pathlib import Path
from typing import IO, Any, NamedTuple

import pyarrow as pa

from tfo_service.core.text import printable
from tfo_service.errors import InputError
from tfo_service.readers.ais.columns import NoAisError
from tfo_service.readers.ais.replay import Replay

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
    rb"7z\xbc\xaf|Rar!\x1a": "is a 7z or rar archive. Unpack it first",
    rb"SQLite format": "is a database. Export the reports as CSV or Parquet",
}
_DAMAGE = (
    *(OSError, EOFError, zlib.error, lzma.LZMAError),
    *(zipfile.BadZipFile, tarfile.TarError, pa.ArrowException),
)
_TAR = re.compile(rb".{257}ustar[\0 ]", re.DOTALL)
_ADDED_BY_MACOS = re.compile(r"(^|/)(__MACOSX/|\._|\.DS_Store$)")

Opener = Callable[[], AbstractContextManager[IO[bytes]]]


class Source(NamedTuple):
    """A file's content, or that of a member of an archive."""

    label: str
    opener: Opener
    encoding: str | None = None
    """That of text which this program has written, and so needs no guess or option."""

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

    def kept(self) -> "Source":
        """The same content, which is read or unpacked once however often it is opened."""
        try:
            return self._replace(opener=Replay(self.opener).open)
        except OSError as error:
            raise InputError(f"Cannot read {self.label}: {error.strerror}.") from None

    def head(self, size: int) -> bytes:
        with self.open() as stream:
            return stream.read(size)

    def damaged(self, error: Exception) -> InputError:
        cause = str(error).strip().partition("\n")[0].rstrip(".")
        return InputError(f"{self.label} is cut off or damaged: {cause}. Fetch it again.")


def sources_of(path: Path) -> list[Source]:
    """The file's content with all packing removed: one source, or one for each in an archive."""
    if path.is_dir():
        raise InputError(f"{path} is a folder. Name the files in it, as in {path / '*'}.")
    source = Source(str(path), lambda: path.open("rb"))
    if is_standard_input(path):
        if sys.stdin is None or sys.stdin.isatty() or not hasattr(sys.stdin, "buffer"):
            raise InputError('"-" stands for standard input, but nothing is piped to it.')
        source = Source("standard input", lambda: nullcontext(sys.stdin.buffer))
    is_pipe = is_standard_input(path) or path.is_fifo() or path.is_char_device()
    return _unpacked(source.kept() if is_pipe else source, _MAX_LAYERS)


def is_standard_input(path: Path) -> bool:
    return str(path) == "-" and not path.exists()


def _unpacked(source: Source, layers: int) -> list[Source]:
    if layers < 0:
        raise InputError(f"{source.label} is packed more than {_MAX_LAYERS} times. Unpack it.")
    head = source.head(512)
    for mark, unpacker in _UNPACKERS.items():
        if re.match(mark, head):
            inner = source._replace(opener=partial(_decompressed, source.opener, unpacker))
            return _unpacked(inner, layers - 1)
    members = None
    if _TAR.match(head):
        # A packed tar has no table of contents, and would be unpacked anew for every member.
        members = _tar_members(source if layers == _MAX_LAYERS else source.kept())
    elif re.match(rb"PK\x03\x04|PK\x05\x06", head):
        members = _members(source)
    if members is None:
        return [source]
    wanted = (
        member for member in members if not _ADDED_BY_MACOS.search(member.label, len(source.label))
    )
    return [inner for member in wanted for inner in _unpacked(member, layers - 1)]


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
    ]


def _tar_members(source: Source) -> list[Source]:
    with source.open() as stream, tarfile.open(fileobj=stream, mode="r:") as archive:
        members = [member for member in archive if member.isfile()]
        # tarfile takes a header that is cut off or damaged for the end, which is marked by zeros.
        stream.seek(archive.offset)
        if stream.read(tarfile.BLOCKSIZE) != bytes(tarfile.BLOCKSIZE):
            raise tarfile.ReadError("the archive's end is missing")
        stream.seek(0, io.SEEK_END)  # where the packing has its checksum
    return [
        Source(f"{source.label}/{printable(m.name)}", partial(_tar_member, source, m))
        for m in members
    ]


@contextmanager
def _tar_member(source: Source, member: tarfile.TarInfo) -> Iterator[IO[bytes]]:
    with source.open() as stream, tarfile.open(fileobj=stream, mode="r:") as archive:
        content = archive.extractfile(member)
        assert content
        with content:
            yield content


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
