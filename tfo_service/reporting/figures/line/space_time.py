"""Runs in space and time, as in the paper's figure 2."""

import math
from functools import partial
from itertools import pairwise

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.patches import Patch, PathPatch
from matplotlib.path import Path
from matplotlib.ticker import MaxNLocator

from tfo_service.core.arrays import Floats
from tfo_service.line.heuristics import reach_km
from tfo_service.line.recording import Recording
from tfo_service.line.replay import LineReplay
from tfo_service.reporting.figures.canvas import Canvas, Key
from tfo_service.reporting.figures.figure import Figure
from tfo_service.reporting.figures.scales import POSITION, plain_numbers
from tfo_service.reporting.figures.sheet import (
    FAINT_INK,
    INK,
    SMALL_PT,
    Paint,
    shortened,
    text_width,
)
from tfo_service.reporting.figures.subject import Subject, is_named
from tfo_service.reporting.wording import counted

_HEIGHT = 200
_MOST_MARKED_HOURS = 60
_BAND_ALPHA = 0.11
_CROSS_POINTS: Paint = {"color": "#8c8c8c", "linewidth": 0.7}
_MARK: Paint = {"linestyle": "", "clip_on": False, "in_layout": False}
_MISSED = {**_MARK, "marker": "x", "color": "#b2182b", "markersize": 3.2, "zorder": 4}
_MISSED_NOW = {**_MISSED, "marker": "X", "markersize": 8, "mec": "white", "mew": 0.6, "zorder": 6}
_REACHED_NOW = {**_MARK, "marker": "o", "color": INK, "mfc": "white", "zorder": 6}
_IDLE = (0, (1, 1.5))


def run_picture(
    study: Subject, scenario: str, runs: list[LineReplay], hour: int | None, narrow: bool
) -> Figure:
    """A figure with a panel for each run. `hour` marks what an alarm at that hour would meet."""
    cell = runs[0].cell
    tugs = f"the fleet {cell.fleet}" if is_named(cell) else counted(cell.setup.tugs, "tug")
    caption = (
        "Thick lines are the tugs, and thin ones the tankers' cross points for an alarm at each "
        "hour. Bands show how far a tug comes in the time that an alarm leaves, which differs from "
        "tanker to tanker. A cross marks a tanker that no tug would reach in time."
    )
    title = f"Scenario {scenario} with {tugs}: {', '.join(run.cell.label for run in runs)}"
    return Figure(title, caption, partial(_paint, study, runs, hour), narrow)


def _paint(study: Subject, runs: list[LineReplay], hour: int | None, canvas: Canvas) -> None:
    panels = canvas.panels(len(runs), _HEIGHT, columns=1 if canvas.narrow else min(len(runs), 2))
    spans, names = spans_hours(runs[0], study.model["zone_km"]), [""]
    for panel, run in zip(panels, runs, strict=True):
        colour = study.looks[run.cell.label].colour
        _plot_reach(panel, run, spans, colour)
        _plot_tankers(panel, run, study)
        _plot_tugs(panel, run, colour)
        if hour is not None:
            _mark_hour(panel, run, hour, spans, colour)
        names += _name_ends(panel, run, study.model["zone_km"])
    end_km = study.model["zone_km"] / 2
    panels[0].set(xlim=np.array([-0.015, 1.015]) * study.last_hour, ylim=(-end_km, end_km))
    panels[0].xaxis.set_major_locator(MaxNLocator(6, integer=True, steps=[1, 2, 5, 10]))
    panels[0].yaxis.set_major_locator(MaxNLocator(7, steps=[1, 2, 2.5, 5, 10]))
    plain_numbers(panels[0].yaxis)
    titles = [shortened(run.cell.label, canvas.panel_width * 0.7) for run in runs]
    canvas.titles(panels, titles, [headline(run, hour) for run in runs])
    canvas.label(panels, time_label(runs[0]), POSITION)
    canvas.legend(_key(runs[0], spans))
    canvas.fix_margins(26 + text_width(f"−{end_km:,.0f}", 8), 8 + max(map(text_width, names)))


def spans_hours(run: LineReplay, zone_km: float) -> list[float]:
    """The times from alarm to crossing for which the reach is drawn: a short and a long one."""
    left_hours = run.remaining_hours[~np.isnan(run.cross_km) & (run.remaining_hours > 0)]
    if not left_hours.size:
        return []
    if left_hours.max() * run.fleet.fastest_kmh > zone_km / 4:  # its bands would cover all
        return sorted(set(np.quantile(left_hours, [0.1, 0.5]).round(1).tolist()))
    return sorted({float(left_hours.min()), float(left_hours.max())})


def _reach(run: LineReplay, span_hours: float) -> tuple[Floats, Floats]:
    """Its southern and northern limits as (hour, tug), which meet if a tug is out of service."""
    south_km, north_km = reach_km(run.fleet, span_hours)
    ready = run.fleet.in_service(len(run.tracks_km))
    return run.tracks_km - south_km * ready, run.tracks_km + north_km * ready


def _plot_reach(panel: Axes, run: LineReplay, spans: list[float], colour: str) -> None:
    hours = np.arange(len(run.tracks_km))
    for span in spans:
        south_km, north_km = _reach(run, span)
        outlines = [
            np.column_stack([[*hours, *hours[::-1]], [*south, *north[::-1]]])
            for south, north in zip(south_km.T, north_km.T, strict=True)
        ]
        # As one shape, so that it is no darker where two tugs' reaches overlap.
        shape = Path.make_compound_path(*map(Path, outlines))
        paint = {"color": colour, "alpha": _BAND_ALPHA, "linewidth": 0}
        panel.add_artist(PathPatch(shape, label=f"reach in {span:g} h", in_layout=False, **paint))


