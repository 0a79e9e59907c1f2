"""Output that is dropped when it cannot be written, as to a log on a full disk."""

import io
import sys
from typing import Any


class _LossyFile(io.FileIO):
    def write(self, data: Any) -> int:
        try:
            return super().write(data)
        except OSError:
            return len(data)


def make_output_lossy() -> None:
    """So that a planner's `print` does not fail its run for a fault of the machine."""
    sys.stdout, sys.stderr = (
        io.TextIOWrapper(
            io.BufferedWriter(_LossyFile(number, "w", closefd=False)),
            encoding=sys.stderr.encoding,
            errors="backslashreplace",
            line_buffering=True,  # a child is killed, and never flushes at its end
        )
        for number in (1, 2)
    )
