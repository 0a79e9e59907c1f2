"""tfo report. The tests of the dashboard also open one in a browser."""

import html
import re

import pytest

from tests.support.invented import add_recorded_set, invent, own_configurations, with_fleets


def report_of(tfo, user, name="s"):
    tfo("report", name, "-o", "out.html")
    return (user.folder / "out.html").read_text("utf-8")


def words_of(page):
    return " ".join(html.unescape(re.sub(r"<[^>]*>", "", page)).split())


def test_findings_say_which_planner_and_what_a_tug_is_worth(tfo, user):
    def scores(label, fleet, number):
        h1 = {"static": {"2": 4, "3": 1}, "a": {"2": 2, "3": 0}}[label][fleet]
        return h1 + (number % 2 if label == "a" else 0) * (fleet == "2"), 100 * h1 + number

    study = user.study("s", 20, ["static", "a"], [2, 3], configuration=own_configurations("a"))
    invent(user.database, study, scores)
    page = report_of(tfo, user)
    # Ten differences of 2 and ten of 3 have an SE of 0.1147, and t is 2.093.
    for sentence in (
        "a is better than static with 2 and 3 tugs, by 38% to 100%.",
        "a has the lowest mean with 2 and 3 tugs, and every other planner is clearly worse.",
        "Reaching 90% of tankers takes 3 tugs with a.",
        "that a reaches is 58% with 2 tugs and 100% with 3 tugs.",
        "Going from 3 tugs to 2 tugs, it leaves 2.5 more tankers out of reach in an average "
        "scenario (95% interval 2.26 to 2.74).",
        "With 2 tugs, a reaches as many tankers as 2.5 static tugs would.",
    ):
        assert sentence in words_of(page)
    assert page.count("<svg") >= 8
    assert not re.findall(r"""(?:src|href)="(?!#|data:)|url\((?!#)|@import|<script""", page)


def test_its_study_file_means_the_same_study(tfo, user):
    label = 'x"<script>\\é'
    own = {label: {"planner": "bound", "relaxed": False}}
    study = user.study(
        "s",
        configurations=["static", label],
        tugs=[1],
        configuration=own,
        seed=2**63 - 1,
        model={"tug_max_speed_kmh": 23.3},
        scenarios={"count": 2, "tankers": 3, "max_speed_kmh": 31},
    )
    with_fleets(study, {"to day": [{"name": "Å", "out_of_service": [[1, 3]]}, {"base_km": 9}]})
    invent(user.database, study, lambda *_: None)
    page = report_of(tfo, user)
    assert "No run is stored yet." in page
    assert "<script" not in page
    text = html.unescape(re.search(r'(?s)<pre id="study-file">(.*?)</pre>', page)[1])
    (user.folder / "again.toml").write_text(text, "utf-8")
    tfo("run", "again.toml", "-j", 1, "--db", "again.db")
    tfo("run", study, "-j", 1)
    assert "8 runs, of which 8 are reused" in tfo("run", study, "--db", "again.db").stderr


def test_recorded_traffic_is_described_and_its_overlap_warned_of(tfo, user):
    add_recorded_set(user.database, "june", [[0, 300]], overlap=True)
    tfo("run", user.study(scenarios={"set": "june"}), "-j", 1)
    page = report_of(tfo, user)
    for text in "standard errors are too small", "june.csv", "strait: 60, 4; 69, 4", "hours = 4":
        assert text in words_of(page)
    again = user.folder / "again.toml"
    again.write_text(html.unescape(re.search(r'(?s)"study-file">(.*?)</pre>', page)[1]))
    assert "1 are reused" in tfo("run", again).stderr


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["z"], 'no study "z"'),
        (["s", "-o", "report.pdf"], "must end in .html"),
        (["s", "-o", "nowhere/report.html"], "no folder nowhere"),
    ],
)
def test_bad_input_writes_nothing(tfo, user, arguments, message):
    invent(user.database, user.study(), lambda *_: (1, 1))
    assert message in tfo("report", *arguments, status=2).stderr
    assert not [*user.folder.rglob("report*"), *user.folder.glob(".tfo-*")]


def test_report_of_plots_does_not_load_matplotlibs_axes(user):
    """To load them and lay figures out with them would double the time that a report takes."""
    invent(user.database, user.study(), lambda *_: (1, 1))
    loaded = user.tfo("report", "s", environment={"PYTHONPROFILEIMPORTTIME": "1"}).stderr
    assert "reporting.figures.plots.writing" in loaded
    assert "matplotlib.axes" not in loaded