def _plot_tugs(panel: Axes, run: LineReplay, colour: str) -> None:
    ready = run.fleet.in_service(len(run.tracks_km))
    # An hour's sailing is a line to the next hour's point, so that point is drawn too.
    sails = ready | np.roll(ready, 1, axis=0) & (np.arange(len(ready)) > 0)[:, None]
    if not ready.all():
        panel.plot(run.tracks_km, color=colour, linestyle=_IDLE, zorder=3)
    panel.plot(np.where(sails, run.tracks_km, np.nan), color=colour, lw=2, zorder=3, label="tug")


def _plot_tankers(panel: Axes, run: LineReplay, study: Subject) -> None:
    points = [
        point
        for number in range(run.cross_km.shape[1])
        for point in (*_tanker_line(run, number, study.model["zone_km"]), (math.nan, math.nan))
    ]
    x, y = np.reshape(points, (-1, 2)).T
    is_alone = np.isnan(np.roll(y, 1)) & np.isnan(np.roll(y, -1))  # a line would not show it
    dots: Paint = {"marker": ".", "markersize": 2, "markevery": is_alone.tolist()}
    panel.plot(x, y, label="cross points", **dots, **_CROSS_POINTS)
    hours, tankers = np.nonzero(run.h1)
    stride = math.ceil(len(run.h1) / _MOST_MARKED_HOURS)
    is_marked = (hours > 0) & ((study.last_hour - hours) % stride == 0)  # hour 0 is not scored
    missed_km = run.cross_km[hours, tankers]
    panel.plot(hours[is_marked], missed_km[is_marked], label="out of reach", **_MISSED)
    panel.grid(visible=False)


def _tanker_line(run: LineReplay, number: int, zone_km: float) -> list[tuple[float, float]]:
    """A tanker that wraps round sails out at one end and in at the other, with no line between."""
    cross_km, speed_kmh = run.cross_km[:, number].tolist(), run.scenario.tankers[number].speed_kmh
    points = [(0.0, cross_km[0])]
    for hour, (old_km, new_km) in enumerate(pairwise(cross_km)):
        if (
            not isinstance(run.scenario, Recording)
            and abs(new_km - old_km - speed_kmh) > zone_km / 2
        ):
            gap = math.nan, math.nan
            points += (hour + 1, old_km + speed_kmh), gap, (hour, new_km - speed_kmh)
        points.append((hour + 1, new_km))
    return points


def _mark_hour(panel: Axes, run: LineReplay, hour: int, spans: list[float], colour: str) -> None:
    panel.axvline(hour, color=INK, linewidth=0.7, zorder=3)
    for span, width in zip(spans, (6, 3), strict=False):
        south_km, north_km = _reach(run, span)
        bars: Paint = {
            "color": colour,
            "linewidth": width,
            "zorder": 5,
            "label": f"now in {span:g} h",
        }
        panel.vlines([hour] * len(south_km[hour]), south_km[hour], north_km[hour], **bars)
    for label, which, look in (
        ("reached now", ~run.h1[hour], _REACHED_NOW),
        ("missed now", run.h1[hour], _MISSED_NOW),
    ):
        panel.plot([hour] * int(which.sum()), run.cross_km[hour, which], label=label, **look)


def _name_ends(panel: Axes, run: LineReplay, zone_km: float) -> list[str]:
    """In the right margin: tugs that have names, and then tankers, as far as there is room."""
    tugs = zip(run.fleet.tugs, run.tracks_km[-1].tolist(), strict=True)
    tankers = zip(run.scenario.tankers, run.cross_km[-1].tolist(), strict=True)
    names = [(tug.name, km, INK) for tug, km in tugs if not tug.name.isdigit()]
    names += [(tanker.label, km, FAINT_INK) for tanker, km in tankers if not math.isnan(km)]
    taken: dict[float, str] = {}
    for name, km, colour in names:
        if all(abs(km - other) > zone_km * SMALL_PT / (_HEIGHT - 20) for other in taken):
            taken[km] = shortened(name, 44)
            place: Paint = {"xycoords": panel.get_yaxis_transform(), "textcoords": "offset points"}
            look: Paint = {"va": "center", "size": SMALL_PT - 1, "color": colour}
            panel.annotate(taken[km], (1, km), (3, 0), **place, **look)
    return list(taken.values())


def headline(run: LineReplay, hour: int | None) -> str:
    if hour is None:
        mean, sailed_km = run.stored.scores["h1_all_hours"], run.stored.scores["sailed_km"]
        return f"On average {mean:.2f} out of reach; {sailed_km:,.0f} km sailed"
    present = int((~np.isnan(run.cross_km[hour])).sum())
    return f"Hour {hour}: {run.h1[hour].sum()} of {counted(present, 'tanker')} out of reach"


def time_label(run: LineReplay) -> str:
    if isinstance(run.scenario, Recording):
        return f"Time (h from {run.scenario.period.start:%Y-%m-%d %H:%M} UTC)"
    return "Time (h)"


def _key(run: LineReplay, spans: list[float]) -> Key:
    key: list[tuple[str, Artist]] = [("Tug", Line2D([], [], color=INK, linewidth=2))]
    if any(tug.out_of_service for tug in run.fleet.tugs):
        key.append(("Out of service", Line2D([], [], color=INK, linestyle=_IDLE)))
    for layers, span in zip(range(len(spans), 0, -1), spans, strict=True):
        # The shorter reach lies under the longer one too, so its key is as dark as both together.
        band = Patch(color=INK, alpha=1 - (1 - _BAND_ALPHA) ** layers, linewidth=0)
        key.append((f"Reach in {span:.3g} h", band))
    key.append(("Cross point", Line2D([], [], **_CROSS_POINTS)))
    return [*key, ("Out of reach", Line2D([], [], **_MISSED))]
