"""The dashboard and the report in a real Chromium."""

import csv
import re
from urllib.parse import urlencode

import pytest
from playwright.sync_api import expect

from tests.support.browser import LAPTOP, PHONE
from tests.support.date_line import CALM
from tests.support.trial import RUNS, close_gate, open_gate, trial_study, wait_at_gate
from tests.web.dashboard import ODD, Dashboard
from tests.web.looking import column, downloaded, fits, loaded

TABS = "/study", "/summary", "/ranking", "/comparison", "/fleet-size", "/scenarios", "/failures"
TABS += "/settings", "/study-comparison"
POINT = "speeds/tug_max_speed_kmh=25,tankers=6"


def test_from_the_list_to_a_drawn_run_and_through_its_hours(page, dashboard, team):
    page.goto(dashboard.url)
    page.get_by_role("link", name=ODD).click()
    expect(page.locator("h1")).to_have_text(ODD)
    page.locator("figure img").first.evaluate("image => image.decode()")
    page.locator("tbody a").first.click()
    expect(page.locator(".diagram > svg")).to_have_count(2)

    page.get_by_label("Scenario").fill("2")
    page.get_by_label("Configuration").select_option("static")
    page.get_by_label("Beside").select_option(ODD)
    page.get_by_role("button", name="Draw").click()
    page.wait_for_url(re.compile("scenario=2"))
    loaded(page)
    page.get_by_role("slider").fill("4")
    page.get_by_role("slider").press("ArrowLeft")
    expect(page).to_have_url(re.compile("hour=3"))
    assert "hour=3" in page.get_by_role("link", name="SVG").get_attribute("href")
    # The alarm at hour 3 is for a drift from hour 0, and the one static tug lies at 0 km.
    sql = "SELECT DISTINCT position_km FROM tanker_results WHERE scenario = '2' AND tugs = 1"
    expected = [f"{abs(km):.1f}" for (km,) in sorted(team.query(sql), reverse=True)]
    assert column(page, 4) == expected
    page.reload()
    assert (page.get_by_role("slider").input_value(), column(page, 4)) == ("3", expected)


def test_long_list_is_paged_sorted_and_downloaded_whole(page, dashboard):
    page.goto(f"{dashboard.url}/summary?study=long")
    for expected in ["a", "static"], ["static", "a"]:
        with page.expect_navigation():
            page.get_by_role("link", name="h1 mean").click()
        assert column(page, 1) == expected
    page.get_by_role("link", name="static", exact=True).click()
    expect(page.locator(".pager")).to_contain_text("1 to 100 of 230")
    assert column(page, 1)[:3] == ["230", "223", "216"]  # h1 is 6, and h2 the scenario's number
    with page.expect_navigation():
        page.get_by_role("link", name="scenario", exact=True).click()
    for shown in "101 to 200", "201 to 230":
        page.get_by_role("link", name="Next").click()
        expect(page.locator(".pager")).to_contain_text(shown)
    assert column(page, 1) == list(map(str, range(201, 231)))
    with downloaded(page, page.get_by_role("link", name="CSV")).open() as file:
        assert [int(row["h1"]) for row in csv.DictReader(file)] == [n % 7 for n in range(1, 231)]


def test_forms_compare_and_set_a_target(page, dashboard):
    page.goto(f"{dashboard.url}/comparison?study=long")
    expect(page.locator(".sentences")).to_contain_text("a is better than static with 2 tugs")
    page.locator("[name=a]").select_option("static")
    page.locator("[name=b]").select_option("a")
    page.get_by_role("button", name="Compare").click()
    expect(page.locator(".sentences")).to_contain_text("static is worse than a with 2 tugs")
    page.get_by_role("link", name="Fleet size").click()
    page.get_by_label("Share of tankers").fill("80%")
    page.get_by_role("button", name="Show").click()
    expect(page.locator(".sentences")).to_contain_text("80% of tankers takes 2 tugs with a.")


