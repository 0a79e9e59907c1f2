"""Stored weather as layers, which fetch only the pieces that are asked for."""

from bisect import bisect_left
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from typing import Any

from tfo_service.errors import TfoError
from tfo_service.sea.weather import blocks
from tfo_service.sea.weather.fields import QUANTITIES
from tfo_service.sea.weather.grid import Grid, Window
from tfo_service.sea.weather.layers import Frames, Layer

Spell = tuple[int, int]
"""A first and a last second."""


def layers_from(
    manifest: Sequence[tuple[Any, Any]], content_of: Callable[[str], bytes], source: str, home: str
) -> list[Layer]:
    """From rows as `store.weather.manifest_of` gives them. `home` names the database."""

    @contextmanager
    def checked(digest: str) -> Iterator[blocks.Block]:
        try:
            yield blocks.Block(digest, content_of(digest))
        except blocks.DamagedBlockError:
            raise TfoError(
                f"T{source[1:]} is damaged in {home}. Delete it, and import it again."
            ) from None

    def frames(pieces: Sequence[Any], grid: Grid | None, held: Window, *asked: Any) -> Frames:
        start, end, wanted = asked
        for number in range(bisect_left(pieces, start, key=lambda own: own[0]), len(pieces)):
            _, first_second, digest = pieces[number]
            if first_second > end:
                break
            with checked(digest) as block:
                found = blocks.frames_from(block, grid, held, wanted)
            yield from (frame for frame in found if start <= frame[0] <= end)

    layers = []
    for (quantity, first, last, max_step, facts, grid_block), pieces in manifest:
        grid, window = None, Window()
        if facts:
            with checked(grid_block) as block:
                grid, window = blocks.grid_from(facts, block)
        read = partial(frames, pieces, grid, window)
        layers.append(Layer(quantity, grid, window, first, last, max_step, source, read))
    return layers


def spells_of(layers: Sequence[Layer]) -> list[Spell]:
    """The periods in which each of their quantities holds with no gap. It reads every piece."""
    spells = [(min(own.first for own in layers), max(own.last for own in layers))]
    for quantity in QUANTITIES:
        if own := _merged([s for a in layers if a.quantity == quantity for s in _spells(a)]):
            both = ((max(a, c), min(b, d)) for a, b in spells for c, d in own)
            spells = [(first, last) for first, last in both if first < last]
    return spells


def _spells(layer: Layer) -> list[Spell]:
    corner = layer.window._replace(rows=1, columns=1)
    times = [(time, time) for time, _ in layer.frames(layer.first, layer.last, corner)]
    return _merged(times, layer.max_step)


def _merged(spells: list[Spell], bridged: int = 0) -> list[Spell]:
    found: list[Spell] = []
    for first, last in sorted(spells):
        if found and first - found[-1][1] <= bridged:
            found[-1] = found[-1][0], max(last, found[-1][1])
        else:
            found.append((first, last))
    return found
