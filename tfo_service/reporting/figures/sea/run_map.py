"""Runs on the map, at the hour of one alarm."""

from functools import partial

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.lines import Line2D
from matplotlib.patches import Patch, PathPatch

from tfo_service.core.arrays import Floats
from tfo_service.reporting.charts.reach import reached_water
from tfo_service.reporting.charts.risk import RISK_CLASSES
from tfo_service.reporting.figures.canvas import Canvas, Key, Painter
from tfo_service.reporting.figures.sea.alarm_table import headline
from tfo_service.reporting.figures.sea.basemap import Basemap, outline_of, points_at, points_of
from tfo_service.reporting.figures.sea.playback import some_drifts
from tfo_service.reporting.figures.sheet import INK, SMALL_PT, Paint, shortened
from tfo_service.reporting.figures.svg import COARSE
from tfo_service.reporting.wording import percent
from tfo_service.sea.land.corners import way_through
from tfo_service.sea.replay import SeaReplay

_MOST_MARKS, _MOST_NAMES = 400, 12
_NAME_PT = 30, 8
_TUG_COLOUR, _REACH_ALPHA = "#0072b2", 0.13
_MARK: Paint = {"linestyle": "", "mew": 0.7}
_TUG: Paint = _MARK | {"marker": "^", "color": "white", "mfc": _TUG_COLOUR, "ms": 8, "zorder": 7}
_IDLE: Paint = _TUG | {"color": _TUG_COLOUR, "mfc": "white", "ms": 6.5}
_WAKE: Paint = {"color": _TUG_COLOUR, "linewidth": 1.3, "solid_capstyle": "round", "zorder": 3}
_DRIFT: Paint = {"color": "#4d4d4d", "linewidth": 0.35, "alpha": 0.55, "zorder": 2.5}
_FATES: dict[str, Paint] = {
    "Saved by a tug": _MARK | {"marker": "o", "color": "#009e73", "ms": 2.6, "mew": 0, "zorder": 4},
    "Grounds": _MARK | {"marker": "x", "color": "#d55e00", "ms": 3.6, "zorder": 5},
    "No tug could save it": _MARK | {"marker": "+", "color": INK, "ms": 4.4, "zorder": 5},
}
_TANKER: Paint = _MARK | {"marker": "D", "color": INK, "ms": 4.6, "zorder": 6}
_CHANCES = {
    "Tanker's chance: " * (not risk.highest) + risk.label: risk.colour for risk in RISK_CLASSES
}


def painter(runs: list[SeaReplay], hour: int, reach_hours: tuple[int, ...]) -> Painter:
    return partial(_paint, runs, hour, reach_hours)


def _paint(runs: list[SeaReplay], hour: int, reach_hours: tuple[int, ...], canvas: Canvas) -> None:
    basemap = _basemap(runs)
    panels, drifts = basemap.panels(canvas, len(runs)), _drifts(runs[0], hour)
    for panel, run in zip(panels, runs, strict=True):
        for hours in reach_hours:
            _plot_reach(panel, run, hour, hours)
        panel.add_collection(
            LineCollection(drifts, label="drifts", gid=COARSE, **_DRIFT), autolim=False
        )
        panel.plot(*_tracks(run, hour).T, label="tracks", **_WAKE)
        _plot_fates(panel, run, hour)
        _plot_tankers(panel, run, hour, basemap.size_of(_NAME_PT, canvas))
        _plot_tugs(panel, run, hour)
    titles = [shortened(run.label, canvas.panel_width * 0.7) for run in runs]
    canvas.titles(panels, titles, [headline(run, hour) for run in runs])
    canvas.legend([*_key(runs[0], reach_hours), *basemap.key()])


def _basemap(runs: list[SeaReplay]) -> Basemap:
    """It holds what any hour shows, so that the map stays still from one hour to the next."""
    waters, scoring = runs[0].fleet.waters, runs[0].situation.scoring
    ticks = [*(run.tracks for run in runs), *(own.ends.places for own in scoring.threats())]
    points = (points_at(waters, own) for own in ticks)
    return Basemap.around(waters, points_of(waters, *scoring.places), *points)


def _drifts(run: SeaReplay, hour: int) -> list[Floats]:
    lines = (np.array(line) for own in some_drifts(run, hour).values() for line in own)
    return [points_of(run.fleet.waters, line[:, 1], line[:, 0]) for line in lines]


