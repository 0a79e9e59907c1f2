"""The JSON API."""

import csv
import io

import pytest

from tests.support.invented import invent
from tests.web.dashboard import ODD, Dashboard

RUN = {"study": "recorded", "scenario": "day 1", "fleet": 2, "configuration": "static"}


def test_tables_are_those_of_the_commands(dashboard, tfo, team):
    for path, query, command in (
        ("summary", {}, ["summary"]),
        ("ranking", {"metric": "h2"}, ["compare", "--metric", "h2"]),
        ("comparison", {"a": "static@1", "b": ODD}, ["compare", "static@1", ODD]),
        ("fleet-size", {"target": "0.2"}, ["fleet-size", "--target", "20%"]),
    ):
        printed = tfo(
            command[0], ODD, *command[1:], "--format", "csv", "--db", team.database
        ).stdout
        assert dashboard.get(f"/api/{path}", study=ODD, format="csv", **query).text == printed
        rows = dashboard.rows(f"/api/{path}", study=ODD, **query)
        as_text = [{k: "" if v is None else str(v) for k, v in row.items()} for row in rows]
        assert as_text == list(csv.DictReader(io.StringIO(printed)))


def test_sweep_and_own_scores_are_served(research):
    for path, query in (
        ("summary", {}),
        ("ranking", {}),
        ("comparison", {"a": "roam", "b": "static"}),
    ):
        rows = research.rows(f"/api/{path}", study="speeds", metric="late_hours", **query)
        assert {row["metric"] for row in rows} == {"late_hours"}
        assert len({(row["tug_max_speed_kmh"], row["tankers"]) for row in rows}) == 4
    steps = research.rows("/api/steps", study="speeds")
    assert {(row["key"], row["from"], row["to"], row["pairing"]) for row in steps} == {
        ("tug_max_speed_kmh", "15", "25", "same scenarios"),
        ("tankers", "3", "6", "same random numbers"),
    }
    assert len(research.rows("/api/studies", search="speeds =15")) == 2
    assert (
        "one of its studies"
        in research.json("/api/scenarios", study="speeds", status=400)["detail"]
    )
    assert "late hours mean" in research.get("/report", study="speeds").text


def test_rows_are_paged_and_sorted_with_the_undefined_last(dashboard):
    page = dashboard.json("/api/scenarios", study="long")
    assert (page["total"], len(page["rows"]), page["warnings"]) == (230, 100, [])
    rows = dashboard.rows("/api/scenarios", study="long", sort="-scenario", offset=220, limit=3)
    assert [row["scenario"] for row in rows] == ["10", "9", "8"]
    for sort in "h1_mean", "-h1_mean":
        rows = dashboard.rows("/api/summary", study="failed", sort=sort)
        assert [row["configuration"] for row in rows] == ["static", "poison"]


def test_studies_failures_findings_and_warnings(dashboard):
    states = [(row["study"], row["state"]) for row in dashboard.rows("/api/studies")]
    assert states[2:] == [("empty", "interrupted"), ("failed", "failed"), (ODD, "done")]
    (failure,) = dashboard.rows("/api/failures")
    assert "the towline" in failure["error"]
    assert failure["error"] in dashboard.get("/").text
    assert dashboard.rows("/api/failures", study="long") == []
    assert "a is better than static" in dashboard.json("/api/findings", study="long")["planners"][0]
    assert "too small" in dashboard.json("/api/ranking", study="recorded")["warnings"][0]


def test_run_hour_by_hour(dashboard):
    # Tugs at ±250 km reach 100 km. The tanker at 700 km is outside the zone.
    tugs = dashboard.rows("/api/run/tugs", **RUN)
    assert [row["position_km"] for row in tugs] == [-250, 250] * 5
    tankers = dashboard.rows("/api/run/tankers", **RUN, hour=2)
    assert [(r["cross_km"], r["distance_km"], r["h1"], r["h2"]) for r in tankers] == [
        *((50, 200, 1, 175**2), (450, 200, 1, 175**2)),
    ]
    assert dashboard.get("/api/run/figure", **RUN, format="pdf").content.startswith(b"%PDF")
    assert "No tanker is in the zone" in dashboard.get("/run", **RUN | {"scenario": "day 2"}).text


@pytest.mark.parametrize(
    ("path", "query", "status", "words"),
    [
        ("/summary", {}, 400, "study"),
        ("/summary", {"study": "lnog"}, 404, "Did you mean"),
        ("/summary", {"study": "a\0b"}, 400, "control character"),
        ("/summary", {"study": "long", "sort": "h3"}, 400, "no column"),
        ("/summary", {"study": "long", "offset": -1}, 400, "offset"),
        ("/ranking", {"study": "long", "metric": "h3"}, 400, "metric"),
        ("/comparison", {"study": "long", "a": "a@9", "b": "static"}, 404, "no fleet"),
        ("/fleet-size", {"study": "long", "target": "2"}, 400, "share"),
        ("/scenarios", {"study": "long", "configuration": "<i>"}, 404, "no configuration"),
        ("/nothing", {}, 404, "nothing at this address"),
    ],
)
def test_bad_request_is_explained_by_page_and_api(dashboard, path, query, status, words):
    assert words in dashboard.json(f"/api{path}", status=status, **query)["detail"]
    page = dashboard.get(path, status=status, **query).text
    assert words in page
    assert "<i>" not in page


@pytest.mark.parametrize(
    ("change", "status", "words"),
    [
        ({"hour": 5}, 400, "from 0 to 4"),
        ({"scenario": "day 9"}, 404, "no scenario"),
        ({"configuration": ""}, 400, "1 to 4"),
        ({"study": "empty", "scenario": 1}, 404, "not stored"),
    ],
)
def test_run_that_cannot_be_drawn_is_explained(dashboard, change, status, words):
    assert words in dashboard.get("/run", status=status, **RUN | change).text


def test_answers_follow_a_study_that_grows_or_is_replaced(anyone, tfo):
    def mean():
        (row,) = served.rows("/api/ranking", study="s", metric="h1")
        assert served.rows("/api/summary", study="s")[0]["h1_mean"] == row["mean"]
        return row["mean"]

    served = Dashboard(anyone)
    served.get("/study", study="s", status=404)
    invent(anyone.database, anyone.study(count=1), lambda *_: (1, 0))
    assert mean() == 1
    invent(anyone.database, anyone.study(count=2), lambda *_: (3, 0))
    assert mean() == 2
    tfo("delete", "s", "--yes", "--db", anyone.database)
    invent(anyone.database, anyone.study(count=2), lambda *_: (5, 0))
    assert mean() == 5
    run = {"study": "s", "scenario": "1", "fleet": "2", "configuration": "static"}
    assert "Scenario 1" in served.get("/run", **run).text
    served.get("/run", status=404, **run | {"scenario": "\0"})


@pytest.mark.parametrize(
    ("path", "kind"),
    [("scenarios", "ScenarioScores"), ("run/tankers", "TankerHour"), ("run/tugs", "TugHour")],
)
def test_openapi_document_names_the_fields_that_a_runs_rows_have(dashboard, path, kind):
    run = {"study": "long", "fleet": 2, "configuration": "static"}
    described = dashboard.json("/openapi.json")["components"]["schemas"][kind]["properties"]
    assert list(dashboard.rows(f"/api/{path}", **run, scenario=1)[0]) == list(described)


def test_empty_scenario_is_not_taken_for_the_first(dashboard):
    dashboard.get("/api/run/tugs", 404, study="long", fleet=2, configuration="static", scenario="")
