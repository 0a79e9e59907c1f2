"""The scribe: the one process that writes a worker's JSON log.

The standard output and error of the worker's processes are a pipe to the scribe. So it also gets
what bypasses `logging`, such as the last words of a process that crashes. A pipe keeps only short
writes whole, so a record travels in *pieces*, each of which is one line and one write:

    MARK, the record's key, a space, "+" or for the last piece ".", and a part of its JSON

Whatever else comes through the pipe is plain output.
"""

import json
import os
import select
import socket
import sys
import uuid
from collections.abc import Iterable, Iterator
from contextlib import suppress
from datetime import UTC, datetime
from typing import Any

from tfo_service.workers.passwords import hidden, own_passwords

_MARK = b"\0tfo "
_PART_BYTES = select.PIPE_BUF - 64
FAREWELL = _MARK + b"\n"
"""Ends the scribe, even if some stray process still holds the pipe."""


def entry(seconds: float, level: str, pid: int | None, event: str, message: str) -> dict[str, Any]:
    """The fields that every record has. `seconds` is a Unix time."""
    time = datetime.fromtimestamp(seconds, UTC).isoformat(timespec="milliseconds")
    return {"time": time, "level": level, "pid": pid, "event": event, "message": message}


def pieces(record: dict[str, Any]) -> Iterator[bytes]:
    key, text = uuid.uuid4().hex.encode(), json.dumps(record, default=str).encode()
    for start in range(0, len(text), _PART_BYTES):
        end = start + _PART_BYTES
        yield b"%s%s %s%s\n" % (_MARK, key, b"+" if end < len(text) else b".", text[start:end])


def _records(lines: Iterable[bytes], pid: int) -> Iterator[dict[str, Any]]:
    begun: dict[bytes, bytes] = {}
    for line in lines:
        output, mark, piece = line.partition(_MARK)  # output need not end its line
        if text := output.decode(errors="backslashreplace").rstrip():
            yield entry(datetime.now(UTC).timestamp(), "info", pid, "output", text)
        if mark + piece == FAREWELL:
            return
        key, _, part = piece.removesuffix(b"\n").partition(b" ")
        if part.startswith(b"+"):
            begun[key] = begun.get(key, b"") + part[1:]
        elif part:
            with suppress(ValueError):  # its sender could not write every piece
                yield json.loads(begun.pop(key, b"") + part[1:])


def serve(worker: str) -> None:
    """Turn standard input into lines of JSON on standard output."""
    source, passwords = {"worker": worker or None, "host": socket.gethostname()}, own_passwords()
    for record in _records(sys.stdin.buffer, os.getppid()):
        for key in record.keys() & {"message", "traceback"}:
            record[key] = hidden(record[key], passwords)
        first = {key: record[key] for key in ("time", "level")}
        line = f"{json.dumps(first | source | record)}\n".encode()
        with suppress(OSError):  # a full disk, or a collector that has gone, must not stop the work
            while line:
                line = line[os.write(1, line) :]
