"""A stream that can be read only once, such as a pipe, made into one that can be read again."""

import io
import tempfile
import weakref
from collections.abc import Callable
from contextlib import AbstractContextManager, ExitStack
from typing import IO, Any

from tfo_service.errors import TfoError

_STEP = 1 << 20


class Replay:
    """Keeps the stream in a temporary file, as far as it has been read.

    Nothing is read ahead, so an endless stream can be refused for what it holds.
    """

    def __init__(self, opener: Callable[[], AbstractContextManager[IO[bytes]]]) -> None:
        files = ExitStack()
        weakref.finalize(self, files.close)
        self._stream = files.enter_context(opener())
        self._copy = files.enter_context(tempfile.SpooledTemporaryFile(_STEP, buffering=0))  # noqa: SIM115
        self._has_ended = False

    def open(self) -> IO[bytes]:
        return io.BufferedReader(_Reader(self))

    def size(self, at_least: float = float("inf")) -> int:
        """Copy the stream up to so many bytes, or to its end. Gives the size of the copy."""
        while (size := self._copy.seek(0, io.SEEK_END)) < at_least and not self._has_ended:
            more = memoryview(self._stream.read(_STEP))
            self._has_ended = not more
            try:
                while more:
                    more = more[self._copy.write(more) :]
            except OSError as error:
                raise TfoError(
                    f"Cannot keep a pipe's or an archive's content in a temporary file: "
                    f"{error.strerror}. Set TMPDIR to a folder with room."
                ) from None
        return size

    def read(self, start: int, count: int) -> bytes:
        self.size(start + count)
        self._copy.seek(start)
        return self._copy.read(count)


class _Reader(io.RawIOBase):
    def __init__(self, replay: Replay) -> None:
        self._replay, self._at = replay, 0

    def readable(self) -> bool:
        return True

    def seekable(self) -> bool:
        return True

    def seek(self, offset: int, whence: int = io.SEEK_SET, /) -> int:
        start = self._replay.size() if whence == io.SEEK_END else self._at * (whence == io.SEEK_CUR)
        if start + offset < 0:
            raise OSError("it is too short")
        self._at = start + offset
        return self._at

    def readinto(self, buffer: Any, /) -> int:
        content = self._replay.read(self._at, len(buffer))
        buffer[: len(content)] = content
        self._at += len(content)
        return len(content)
