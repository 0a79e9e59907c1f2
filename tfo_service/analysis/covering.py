"""The maximal covering problem: which places leave the least weight uncovered.

There are far too many threats to give each a row, so this is Benders' decomposition (Cordeau,
Furini and Ljubić 2019). HiGHS chooses among the columns, with one variable for what each group of
threats loses. Each choice then gives a *cut* for each group: the threats that it leaves are lost,
but for those that other columns cover. The cuts hold for every choice, so HiGHS's bound does too.
"""

import math
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import highspy
import numpy as np
from numpy.typing import NDArray

from tfo_service.core.arrays import Bools, Floats, Longs
from tfo_service.core.highs import new_solver, solve

Bytes = NDArray[np.uint8]

_TOLERANCE = 1e-4  # the gap at which the search ends
_MAX_BYTES = 150_000_000
_GROUPS, _ROUNDS, _NODES = 12, 100, 2000
_FIRST_COLUMNS, _MOST_COLUMNS = 60, 1000
_BITS = np.unpackbits(np.arange(256, dtype=np.uint8)[:, None], axis=1).astype(np.float64)
_WEIGHT_UNIT = 2.0**-24  # so that sums are exact in any order


class Demand:
    """Threats, with the columns that cover each. Beyond what memory holds, it keeps a sample."""

    def __init__(self, columns: int) -> None:
        self.columns, self._every, self._added = columns, 1, 0
        self._parts: list[tuple[Floats, Bytes]] = []
        self._held = 0

    def add(self, weights: Floats, covers: Bools) -> None:
        """`covers` is over (threat, column)."""
        kept = slice(-self._added % self._every, None, self._every)
        self._added += len(weights)
        self._parts.append(_merged(weights[kept] * self._every, np.packbits(covers[kept], axis=1)))
        self._held += self._parts[-1][1].nbytes
        if self._held > _MAX_BYTES:
            weights, rows = self.merged()
            if 2 * rows.nbytes > _MAX_BYTES:
                weights, rows, self._every = 2 * weights[::2], rows[::2], 2 * self._every
            self._parts, self._held = [(weights, rows)], rows.nbytes

    def merged(self) -> tuple[Floats, Bytes]:
        """Threats that the same columns cover are one. The rows have a bit for each column."""
        none = np.zeros(0), np.zeros((0, (self.columns + 7) // 8), np.uint8)
        weights, rows = map(np.concatenate, zip(none, *self._parts, strict=True))
        return _merged(weights, rows)


def _merged(weights: Floats, rows: Bytes) -> tuple[Floats, Bytes]:
    whole = np.ascontiguousarray(rows).view(f"V{rows.shape[1]}").ravel()
    _, firsts, place = np.unique(whole, return_index=True, return_inverse=True)
    weights = np.rint(weights / _WEIGHT_UNIT) * _WEIGHT_UNIT
    return np.bincount(place, weights, len(firsts)).astype(np.float64), rows[firsts]


class Choice(NamedTuple):
    columns: Longs
    lost: float
    """The weight that they leave uncovered."""
    gap: float
    """The largest share of that which other columns might still cover."""
    idle: int
    """How many of them could be left out at no loss."""


class Covering:
    """The columns are in equal blocks, one for each kind, of which `counts` are to be chosen."""

    def __init__(self, demand: Demand, counts: Sequence[int]) -> None:
        weights, rows = demand.merged()
        is_open = rows.any(axis=1)
        self._sure_loss = math.fsum(weights[~is_open].tolist())
        # Sorted by their bits, neighbours have much the same cover.
        self._weights, self._bytes = weights[is_open], np.ascontiguousarray(rows[is_open].T)
        self.coverable = math.fsum(self._weights.tolist())
        """The weight that some column covers."""
        before = self._weights.cumsum() - self._weights
        self._group = (before * _GROUPS / (self.coverable or 1)).astype(np.int64)
        self._size, self._counts = demand.columns, counts
        self._unit = (self.coverable or 1) / 1000
        self._rows: list[tuple[Floats, float, float]] = []
        """Over (column and then group), with their least and most sums."""
        places = self._size // len(counts)
        self._most = np.repeat([-(-count // places) for count in counts], places)
        for kind, count in enumerate(counts):
            self._constrain(np.arange(self._size) // places == kind, count, count)

    def forbid(self, columns: Bools) -> None:
        """From now on, at least one tug must lie elsewhere than at these."""
        self._constrain(columns, 0, sum(self._counts) - 1)

    def best(self) -> Choice | None:
        """It is None if all that is left is forbidden."""
        if (relaxed := self._relax()) is None:
            return None
        floor, surcharges = relaxed
        # A column adds its reduced cost to the relaxation's loss, so few can be in a best choice.
        order, count = np.argsort(surcharges, kind="stable"), _FIRST_COLUMNS
        best, least = None, math.inf
        count += int(np.count_nonzero(surcharges <= 0))
        while True:
            found, lost, bound = self._search(np.sort(order[:count]))
            if lost < least:
                best, least = found, lost
            left_out = floor + surcharges[order[count]] if count < self._size else math.inf
            if left_out >= least * (1 - _TOLERANCE) or (
                count >= _MOST_COLUMNS and best is not None
            ):
                break
            needed = int(np.count_nonzero(floor + surcharges < least))
            count = max(min(4 * count, needed), count + 1)
        if best is None:
            return None
        gap = max(least - max(min(bound, left_out), floor), 0) * self._unit
        lost = least * self._unit + self._sure_loss
        columns = np.repeat(np.arange(self._size), best)
        return Choice(columns, lost, gap / lost if lost else 0.0, self._idle(columns))

    def _covered_by(self, column: int) -> Bytes:
        return np.asarray(self._bytes[column // 8] >> 7 - column % 8 & 1)

    def _idle(self, columns: Longs) -> int:
        each = list(map(self._covered_by, columns.tolist()))
        cover, count = np.array(each, np.int64).sum(axis=0), 0
        for own in each:
            if (cover[own > 0] > 1).all():
                cover, count = cover - own, count + 1
        return count

    def _constrain(self, columns: Bools, least: int, most: int) -> None:
        self._rows.append((np.append(columns, np.zeros(_GROUPS)), least, most))

    def _solver(self, columns: Longs, *, is_whole: bool) -> Any:
        solver = new_solver(mip_max_nodes=_NODES, mip_rel_gap=_TOLERANCE / 10)
        count = len(columns) + _GROUPS
        every, is_loss = np.arange(count, dtype=np.int32), np.arange(count) >= len(columns)
        solver.addVars(count, np.zeros(count), np.append(self._most[columns], [np.inf] * _GROUPS))
        solver.changeColsCost(count, every, is_loss.astype(np.float64))
        solver.changeColsIntegrality(count, every, (~is_loss & is_whole).astype(np.uint8))
        return solver

    def _solutions(self, solver: Any, columns: Longs) -> Iterator[tuple[Floats, Floats]]:
        """The columns' values and the groups' losses, again each time that rows have been added."""
        kept = np.append(columns, self._size + np.arange(_GROUPS))
        for _ in range(_ROUNDS):
            for row, least, most in self._rows[solver.getNumRow() :]:
                used = np.flatnonzero(row[kept])
                solver.addRow(least, most, len(used), used.astype(np.int32), row[kept][used])
            solve(solver)
            if solver.getInfo().primal_solution_status != highspy.kSolutionStatusFeasible:
                return
            values, chosen = np.array(solver.getSolution().col_value), np.zeros(self._size)
            chosen[columns] = values[:-_GROUPS]
            yield chosen, values[-_GROUPS:]

    def _relax(self) -> tuple[float, Floats] | None:
        """With fractions of tugs: the least loss, and the columns' reduced costs."""
        every, found, middle = np.arange(self._size), None, None
        solver = self._solver(every, is_whole=False)
        for chosen, losses in self._solutions(solver, every):
            found = float(losses.sum()), np.array(solver.getSolution().col_dual)[:-_GROUPS]
            if self._cut(chosen, losses) <= found[0] * (1 + _TOLERANCE) + 1e-9:
                break
            # The first choices jump about, and a cut between them steadies the search.
            middle = chosen if middle is None else (middle + chosen) / 2
            self._cut(middle * (middle > 1e-3), losses)
        return found

    def _search(self, columns: Longs) -> tuple[Longs | None, float, float]:
        """The best choice among these columns, its loss, and a bound on any such choice's."""
        solver, best, least, bound = self._solver(columns, is_whole=True), None, math.inf, math.inf
        for chosen, losses in self._solutions(solver, columns):
            whole, bound = np.rint(chosen), solver.getInfo().mip_dual_bound
            if (lost := self._cut(whole, losses)) < least:
                best, least = whole.astype(np.int64), lost
            if least <= losses.sum() * (1 + _TOLERANCE / 2) + 1e-9:
                break
        return best, least, bound

    def _cut(self, chosen: Floats, losses: Floats) -> float:
        """Give what a choice loses, and add a cut for each group whose loss was too low."""
        cover = np.zeros(len(self._weights))
        for column in np.flatnonzero(chosen > 1e-9).tolist():
            cover += chosen[column] * self._covered_by(column)
        left = np.flatnonzero(cover < 1 - 1e-9)
        weights, group = self._weights[left], self._group[left]
        # For each byte of the rows, the weight of each of its values in each group.
        sums = [np.bincount(256 * group + own[left], weights, 256 * _GROUPS) for own in self._bytes]
        gains = (np.reshape(sums, (-1, _GROUPS, 256)) @ _BITS).swapaxes(0, 1).reshape(_GROUPS, -1)
        totals = np.bincount(group, weights, _GROUPS) / self._unit
        lost = np.bincount(group, weights * (1 - cover[left]), _GROUPS) / self._unit
        for own in np.flatnonzero(lost > losses + 1e-7):
            row = np.append(gains[own, : self._size] / self._unit, np.arange(_GROUPS) == own)
            self._rows.append((row, totals[own], np.inf))
        return float(lost.sum())
