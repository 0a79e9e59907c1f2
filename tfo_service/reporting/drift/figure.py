"""A drift on a map, with the share that has grounded by each hour."""

import math
import textwrap
from functools import partial

import numpy as np
from matplotlib.collections import LineCollection
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from matplotlib.ticker import MaxNLocator, PercentFormatter

from tfo_service.core.arrays import Floats
from tfo_service.reporting.drift.account import Account
from tfo_service.reporting.figures.canvas import Canvas
from tfo_service.reporting.figures.figure import Figure
from tfo_service.reporting.figures.maps import frame_map
from tfo_service.reporting.figures.sea.basemap import (
    LAND,
    frame_of,
    land_outline,
    plot_land,
    plot_scale,
)
from tfo_service.reporting.figures.sheet import INK, Paint
from tfo_service.reporting.wording import counted, percent
from tfo_service.sea.area import KM_PER_DEGREE, Area
from tfo_service.sea.earth import TICKS

_MOST_TRACKS, _MOST_POINTS = 150, 1000
_NEAR_COAST_KM, _LEAST_HEIGHT_KM = 150, 15
_SHAPE = 1.5  # the map's width over its height

_TRACK: Paint = {"color": "#56a0d3", "linewidth": 0.5, "alpha": 0.5}
_AFLOAT: Paint = {"marker": "o", "color": "#08519c", "ms": 2, "mew": 0, "linestyle": ""}
_AGROUND: Paint = {"marker": "x", "color": "#c2410c", "ms": 3.5, "mew": 0.8, "linestyle": ""}
_START: Paint = {"marker": "*", "color": INK, "mfc": "white", "ms": 11, "linestyle": ""}


def drift_figure(account: Account, narrow: bool) -> Figure:
    warning = " ".join([*account.warnings, "This is a model's answer, and no aid to navigation."])
    caption = " ".join(account.sentences())
    return Figure("Where the ship drifts", caption, partial(_paint, account), narrow, warning)


def _paint(account: Account, canvas: Canvas) -> None:
    ensemble, settings = account.ensemble, account.ensemble.scene.settings
    height = canvas.panel_width / _SHAPE
    canvas.grow(height + 130)
    chart, curve = canvas.figure.subplots(2, height_ratios=[height, 65])
    tracks = next(ensemble.tracks(_MOST_TRACKS))
    lines = np.stack([tracks.lon, tracks.lat], -1)
    afloat, aground = (
        ensemble.ends.places[chosen][:_MOST_POINTS] / TICKS
        for chosen in (~ensemble.is_grounded, ensemble.is_grounded)
    )
    casualty = ensemble.scene.casualty
    start = np.array([ensemble.scene.chart.unwrapped(casualty.lon), casualty.lat])
    frame = _frame(account, start, np.concatenate([lines.reshape(-1, 2), afloat, aground]))
    plot_land(chart, land_outline(account.land.within, frame, dots=1500))
    chart.add_collection(LineCollection(list(lines), label="tracks", **_TRACK))
    chart.plot(*afloat.T, label="afloat", **_AFLOAT)
    chart.plot(*aground.T, label="aground", **_AGROUND)
    chart.plot(*start, label="start", **_START)
    frame_map(chart, frame, ticks=3 if canvas.narrow else 6)
    within = counted(settings.hours, "hour")
    plot_scale(chart, frame)
    case = textwrap.fill(account.assumptions(), int(canvas.panel_width / 4.1))
    canvas.titles([chart], [f"{percent(account.share)} ground within {within}"], [case])

    hours = np.linspace(0, settings.hours, 241)
    shares = np.searchsorted(account.grounding_hours, hours, "right") / settings.members
    curve.plot(hours, shares, color=_AGROUND["color"], clip_on=False, label="share")
    curve.set(xlim=(0, settings.hours), ylim=(0, min(1.1 * account.share, 1) or 1))
    curve.set(xlabel="Hours since the loss of power", ylabel="Aground")
    curve.xaxis.set_major_locator(MaxNLocator(8, steps=[1, 2, 3, 6, 10], integer=True))
    curve.yaxis.set_major_formatter(PercentFormatter(1))
    count = len(account.grounding_hours)
    looks = {
        "Start": _START,
        _counted("Tracks", len(lines), settings.members): _TRACK,
        _counted("Still afloat", len(afloat), settings.members - count): _AFLOAT,
        _counted("Aground", len(aground), count): _AGROUND,
    }
    key = [(label, Line2D([], [], **look)) for label, look in looks.items()]
    canvas.legend([*key, ("Land", Patch(**LAND))])


def _counted(label: str, shown: int, total: int) -> str:
    return f"{label}: {total:,}" + f" ({shown:,} shown)" * (shown < total)


def _frame(account: Account, start: Floats, points: Floats) -> Area:
    """Round the points, and the nearest land if that is not far."""
    squeeze = np.array([math.cos(math.radians(start[1])), 1])
    coast = account.ensemble.scene.chart.coast.edges[:2].T / TICKS
    km = KM_PER_DEGREE * np.hypot(*((coast - start) * squeeze).T)
    nearest = coast[(km == km.min(initial=_NEAR_COAST_KM))]
    shown = np.concatenate([points, [start], nearest])
    (lon, lat), size = (shown.min(axis=0) + shown.max(axis=0)) / 2, np.ptp(shown, axis=0)
    wide = _SHAPE / math.cos(math.radians(lat))
    half = 0.62 * max(size[1], size[0] / wide, _LEAST_HEIGHT_KM / KM_PER_DEGREE)
    return frame_of(lon, lat, half, _SHAPE)
