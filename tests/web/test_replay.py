"""Playing runs in a real Chromium. The values at sea are those of the worked example."""

import csv
import re
from urllib.parse import urlencode

import pytest
import shapely
from playwright.sync_api import expect

from tests.support.browser import PHONE
from tests.support.date_line import CALM, studies_at_sea
from tests.support.user import User
from tests.web.dashboard import ODD, Dashboard
from tests.web.looking import colours_at, column, downloaded, fits, loaded, pixel_of, view_of

WORKED = {"study": CALM, "scenario": "worked", "fleet": "late", "configuration": "static"}
PAIR = {"study": "random", "scenario": 2, "fleet": 2, "configuration": ["static", "dp-h1"]}
SEA, LAND, GRAVE, TUG = "#f8fbfd", "#e4dfd2", "#99000d", "#0072b2"
HOSTILE = "<img src=x onerror=alert(1)>$$x$$ @x"


def replay(page, served, **run):
    """Opens a run's page, and gives the list to which any later request is added."""
    page.goto(f"{served.url}/run?{urlencode(run, True)}")
    loaded(page)
    requests = []
    page.on("request", lambda request: requests.append(request.url))
    return requests


def labels(page, kind):
    return sorted(page.locator(f".chart-label.{kind}").all_text_contents())


def test_worked_example_is_drawn_scrubbed_and_played_with_no_request(page, at_sea):
    requests, chart = replay(page, at_sea, **WORKED, hour=1), page.locator(".chart")
    expect(page.locator(".headline")).to_have_text("Hour 1: groundings 3, and with no tug 4")
    assert labels(page, "risk") == ["B 100%", "C 100%", "D 100%"]
    assert (labels(page, "safe"), labels(page, "tug")) == (["A", "E"], ["Ægir"])
    chart.evaluate("chart => chart.scrollIntoView(false)")
    # C, which lies beyond the date line, then A, the tug, the land and water that no tug reaches.
    places = (70.3, -179), (70.3, 176), (70.2, 179), (69.96, 177.3), (71.55, 174.1)
    pixels = [pixel_of(chart, *place) for place in places]
    assert colours_at(page, *pixels) == [GRAVE, "#ffffff", TUG, LAND, SEA]
    page.mouse.move(*pixels[1])
    details = page.get_by_role("tooltip").locator("*")
    expect(details).to_contain_text(["A", "Chance to ground: 0%", "With no tug: 100.0%"])

    page.keyboard.press("ArrowRight")  # the tug is now out of service
    expect(page.locator(".headline")).to_have_text("Hour 2: groundings 4, and with no tug 4")
    expect(details).to_contain_text(["A", "Chance to ground: 100%"])
    assert labels(page, "tug") == ["Ægir out of service"]
    assert column(page, 6) == ["100.0%"] * 4 + ["0.0%"]
    page.get_by_role("button", name="Play").click()
    expect(page).to_have_url(re.compile("hour=3"))
    expect(page.get_by_role("button", name="Play")).to_be_visible()
    assert requests == []
    with downloaded(page, page.get_by_role("link", name="CSV")).open() as file:
        assert [row["hour"] for row in csv.DictReader(file)] == ["3"] * 5


def test_charts_pan_and_zoom_together_and_keep_their_view_through_the_hours(page, at_sea):
    replay(page, at_sea, **PAIR)
    left, right = page.locator(".chart").all()
    home = view_of(left)
    x, y = pixel_of(left, 70.5, 179)
    page.mouse.move(x, y)
    page.mouse.down()
    page.mouse.move(x + 60, y - 40)
    page.mouse.up()
    assert pixel_of(left, 70.5, 179) == pytest.approx((x + 60, y - 40), abs=1.5)
    page.mouse.wheel(0, -300)
    expect(left).to_have_attribute("data-width-km", re.compile(r"^[12]\d\d\."))
    assert pixel_of(left, 70.5, 179) == pytest.approx((x + 60, y - 40), abs=2)
    width_km = view_of(left)[2]
    right.get_by_label("Zoom in").click()
    page.get_by_role("slider").fill("2")
    assert view_of(left) == view_of(right)
    assert view_of(left)[2] == pytest.approx(width_km / 2)
    bar = left.locator(".chart-scale")
    share = bar.bounding_box()["width"] / left.bounding_box()["width"]
    assert float(bar.inner_text().split()[0]) == pytest.approx(share * width_km / 2, rel=0.02)
    left.get_by_label("Reset the view").click()
    assert view_of(right) == home

    page.set_viewport_size(PHONE)
    assert fits(page)
    assert left.bounding_box()["y"] + left.bounding_box()["height"] < right.bounding_box()["y"]
    left.scroll_into_view_if_needed()
    width_km, (x, y) = view_of(left)[2], pixel_of(left, *home[:2])
    touch = page.context.new_cdp_session(page)
    for kind, apart in ("touchStart", [-30, 30]), ("touchMove", [-90, 90]), ("touchEnd", []):
        fingers = [{"x": x + own, "y": y} for own in apart]
        touch.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": fingers})
    assert view_of(right)[2] == pytest.approx(width_km / 3, rel=0.02)


