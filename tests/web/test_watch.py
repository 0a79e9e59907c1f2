"""The watch's page, in a real Chromium."""

import re
from urllib.parse import urlencode

import pytest
from playwright.sync_api import expect

from tests.support.browser import PHONE
from tests.support.user import User
from tests.support.watching import AT_SEA, FIVE, MMSI, ON_LINE, Sender, report, write_reports
from tests.web.dashboard import ODD, Dashboard
from tests.web.looking import colours_at, fits, pixel_of, view_of


@pytest.fixture(scope="module")
def replayed(tmp_path_factory):
    """The dashboard of two watches that have ended. C loses power five minutes after noon."""
    with User(tmp_path_factory.mktemp("replayed")) as user:
        reports = [*(report(own) for own in "ACE"), report("B", name=ODD, sog=3, cog=90)]
        feed = write_reports(user.folder / "f.jsonl", *reports, report("C", 5, status=2, sog=1.5))
        user.here.tfo("watch", ODD, "--feed", feed, *AT_SEA)
        user.here.tfo("watch", "line", "--feed", feed, *ON_LINE)
        yield Dashboard(user)


def drawn(page):
    page.wait_for_function(
        """() => document.querySelector('#chart').dataset.source
            === (document.querySelector('.state-of-watch').dataset.chart ?? 1)"""
    )
    return page.locator("#chart")


def veil(page):
    return page.locator(".veiled").evaluate("own => getComputedStyle(own, '::after').content")


def test_live_page_shows_an_alarm_a_lost_feed_a_killed_watch_and_a_lost_server(page, user):
    with Sender() as sender:
        watch = user.start("watch", "w", "--feed", sender.url, "--every", 1440, *AT_SEA)
        served, alarms = Dashboard(user), page.locator(".state-of-watch .banner:visible")
        user.wait_until(lambda: "is stored in" in watch.output)
        page.goto(f"{served.url}/watch?watch=w")
        expect(page.locator("main")).to_contain_text("There is no advice yet. That is no all-clear")
        sender.live("A", "B")
        expect(page.locator(".live")).to_be_visible()
        drawn(page)
        assert (alarms.count(), veil(page), page.title()) == (0, "none", "w · tfo")
        expect(page.locator(".tankers tbody tr").first).to_have_text(re.compile(r"B\s+100%"))

        sender.live("A", status=2, sog=1.5, cog=180)
        expect(alarms).to_contain_text(
            re.compile(r"ADRIFT\s+A\s+Send tug 1\s+to 70°0\d.\d′N 018°00.0′E")
        )
        expect(drawn(page).locator(".chart-label.adrift")).to_be_visible()
        assert page.title() == "ADRIFT · w · tfo"

        sender.hang_up()
        expect(alarms.first).to_contain_text("NO FEED")
        assert (page.locator(".live").count(), veil(page)) == (0, '"NOT CURRENT"')
        watch.kill_all()
        expect(alarms.first).to_contain_text("STOPPED")
    page.route("**/watch?*", lambda route: route.fulfill(body="not the dashboard"))
    expect(alarms.first).to_contain_text("NO CONNECTION")


def test_any_advice_is_shown_again_with_names_as_text_and_never_as_current(page, replayed):
    page.goto(replayed.url)
    page.get_by_role("link", name=ODD).click()
    expect(page.locator("h1")).to_have_text(ODD)
    expect(page.locator(".banner.alarm:visible")).to_contain_text("STOPPED")
    # It grounds after 33.4 km at 2.88 km/h. The tug has 169 km round the cape, and an hour's work.
    expect(page.locator(".banner.adrift")).to_contain_text(re.compile(r"To spare\s*2.[12] h"))
    drawn(page)
    page.get_by_role("link", name="Earlier").click()
    expect(page.locator(".banner.label")).to_contain_text("PAST ADVICE")
    chart = drawn(page)
    assert (page.locator(".banner.adrift").count(), veil(page)) == (0, '"NOT THE PRESENT"')
    b, a, land = (pixel_of(chart, *own) for own in (FIVE["B"], FIVE["A"], (69.95, 19.5)))
    assert colours_at(page, b, a, land) == ["#99000d", "#ffffff", "#e4dfd2"]
    page.mouse.move(*b)
    expect(chart.get_by_role("tooltip")).to_contain_text(f"{ODD}MMSI {MMSI['B']}")
    expect(chart.get_by_role("tooltip")).to_contain_text("100% if the tugs stay")
    page.locator(".tankers").get_by_role("button", name=ODD).click()
    assert view_of(chart)[:2] == pytest.approx(FIVE["B"], abs=0.001)


@pytest.mark.parametrize("name", [ODD, "line"], ids=["sea", "line"])
def test_page_fits_a_phone_with_the_alarm_on_its_first_screen(page, replayed, name):
    page.set_viewport_size(PHONE)
    page.goto(f"{replayed.url}/watch?{urlencode({'watch': name})}")
    drawn(page)
    expect(page.locator(".banner.adrift .order")).to_be_in_viewport()
    expect(page.locator(".disclaimer")).to_be_in_viewport()
    page.locator("details").evaluate_all("all => all.forEach(own => own.open = true)")
    assert fits(page)
    assert not re.search(r"\b(None|nan|inf)\b(?! of)", page.locator("main").inner_text())


def test_api_gives_each_advice_with_why_it_is_not_current(replayed):
    assert [row["state"] for row in replayed.rows("/api/watches")] == ["stopped"] * 2
    answer = replayed.json("/api/watch/tankers", watch=ODD, at="2020-02-01T12:03")
    assert answer["warnings"][0].startswith("PAST ADVICE")
    assert {row["mmsi"]: (row["groundings"], row["is_current"]) for row in answer["rows"]} == {
        MMSI[ship]: (chance, False) for ship, chance in zip("ABCE", (0, 1, 1, 0), strict=True)
    }
    assert replayed.rows("/api/watch/tugs", watch=ODD)[0]["sent_to"] == MMSI["C"]
    assert "line" in replayed.get("/watch").text
    assert "Did you mean" in replayed.get("/watch", watch="lien", status=404).text
    replayed.get("/watch", watch="line", at="soon", status=400)
    replayed.get("/watch/coast", watch="line", digest="0", status=404)
    replayed.get("/watch", watch="line", method="POST", status=405)
