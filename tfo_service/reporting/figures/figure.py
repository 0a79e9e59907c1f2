"""A figure, and the files that are made of it."""

import io
import os
import threading
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeAlias

import matplotlib.style

from tfo_service.errors import InputError
from tfo_service.reporting.figures.plots.plot import Plotter
from tfo_service.reporting.figures.plots.writing import svg_of
from tfo_service.reporting.figures.sheet import STYLE
from tfo_service.reporting.figures.svg import embeddable, parsed
from tfo_service.reporting.files import check_target, replacing

if TYPE_CHECKING:  # a report of plots alone is spared the time that these take to load
    import matplotlib.figure

    from tfo_service.reporting.figures.canvas import Painter

Drawing: TypeAlias = "Plotter | Painter"
_PNG_DPI = 200
# With no dates, so that the same results give the same bytes.
_METADATA: dict[str, dict[str, Any]] = {"svg": {}, "png": {}, "pdf": {"CreationDate": None}}
_TURN = threading.RLock()


@dataclass(frozen=True, eq=False)
class Figure:
    """A figure of a study or of a run, which a notebook displays and `save` writes to a file.

    It holds its own data, so it can be used after the database is closed.
    """

    title: str
    """A short title. It is not drawn in the picture."""
    caption: str = field(repr=False)
    """A few sentences that say what the figure shows. They are not drawn in the picture."""
    _paint: Drawing = field(repr=False)
    _narrow: bool = field(repr=False)
    _warning: str = field(default="", repr=False)

    def svg(self) -> str:
        """The figure as one <svg> element, with no script, style sheet or link."""
        return self.render("svg").decode()

    def render(self, format: str) -> bytes:
        """The content of a file of the figure, in the format "svg", "png" or "pdf"."""
        if format not in _METADATA:
            raise InputError(f'A figure\'s format is svg, png or pdf, not "{format}".')
        with _own_style():
            if format != "svg":
                return self._saved(format)
            if isinstance(self._paint, Plotter):
                root = svg_of(self._paint.plot(self._narrow), self._warning)
            else:
                root = parsed(self._saved(format).decode())
        return embeddable(root, self.title, self.caption).encode()

    def _saved(self, format: str) -> bytes:
        content = io.BytesIO()
        self.to_matplotlib().savefig(
            content, format=format, dpi=_PNG_DPI, metadata=_METADATA[format]
        )
        return content.getvalue()

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the figure to a file whose name ends in .svg, .png or .pdf.

        The file is written wholly or not at all, and replaces any that has the name.
        """
        target = Path(path)
        check_target(target, *(f".{format}" for format in _METADATA))
        content = self.render(target.suffix.lower().removeprefix("."))
        with replacing(target) as partial:
            partial.write_bytes(content)

    def to_matplotlib(self) -> "matplotlib.figure.Figure":
        """A new Matplotlib figure, to change as you like."""
        from tfo_service.reporting.figures.canvas import Canvas
        from tfo_service.reporting.figures.plots.painting import paint

        with _own_style():
            canvas = Canvas(self._narrow)
            if isinstance(self._paint, Plotter):
                paint(self._paint.plot(self._narrow), canvas)
            else:
                self._paint(canvas)
            if self._warning:
                canvas.warn(self._warning)
            return canvas.figure

    def _repr_svg_(self) -> str:
        return self.svg()

    def _repr_png_(self) -> bytes:
        return self.render("png")


@contextmanager
def _own_style() -> Iterator[None]:
    """Matplotlib's settings are the whole process's, so threads take turns and put them back."""
    with _TURN, matplotlib.style.context(["default", STYLE]), warnings.catch_warnings():
        warnings.filterwarnings("ignore", r"Glyph \d+ .*missing|Matplotlib currently does not")
        yield
