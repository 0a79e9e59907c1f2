"""Lines from a socket or a pipe, which a thread takes in while advice is being worked out."""

import os
import socket
import threading
import time
from collections import deque
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from urllib.parse import urlsplit

from tfo_service.core.addresses import scheme_of
from tfo_service.errors import InputError, TfoError
from tfo_service.readers.ais.sources import is_standard_input

_READ_BYTES = 1 << 16
_BATCH_BYTES, _MOST_BYTES = 1 << 20, 16 << 20
_LONGEST_LINE = 1 << 22
_CONNECT_SECONDS, _FIRST_PAUSE_SECONDS, _LONGEST_PAUSE_SECONDS = 10, 0.5, 10
_WAKE_SECONDS = 0.5
_USAGE = "--feed is tcp://HOST:PORT, udp://ADDRESS:PORT, - for standard input, or a file"


class Stream:
    """Whole lines, each with the time at which it came. Call `close` when done."""

    def __init__(self, label: str) -> None:
        self.label = label
        self.trouble = ""
        """Why nothing can come now."""
        self.lost_bytes = 0
        self._pieces: deque[tuple[float, bytes]] = deque()
        self._size, self._rest, self._has_ended = 0, b"", False
        self._changed, self._closed = threading.Condition(), threading.Event()

    def take(self, seconds: float) -> tuple[float, bytes] | None:
        """What comes within this time, and when the last of it came. It is None at the end."""
        with self._changed:
            self._changed.wait_for(lambda: self._has_ended or self._size >= _BATCH_BYTES, seconds)
            if self._has_ended and not self._pieces:
                return None
            taken, size = [self._pieces.popleft()] if self._pieces else [], 0
            # Lines with no time of their own get the batch's, so it must be of one moment.
            while self._pieces and size < _BATCH_BYTES and self._pieces[0][0] < taken[0][0] + 1:
                taken.append(self._pieces.popleft())
                size += len(taken[-1][1])
            self._size -= len(lines := b"".join(piece for _, piece in taken))
            self._changed.notify_all()
        return taken[-1][0] if taken else time.time(), lines

    def close(self) -> None:
        self._closed.set()
        with self._changed:
            self._changed.notify_all()

    def _start(self, listen: Callable[[], None]) -> None:
        def run() -> None:
            try:
                listen()
            finally:
                self._put(b"\n")
                with self._changed:
                    self._has_ended = True
                    self._changed.notify_all()

        threading.Thread(target=run, name="feed", daemon=True).start()

    def _put(self, data: bytes, *, can_wait: bool = True) -> None:
        data = self._rest + data
        end = max(data.rfind(b"\n"), data.rfind(b"\r")) + 1
        self._rest = data[end:][-_LONGEST_LINE:]
        if not data[:end].strip():
            return
        with self._changed:
            while self._size > _MOST_BYTES and not self._closed.is_set():
                if can_wait:
                    self._changed.wait()
                else:
                    self._size -= (size := len(self._pieces.popleft()[1]))
                    self.lost_bytes += size
            self._pieces.append((time.time(), data[:end]))
            self._size += end
            if self._size >= _BATCH_BYTES:
                self._changed.notify_all()


class Tcp(Stream):
    """It connects to a server, and again whenever that fails, hangs up or falls silent."""

    def __init__(self, label: str, address: tuple[str, int], silence_seconds: float) -> None:
        super().__init__(label)
        self._address, self._silence_seconds = address, silence_seconds
        self._start(self._keep_connected)

    def _keep_connected(self) -> None:
        pause = _FIRST_PAUSE_SECONDS
        while not self._closed.is_set():
            began = time.monotonic()
            try:
                with socket.create_connection(self._address, _CONNECT_SECONDS) as connection:
                    self.trouble = self._listen(connection)
            except OSError as error:
                self.trouble = (error.strerror or str(error)).lower()
            self._put(b"\n")  # so that half a line does not spoil the next connection's first
            has_lasted = time.monotonic() - began > _LONGEST_PAUSE_SECONDS
            pause = _FIRST_PAUSE_SECONDS if has_lasted else min(2 * pause, _LONGEST_PAUSE_SECONDS)
            self._closed.wait(pause)

    def _listen(self, connection: socket.socket) -> str:
        connection.settimeout(_WAKE_SECONDS)
        heard = time.monotonic()
        while not self._closed.is_set() and time.monotonic() - heard < self._silence_seconds:
            with suppress(TimeoutError):
                if not (data := connection.recv(_READ_BYTES)):
                    return "the server closed the connection"
                self.trouble = ""
                self._put(data)
                heard = time.monotonic()
        return "the server sent nothing"


class Udp(Stream):
    """It listens at an address of this machine. A datagram holds whole lines."""

    def __init__(self, label: str, address: tuple[str, int]) -> None:
        super().__init__(label)
        try:
            family, *_, place = socket.getaddrinfo(*address, type=socket.SOCK_DGRAM)[0]
            self._socket = socket.socket(family, socket.SOCK_DGRAM)
            try:
                self._socket.bind(place)
            except OSError:
                self._socket.close()
                raise
        except OSError as error:
            raise TfoError(
                f"Cannot listen at {label}: {error.strerror}. The address must be this machine's "
                "own, to which the receiver sends."
            ) from None
        with suppress(OSError):  # the system may allow less
            self._socket.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, 4 << 20)
        self._socket.settimeout(_WAKE_SECONDS)
        self._start(self._listen)

    def _listen(self) -> None:
        with self._socket:
            while not self._closed.is_set():
                with suppress(OSError):
                    self._put(self._socket.recv(_READ_BYTES) + b"\n", can_wait=False)


class Pipe(Stream):
    def __init__(self, path: Path) -> None:
        if is_standard_input(path) and os.isatty(0):
            raise InputError('"-" stands for standard input, but nothing is piped to it.')
        super().__init__("standard input" if is_standard_input(path) else str(path))
        self._start(lambda: self._listen(0 if is_standard_input(path) else path))

    def _listen(self, source: int | Path) -> None:
        try:
            with open(source, "rb", buffering=0, closefd=source != 0) as pipe:
                while not self._closed.is_set() and (data := pipe.read(_READ_BYTES)):
                    self._put(data)
        except OSError as error:
            self.trouble = (error.strerror or str(error)).lower()


def opener_of(given: str, silence_seconds: float) -> Callable[[], Stream] | None:
    """Checks the address, and opens nothing yet. It is None for a file."""
    if not given.strip():
        raise InputError(f"{_USAGE}. There is no default.")
    if (scheme := scheme_of(given)) is None:
        path = Path(given)
        with suppress(OSError):
            if is_standard_input(path) or path.is_fifo() or path.is_char_device():
                return lambda: Pipe(path)
        return None
    try:
        url = urlsplit(given)
        host, port = url.hostname, url.port
        (host or "").encode("idna")
    except ValueError:
        host = port = None
    if "@" in given:
        raise InputError(f"{_USAGE}. It takes no user name or password.")
    if scheme not in ("tcp", "udp") or not (host and port) or url.path.strip("/") or url.query:
        raise InputError(f'{_USAGE}, not "{given.partition("?")[0]}".')
    address = host, port
    if scheme == "tcp":
        return lambda: Tcp(given, address, silence_seconds)
    return lambda: Udp(given, address)
