"""Bringing each vessel's records together, with most of them on disk."""

import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import IO, NamedTuple

import numpy as np
from numpy.typing import NDArray

from tfo_service.errors import InputError, TfoError
from tfo_service.readers.ais.records import RECORD, Records

MAX_ROWS_A_VESSEL = 10_000_000
_BUCKETS = 1021  # a prime, since many MMSIs end in 000
_BYTES_IN_MEMORY = 16 << 20
_RECORDS_A_PART = 100_000


class SortedRecords(NamedTuple):
    """Records in the order of their buckets. A vessel is always in the same bucket."""

    records: Records
    bounds: NDArray[np.int32]

    @classmethod
    def of(cls, records: Records) -> "SortedRecords":
        buckets = (records["mmsi"] % _BUCKETS).astype(np.uint16)
        bounds = np.zeros(_BUCKETS + 1, np.int32)
        bounds[1:] = np.bincount(buckets, minlength=_BUCKETS).cumsum()
        return cls(records.take(np.argsort(buckets, kind="stable")), bounds)


class Spill:
    """A temporary file of records, which are written chunk by chunk and read vessel by vessel."""

    def __init__(self, file: IO[bytes]) -> None:
        self._file = file
        self._runs: list[tuple[int, NDArray[np.int32]]] = []
        # Each run's bounds are running totals over the buckets, and so is their sum.
        self._totals = np.zeros(_BUCKETS + 1, np.int64)

    def add(self, run: SortedRecords, label: str) -> None:
        """Raises `InputError`, which names the table, if a bucket could not be held in memory."""
        self._totals += run.bounds
        if (sizes := np.diff(self._totals)).max() > MAX_ROWS_A_VESSEL:
            own = run.records[slice(*run.bounds[sizes.argmax() :][:2])]
            raise InputError(
                f"{label}: MMSI {own['mmsi'][0]} has more than the limit of {MAX_ROWS_A_VESSEL:,} "
                "rows for one vessel, which memory could not hold. Read a shorter period."
            )
        with _explained():
            self._runs.append((self._file.tell(), run.bounds))
            self._file.write(run.records.view(np.uint8).data)

    def parts(self) -> Iterator[Records]:
        """Read the records back in parts, each of which holds all the records of some vessels."""
        first = 0
        for end in range(1, _BUCKETS + 1):
            size = self._totals[end] - self._totals[first]
            if size >= _RECORDS_A_PART or (size and end == _BUCKETS):
                yield self._read(first, end)
                first = end

    def _read(self, first: int, end: int) -> Records:
        content = bytearray()
        with _explained():
            for start, bounds in self._runs:
                self._file.seek(start + int(bounds[first]) * RECORD.itemsize)
                content += self._file.read(int(bounds[end] - bounds[first]) * RECORD.itemsize)
        return np.frombuffer(content, RECORD)


@contextmanager
def temporary_spill() -> Iterator[Spill]:
    """A spill whose file has no name, so the system removes it even if the process is killed."""
    file = tempfile.SpooledTemporaryFile(_BYTES_IN_MEMORY)  # noqa: SIM115
    try:
        yield Spill(file)
    finally:
        with suppress(OSError):  # a write that failed is tried once more on closing
            file.close()


@contextmanager
def _explained() -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise TfoError(
            f"Cannot keep the reports in a temporary file: {error.strerror}. It takes "
            f"{RECORD.itemsize} bytes a row. Set TMPDIR to a folder with room."
        ) from None
