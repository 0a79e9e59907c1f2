"""The bound at sea has a value of the lead score, and must still never pass for a planner."""

import re

import pytest

import tfo_service as tfo
from tests.support.sea_runs import stormy_study
from tfo_service.library.messages import sent_to


@pytest.fixture(scope="module")
def study(tmp_path_factory):
    given = stormy_study(configurations=["static", "sea-dp", "sea-bound"])
    return tfo.Database(tmp_path_factory.mktemp("bound") / "tfo.db").run(
        given, jobs=1, progress=False
    )


def test_summary_shows_it_and_marks_a_planner(study, request):
    printed = request.getfixturevalue("tfo")("summary", "s", "--db", study._access.location).stdout
    bounds, planners = (re.findall(rf"(?m)^{name} .*", printed) for name in ("sea-bound", "sea-dp"))
    assert (len(bounds), len(planners)) == (2, 3)  # it has no cargo at risk
    assert "*" not in "".join(bounds)
    assert "*" in planners[1]
    assert "sea-bound with" not in printed


def test_findings_and_rankings_leave_it_out_and_a_comparison_takes_it(study, tmp_path):
    assert "sea-bound" not in {*study.compare().configuration, *study.fleet_size().configuration}
    compared = study.compare("sea-dp", "sea-bound", metrics=["groundings"])
    assert (compared.difference > 0).all()
    with sent_to(print):
        study.report(tmp_path / "r.html")
    assert "sea-bound with" not in (tmp_path / "r.html").read_text("utf-8")


def test_figures_draw_its_mean_and_no_map_of_it(study):
    assert "sea-bound" in study.figure("groundings-by-fleet").svg()
    for name in "groundings-map", "share-prevented", "oil_at_risk_tonnes-by-fleet":
        svg = study.figure(name).svg()
        assert ("sea-dp" in svg, "sea-bound" in svg) == (True, False), name
