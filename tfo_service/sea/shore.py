"""Where along the coast a run's members ground. This is a stored format.

It has a record for each cell of a twentieth of a degree in which some do: the cell's number, and
its parts of `groundings` and of `groundings_unaided`. Loading this loads no kernel.
"""

from typing import NamedTuple, Self

import numpy as np

from tfo_service.core.arrays import Floats, Words

CELLS_A_DEGREE = 20
_CELL_TICKS, _COLUMNS = 10**6 // CELLS_A_DEGREE, 360 * CELLS_A_DEGREE
_RECORD = np.dtype([("cell", "<i4"), ("weights", "<f4", 2)])


class Shore(NamedTuple):
    cells: Words
    """Each is its row from the south pole times the columns, plus its column from 180° W."""
    weights: Floats
    """Over (with the fleet and with no tug, cell)."""

    @classmethod
    def empty(cls) -> Self:
        return cls(np.zeros(0, np.int32), np.zeros((2, 0)))

    @classmethod
    def summed(cls, cells: Words, weights: Floats) -> Self:
        """With each cell once, and none that has no weight."""
        is_used = weights[1] > 0
        unique, place = np.unique(cells[is_used], return_inverse=True)
        sums = [np.bincount(place, own, len(unique)) for own in weights[:, is_used]]
        return cls(unique, np.array(sums, np.float64))

    @classmethod
    def unpacked(cls, content: bytes) -> Self:
        """The content may be that of several runs, end to end, which are then added up."""
        records = np.frombuffer(content, _RECORD)
        return cls.summed(records["cell"], records["weights"].T)

    def joined(self, ticks: Words, weights: Floats) -> Self:
        column, row = (ticks // _CELL_TICKS).T
        cells = (row + _COLUMNS // 4) * _COLUMNS + (column + _COLUMNS // 2) % _COLUMNS
        return self.plus(Shore(cells, weights))

    def plus(self, other: "Shore") -> Self:
        weights = np.append(self.weights, other.weights, axis=1)
        return self.summed(np.append(self.cells, other.cells), weights)

    def packed(self) -> bytes:
        records = np.empty(len(self.cells), _RECORD)
        records["cell"], records["weights"] = self.cells, self.weights.T
        return records.tobytes()

    @property
    def middles(self) -> tuple[Floats, Floats]:
        """The cells' latitudes and longitudes."""
        row, column = np.divmod(self.cells, _COLUMNS)
        return (row + 0.5) / CELLS_A_DEGREE - 90, (column + 0.5) / CELLS_A_DEGREE - 180
