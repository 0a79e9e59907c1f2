"""A plot's SVG, read back with a ruler: its marks must lie where its own axes' numbers say."""

import math
from xml.etree import ElementTree

import numpy as np
import pytest

from tfo_service.reporting.figures.figure import Figure
from tfo_service.reporting.figures.looks import Look
from tfo_service.reporting.figures.plots.plot import Band, Bars, Blocks, Line, Plotter, Scale
from tfo_service.reporting.figures.scales import round_scale
from tfo_service.reporting.figures.sheet import text_width

RED, NAN = "#ff0000", math.nan
ACROSS, UP = Scale((0, 10), {0: "west", 10: "east"}), Scale((-2, 6), {-2: "low", 6: "high"})


def figure_of(fill, *, narrow=False, warning=""):
    return Figure("A title", "A caption", Plotter(fill), narrow, warning)


def drawn(*marks, y=UP):
    def fill(plot):
        plot.add_panels(1, 100)[0].marks += marks
        plot.share(ACROSS, y)

    return ElementTree.fromstring(figure_of(fill).svg())


def outlines(path):
    parts = path.get("d").replace("Z", "").split("M")[1:]
    return [np.array(part.split(), float).reshape(-1, 2) for part in parts]


def in_shares(svg, points):
    """From the axes' corner, as shares of their lengths."""
    (left, top), (_, bottom), (right, _) = outlines(svg.find("{*}path[@stroke='#6b6b6b']"))[0]
    return ((np.array(points) - (left, bottom)) / (right - left, top - bottom)).round(3).tolist()


def red(svg, paint):
    return [in_shares(svg, own) for own in outlines(svg.find(f"{{*}}path[@{paint}='{RED}']"))]


def markers(svg):
    return in_shares(svg, [place_of(use) for use in svg.iterfind(".//{*}use")])


def place_of(element):
    return float(element.get("x")), float(element.get("y"))


def test_line_breaks_at_a_gap_and_a_lone_point_keeps_its_marker():
    svg = drawn(Line([0, 5, 6, 10], [-2, 0, NAN, 4], Look(RED, "o")))
    assert red(svg, "stroke") == [[[0, 0], [0.5, 0.25]]]
    assert markers(svg) == [[0, 0], [0.5, 0.25], [1, 0.75]]


def test_bars_bands_and_blocks_span_their_ends():
    ends = [2, 4, 8], [0, 2, NAN], [4, 6, 6]
    assert red(drawn(Bars(*ends, RED)), "stroke") == [
        [[0.2, 0.25], [0.2, 0.75]],
        [[0.4, 0.5], [0.4, 1]],
    ]
    band = [[0.2, 0.25], [0.4, 0.5], [0.4, 1], [0.2, 0.75]]
    assert red(drawn(Band(*ends, RED, 0.5)), "fill") == [band]
    block = [[0.1, 0.25], [0.3, 0.25], [0.3, 1], [0.1, 1]]
    assert red(drawn(Blocks([2], [0], [6], RED, "", 2)), "fill") == [block]


def test_log_scale_has_even_decades_and_a_bar_down_to_zero_runs_off_it():
    scale = Scale((1, 10_000), {}, is_log=True)
    svg = drawn(Line([5, 5], [10, 1000], Look("#000000", "o")), Bars([5], [0], [100], RED), y=scale)
    assert markers(svg) == [[0.5, 0.25], [0.5, 0.75]]
    (((_, low), high),) = red(svg, "stroke")
    assert (low < 0, high) == (True, [0.5, 0.5])
    assert svg.find(f"{{*}}path[@stroke='{RED}']").get("clip-path")


def test_scale_that_reaches_zero_puts_points_where_matplotlib_does():
    values = [0, 5, 10, 300]

    def fill(plot):
        plot.add_panels(1, 100)[0].marks.append(Line([5] * 4, values, Look(RED, "o")))
        plot.share(ACROSS, Scale((0, 1000), {}, is_log=True, linear_below=10))

    figure = figure_of(fill)
    (axes,) = figure.to_matplotlib().axes
    expected = (axes.transData - axes.transAxes).transform([(5, value) for value in values])
    assert markers(ElementTree.fromstring(figure.svg())) == pytest.approx(expected, abs=1e-3)


def test_numbers_stand_at_their_values_and_only_within_the_limits():
    svg = drawn(y=round_scale(-500, 2100, 3))
    texts = {text.text: in_shares(svg, [place_of(text)])[0] for text in svg.iterfind("{*}text")}
    assert list(texts) == ["west", "east", "0", "1,000", "2,000"]
    assert (texts["west"][0], texts["east"][0]) == (0, 1)
    # A baseline is a little below the middle of its digits.
    heights = [texts[number][1] + 0.03 for number in ("0", "1,000", "2,000")]
    assert heights == pytest.approx([5 / 26, 15 / 26, 25 / 26], abs=0.01)


@pytest.mark.parametrize("narrow", [False, True])
def test_words_stay_on_the_sheet_and_clear_of_each_other(narrow):
    def fill(plot):
        for number, panel in enumerate(plot.add_panels(5, 100)):
            panel.x, panel.y = ACROSS, round_scale(0, 100**number, 3)
        plot.titles("abcde", ["one\ntwo"] * 5)
        plot.x_label, plot.key = "Across", [(f"planner {n}", Look(RED, "s")) for n in range(11)]

    svg = ElementTree.fromstring(figure_of(fill, narrow=narrow, warning="Mind. " * 30).svg())
    boxes = []
    for text in svg.iterfind("{*}text"):
        (x, y), size = place_of(text), float(text.get("font-size").removesuffix("px"))
        width = text_width(text.text, size)
        x -= width * {None: 0, "middle": 0.5, "end": 1}[text.get("text-anchor")]
        boxes.append(((x, y - 0.76 * size), (x + width, y)))
    starts, ends = np.array(boxes).swapaxes(0, 1)
    assert starts.min() >= 0
    assert (ends <= np.array(svg.get("viewBox").split()[2:], float)).all()
    overlaps = ((starts[:, None] < ends) & (starts < ends[:, None])).all(axis=2)
    assert overlaps.sum() == len(boxes)  # each with itself