def _tracks(run: SeaReplay, hour: int) -> Floats:
    """The tugs' ways up to this hour, with NaN between one tug's and the next."""
    waters, tracks = run.fleet.waters, run.tracks[: hour + 1].swapaxes(0, 1)
    ways = (points_at(waters, way_through(waters.coastal.pilot, own)[0]) for own in tracks)
    return np.vstack([part for way in ways for part in (way, np.full(2, np.nan))])


def _plot_reach(panel: Axes, run: SeaReplay, hour: int, hours: int) -> None:
    tugs = run.tracks[hour], run.speed_shares(hour), run.in_service[hour]
    if not (water := reached_water(run.fleet, *tugs, hours)).is_empty:
        look: Paint = {"color": _TUG_COLOUR, "alpha": _REACH_ALPHA, "linewidth": 0, "zorder": 1}
        label = f"reach in {hours} h"
        panel.add_artist(
            PathPatch(outline_of(water), label=label, gid=COARSE, in_layout=False, **look)
        )


def _plot_fates(panel: Axes, run: SeaReplay, hour: int) -> None:
    ticks, (is_saved, is_hopeless) = run.fates(hour)
    points, stride = points_at(run.fleet.waters, ticks), len(ticks) // _MOST_MARKS + 1
    kinds = is_saved, ~is_saved & ~is_hopeless, is_hopeless
    for (label, look), is_own in zip(_FATES.items(), kinds, strict=True):
        panel.plot(*points[is_own][::stride].T, label=label, **look)


def _plot_tankers(panel: Axes, run: SeaReplay, hour: int, name_size: Floats) -> None:
    """Those most at risk are named, as far as there is room."""
    points = points_of(run.fleet.waters, *run.situation.scoring.places[:, hour])
    chances, is_there = run.chances[0, hour], ~np.isnan(points[:, 1])
    classes = np.searchsorted([risk.highest for risk in RISK_CLASSES[:-1]], chances)
    for number, (label, colour) in enumerate(_CHANCES.items()):
        panel.plot(*points[is_there & (classes == number)].T, label=label, mfc=colour, **_TANKER)
    by_risk, named = np.lexsort(-run.chances[1::-1, hour]), list[int]()
    for place in by_risk[is_there[by_risk]][:_MOST_NAMES]:
        if (np.abs(points[named] - points[place]) < name_size).all(axis=1).any():
            continue
        named.append(place)
        name = shortened(run.situation.scenario.tankers[place].label, 50)
        chance = f": {percent(chances[place], 0)}" * bool(chances[place])
        _name(panel, name + chance, points[place], INK, 6)


def _plot_tugs(panel: Axes, run: SeaReplay, hour: int) -> None:
    points, in_service = points_at(run.fleet.waters, run.tracks[hour]), run.in_service[hour]
    panel.plot(*points[in_service].T, label="tugs", **_TUG)
    panel.plot(*points[~in_service].T, label="out of service", **_IDLE)
    for tug, point in zip(run.fleet.line.tugs, points, strict=True):
        if not tug.name.isdigit():
            _name(panel, shortened(tug.name, 50), point, _TUG_COLOUR, -11)


def _name(panel: Axes, text: str, point: Floats, colour: str, up_pt: float) -> None:
    look: Paint = {"size": SMALL_PT - 1, "color": colour, "ha": "center", "zorder": 4.5}
    place: Paint = {"xytext": (0, up_pt), "textcoords": "offset points", "in_layout": False}
    backing = {"color": "white", "alpha": 0.75, "linewidth": 0, "pad": 0.5}
    panel.annotate(text, tuple(point), bbox=backing, **place, **look)


def _key(run: SeaReplay, reach_hours: tuple[int, ...]) -> Key:
    tugs = {"Tug": _TUG, "Its track so far": _WAKE}
    if not run.in_service.all():
        tugs["Out of service"] = _IDLE
    key: list[tuple[str, Artist]] = [(label, Line2D([], [], **own)) for label, own in tugs.items()]
    for layers, hours in zip(range(len(reach_hours), 0, -1), reach_hours, strict=True):
        alpha = 1 - (1 - _REACH_ALPHA) ** layers  # the shorter reach lies on the longer one
        key.append((f"Reach in {hours} h", Patch(color=_TUG_COLOUR, alpha=alpha, linewidth=0)))
    looks: dict[str, Paint] = {
        label: _TANKER | {"mfc": colour} for label, colour in _CHANCES.items()
    }
    looks |= {"A possible drift": _DRIFT | {"linewidth": 0.6}, **_FATES}
    return [*key, *((label, Line2D([], [], **look)) for label, look in looks.items())]
