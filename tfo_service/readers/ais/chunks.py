"""The form in which every kind of file is handed on."""

from collections import Counter
from collections.abc import Callable, Iterator
from typing import NamedTuple

import pyarrow as pa

from tfo_service.readers.ais.inventory import Reason

Cells = dict[str, pa.Array]
"""A column for each field."""


class Chunk(NamedTuple):
    """Some thousands of rows, with their values as the file has them."""

    cells: Cells
    dropped: Counter[Reason]
    """How many rows could not be put into cells, by reason."""
    bad_line: str | None = None
    """One of the lines that could not be read, to show in a message."""
    blank: int = 0
    """How many lines were blank, and so count as no rows."""
    is_decoded: bool = False
    """Whether the values come from AIS sentences, and so are in degrees and knots for certain."""


Parse = Callable[[], Chunk]
"""The work on a chunk that any thread may do."""


class AisTable(NamedTuple):
    """A table of reports or of vessels, whatever kind of file it lies in."""

    label: str
    headings: dict[str, str]
    """The heading of each field's column."""
    chunks: Callable[[], Iterator[Parse]]
    """Gives the work on each chunk in turn. Each call starts from the top of the file."""
    is_log: bool = False
    """Whether it is a log of messages, in which those with no latitude give a vessel's details."""
    unread: tuple[str, ...] = ()
    """Remarks on the columns that are not read, though they look as if they matter."""

    @property
    def is_list(self) -> bool:
        """Whether it is a list of vessels, with no positions."""
        return "lat" not in self.headings