@pytest.mark.parametrize(
    ("study", "words"),
    [
        (ODD, "3 random scenarios"),
        ("empty", "0 of 3 runs"),
        ("failed", "1 of 2 runs, 1 failed"),
        ("recorded", "the standard errors are too small"),
    ],
    ids=["odd", "empty", "failed", "recorded"],
)
def test_every_page_of_every_kind_of_study_fits_a_phone(page, dashboard, study, words):
    page.set_viewport_size(PHONE)
    for tab in TABS:
        page.goto(f"{dashboard.url}{tab}?{urlencode({'study': study})}")
        text = page.locator("main").inner_text()
        assert words in text
        assert "No aid to navigation" in page.locator("footer").inner_text()
        assert not re.search(r"\b(None|nan|inf)\b", text)
        assert fits(page), tab
        links = page.locator("a.download").evaluate_all("all => all.map(link => link.href)")
        assert len(links) == page.locator("table").count()
        assert all(
            page.request.get(link).headers["content-type"][:8] == "text/csv" for link in links
        )


def test_list_has_headings_owners_and_dates_and_is_searched_and_sorted(page, research):
    page.goto(research.url)
    assert page.locator("th").all_inner_texts()[:3] == ["Study", "Owner", "Stored (UTC)"]
    assert column(page, 2) == ["traffic centre", "planning office"]
    assert all(re.fullmatch(r"\d{4}-\d\d-\d\d \d\d:\d\d", date) for date in column(page, 3))
    with page.expect_navigation():
        page.get_by_role("link", name="Owner").click()
    assert column(page, 1) == ["speeds sweep", "Øst"]
    for words, found in ("øS", ["Øst"]), ("office", ["speeds sweep"]), ("=25 s=6", [POINT]):
        page.get_by_label("Name or owner").fill(words)
        with page.expect_navigation():
            page.get_by_role("button", name="Search").click()
        assert column(page, 1) == found


def test_sweep_opens_with_its_figure_and_leads_to_its_studies_scores_and_settings(page, research):
    page.goto(f"{research.url}/study?study=speeds")
    for link, title in (None, "against tug_max_speed_kmh"), ("= 25, tankers = 6", "by fleet"):
        if link:
            page.get_by_role("link", name=link).click()
        expect(page.locator("figure h3").first).to_contain_text(title)
        image = page.locator("figure img").first
        assert image.evaluate("i => i.decode().then(() => i.naturalWidth)") > 0
        expect(image).to_be_in_viewport()
    page.get_by_role("link", name="Settings").click()
    expect(page.locator("tr", has_text="model.tug_max_speed_kmh")).to_contain_text("25")
    page.get_by_role("link", name="speeds", exact=True).click()
    page.get_by_role("link", name="Summary").click()
    page.get_by_label("Metric").select_option("late_hours")
    with page.expect_navigation():
        page.get_by_role("button", name="Show").click()
    rows = research.rows("/api/summary", study="speeds", metric="late_hours")
    assert column(page, 1) == ["15"] * 4 + ["25"] * 4
    assert list(map(float, column(page, 6))) == pytest.approx([r["mean"] for r in rows], abs=0.05)


def test_studies_are_compared_and_marked_where_they_are_not_paired(page, research):
    page.goto(f"{research.url}/study-comparison?{urlencode({'study': POINT})}")
    for other, cautions in (POINT.replace("25", "15"), 0), ("Øst", 1):
        page.get_by_label("Against").select_option(other)
        with page.expect_navigation():
            page.get_by_role("button", name="Compare").click()
        expect(page.locator("table").first).to_contain_text("model.tug_max_speed_kmh")
        expect(page.locator(".caution", has_text="NOT PAIRED")).to_have_count(cautions)
    with downloaded(page, page.get_by_role("link", name="CSV").last).open() as file:
        assert [row["pairing"] for row in csv.DictReader(file)] == ["none"] * 2


