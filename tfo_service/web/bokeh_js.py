"""BokehJS, which draws the chart. It is served from the installed bokeh, which is not imported."""

from importlib.util import find_spec
from pathlib import Path


def folder() -> Path | None:
    spec = find_spec("bokeh")
    return Path(spec.origin).parent / "server/static/js" if spec and spec.origin else None


def chart_lack() -> str:
    """What to install to see a chart, or "" if nothing is missing."""
    return "" if folder() else 'The chart needs the extra "sea", which pip install ".[sea]" adds.'