def test_crowded_chart_names_the_worst_as_text_and_marks_what_is_not_charted(page, at_sea):
    page.route("**/replay.js", lambda own: own.fulfill(content_type="text/javascript", body=""))
    page.goto(f"{at_sea.url}/run?{urlencode(WORKED)}")
    crowd = [
        {"name": f"T{n}", "lat": 70 + n % 10 / 10, "lon": -179 + n / 30, "chance": n / 200}
        for n in range(100)
    ]
    adrift = {"name": HOSTILE, "lat": 70.5, "lon": 177, "adrift": True, "details": [HOSTILE]}
    squares = shapely.box([176.1, 178], 71.4, [176.2, 178.9], 71.9)
    reach = {"hours": 6, "polygons": [[shapely.get_coordinates(own).tolist()] for own in squares]}
    page.evaluate(
        """async ([coast, frame]) => {
            const { Chart } = await import("/static/chart.js");
            window.drawn = await Chart.create(document.querySelector(".chart"), coast);
            drawn.show({});
            drawn.show(frame);
        }""",
        [{"area": [176, 69, 179, 72]}, {"tankers": [*crowd, adrift], "reach": [reach]}],
    )
    chart = page.locator(".chart")
    assert labels(page, "adrift") == [f"{HOSTILE} ADRIFT"]
    assert "T99 50%" in labels(page, "risk")
    assert len(labels(page, "risk")) <= 12
    chart.evaluate("chart => chart.scrollIntoView(false)")
    charted, beyond = colours_at(page, *(pixel_of(chart, 70.7, lon) for lon in (178.6, 179.6)))
    assert charted == SEA != beyond
    page.touchscreen.tap(*pixel_of(chart, 70.5, 177))
    expect(page.get_by_role("tooltip").locator("*")).to_have_text([HOSTILE] * 2)
    page.evaluate("drawn.focus(71.6, 178.45 - 360)")
    assert view_of(chart)[:2] == pytest.approx([71.6, 178.45])
    for _ in range(2):  # until the reach's first polygon is out of view
        chart.get_by_label("Zoom in").click()
    assert colours_at(page, pixel_of(chart, 71.62, 178.45)) != [SEA]


def test_line_is_played_without_the_extra(page, team, tmp_path):
    lacking = "import sys\nsys.modules['bokeh'] = sys.modules['shapely'] = None\n"
    (tmp_path / "sitecustomize.py").write_text(lacking)
    bare = Dashboard(team, PYTHONPATH=str(tmp_path))
    run = {"study": ODD, "scenario": "2", "fleet": ODD, "configuration": ["static", ODD]}
    page.set_viewport_size(PHONE)
    requests = replay(page, bare, **run, hour=0)
    page.keyboard.press("Space")
    expect(page.locator("#alarms h3")).not_to_contain_text("hour 0")
    page.get_by_role("slider").fill("2")
    expect(page.get_by_role("button", name="Play")).to_be_visible()
    rows = bare.rows("/api/run/tankers", **run, hour=2)
    for panel, label in zip(page.locator(".panel").all(), run["configuration"], strict=True):
        missed = [row["h1"] for row in rows if row["configuration"] == label]
        assert panel.locator(".missed-now").count() == sum(missed)
        assert panel.locator(".reached-now").count() == len(missed) - sum(missed)
        assert panel.locator("h3").text_content() == label
        assert ODD in panel.locator(".tug-now").first.text_content()
    assert (requests, fits(page)) == ([], True)


def test_without_bokeh_the_sea_says_what_to_install_and_plays_its_table(
    page, tmp_path, tmp_path_factory
):
    (tmp_path / "sitecustomize.py").write_text("import sys\nsys.modules['bokeh'] = None\n")
    with User(tmp_path, studies_at_sea(tmp_path_factory).location) as user:
        replay(page, Dashboard(user, PYTHONPATH=str(tmp_path)), **WORKED, hour=1)
    expect(page.locator(".panel")).to_contain_text('The chart needs the extra "sea"')
    page.get_by_role("slider").fill("2")
    assert column(page, 6) == ["100.0%"] * 4 + ["0.0%"]
