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
    """The rows that could not be put into cells."""
    bad_line: str | None = None
    """An example."""


Parse = Callable[[], Chunk]
"""The work on a chunk that any thread may do."""


class AisTable(NamedTuple):
    label: str
    headings: dict[str, str]
    """By field."""
    chunks: Callable[[], Iterator[Parse]]
    """Each call starts from the top."""
    is_log: bool = False
    """Of messages, among which those with no latitude give a vessel's details."""

    @property
    def is_list(self) -> bool:
        """Of vessels, with no positions."""
        return "lat" not in self.headings