def test_every_page_of_a_sweep_and_of_its_studies_fits_a_phone(page, research):
    page.set_viewport_size(PHONE)
    shared = "/", "/study", "/summary", "/settings", "/study-comparison", "/failures"
    for study, tabs in ("speeds", shared), (POINT, TABS):
        for tab in tabs:
            page.goto(f"{research.url}{tab}?{urlencode({'study': study, 'against': 'Øst'})}")
            assert not re.search(r"\b(None|nan|inf)\b", page.locator("main").inner_text())
            assert fits(page), tab
            links = page.locator("a.download").evaluate_all("all => all.map(link => link.href)")
            assert all(page.request.get(link).ok for link in links)


def test_report_opens_from_a_file_with_its_labels_as_text(page, dashboard, tmp_path):
    page.goto(f"{dashboard.url}/summary?{urlencode({'study': ODD})}")
    saved = downloaded(page, page.get_by_role("link", name="Save report"))
    page.goto(saved.rename(tmp_path / "report.html").as_uri())
    expect(page.locator("h1")).to_have_text(ODD)
    assert ODD in column(page, 1)
    expect(page.locator("footer")).to_contain_text("No aid to navigation")
    for size in LAPTOP, PHONE:
        page.set_viewport_size(size)
        assert page.locator("figure svg:visible").count() == page.locator("figure").count() > 0
        assert fits(page)
    table = downloaded(page, page.get_by_role("link", name="CSV").first)
    assert len(table.read_text("utf-8").splitlines()) == 5


def test_api_page_sends_a_request(page, dashboard):
    page.goto(f"{dashboard.url}/docs")
    assert page.locator("summary").count() == len(dashboard.json("/openapi.json")["paths"])
    page.get_by_text("GET /api/summary").click()
    page.locator("details[open] [name=study]").fill("long")
    page.locator("details[open] [name=format]").select_option("csv")
    table = downloaded(page, page.locator("details[open] button"))
    assert table.read_text().splitlines()[1].startswith("long,a,2,230,")


def test_progress_is_live_from_before_there_is_a_database(page, user):
    served = Dashboard(user)
    page.goto(served.url)
    expect(page.locator("main")).to_contain_text("no studies yet")
    assert not list(user.folder.glob("tfo.db*"))
    close_gate(user)
    run = user.start("run", trial_study(user), "-j", 1)
    wait_at_gate(user, 1)
    expect(page.locator(".state")).to_have_text("running")
    page.goto(f"{served.url}/summary?study=s")
    expect(page.locator(".caution")).to_contain_text("INCOMPLETE (running)")
    open_gate(user)
    assert run.finish() == 0
    expect(page.locator("#live")).to_contain_text(re.compile(rf"done\s+{RUNS} runs"))
    page.get_by_role("link", name="Show the newer results").click()
    expect(page.locator(".caution")).to_have_count(0)
    assert set(column(page, 3)) == {"24"}


def test_study_at_sea_leads_with_the_share_prevented_and_shows_a_run_on_the_map(page, at_sea):
    page.goto(f"{at_sea.url}/study?{urlencode({'study': CALM})}")
    first, picture = page.locator(".sentences li").first, page.locator("figure img").first
    expect(first).to_contain_text("25")
    assert first.bounding_box()["y"] < picture.bounding_box()["y"]
    assert picture.evaluate("i => i.decode().then(() => i.naturalWidth)") > 0

    page.locator("tbody a").first.click()
    loaded(page)
    page.get_by_label("Fleet").select_option("one")
    page.get_by_role("button", name="Draw").click()
    page.wait_for_url(re.compile("fleet=one.*hour="))
    loaded(page)
    page.get_by_role("slider").fill("1")
    expect(page).to_have_url(re.compile("hour=1"))
    assert column(page, 1) == list("ABCDE")
    assert column(page, 6) == ["0.0%", "100.0%", "100.0%", "100.0%", "0.0%"]
    assert page.locator("#alarms mark").count() == 2  # D is hopeless
    page.set_viewport_size(PHONE)
    assert fits(page)
