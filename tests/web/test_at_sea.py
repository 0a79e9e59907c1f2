"""Every page and route, on studies at sea."""

import re

import pytest

from tests.support.date_line import CALM, studies_at_sea
from tests.support.user import User
from tests.web.dashboard import Dashboard

OF_ANY = "/study /summary /settings /failures /progress /study-comparison /api/settings /api/steps"
OF_ANY += " /api/findings /api/summary /api/ranking /api/fleet-size /api/figures /api/differences"
OF_ONE = "/ranking /comparison /fleet-size /scenarios /api/scenarios /api/comparison"
RUN = {"study": CALM, "scenario": "worked", "fleet": "one", "configuration": "static"}


def words_of_the_line(html):
    text = re.sub(r"<style.*?</style>|<[^>]*>|dp-h1", " ", html, flags=re.DOTALL)
    return re.findall(
        r".{0,30}(?:\bh[12]\b|h[12]_|patrol line|in the zone|cross point).{0,30}", text
    )


@pytest.mark.parametrize("study", ["half", "empty", "waves"])
def test_pages_and_routes_answer_in_the_words_of_the_sea(at_sea, study):
    for path in (OF_ANY + f" {OF_ONE}" * (study != "waves")).split():
        pair = {"a": "static", "b": "dp-h1"} if path == "/api/comparison" else {}
        text = at_sea.get(
            path, study=study, against=CALM if study == "waves" else "random", **pair
        ).text
        assert path.startswith("/api") or not words_of_the_line(text), path
    report = at_sea.get("/report", study=study).text
    assert not words_of_the_line(report)
    assert ("prevent" in report) == (study != "empty")


@pytest.mark.parametrize(
    ("path", "kind"),
    [("scenarios", "ScenarioScores"), ("run/tankers", "TankerHour"), ("run/tugs", "TugHour")],
)
def test_openapi_document_names_the_fields_at_sea(at_sea, path, kind):
    described = at_sea.json("/openapi.json")["components"]["schemas"][f"Sea{kind}"]["properties"]
    assert at_sea.rows(f"/api/{path}", **RUN)[0].keys() == described.keys()


def test_without_the_extra_there_are_tables_and_a_word_on_the_maps(tmp_path, tmp_path_factory):
    (tmp_path / "sitecustomize.py").write_text("import sys\nsys.modules['shapely'] = None\n")
    with User(tmp_path, studies_at_sea(tmp_path_factory).location) as user:
        bare = Dashboard(user, PYTHONPATH=str(tmp_path))
        for path in "/study", "/report":
            text = bare.get(path, study=CALM).text
            assert "The maps need the extra" in text
            assert "25.0%" in text or "25%" in text
        assert "needs the extra" in bare.get("/run", status=503, **RUN).text


def test_only_a_page_with_a_chart_may_have_inline_styles_and_none_inline_scripts(at_sea):
    usual, loosened = (
        at_sea.get(path, **RUN).headers["Content-Security-Policy"] for path in ("/moment", "/run")
    )
    assert "unsafe" not in usual
    assert loosened == f"{usual}; style-src 'self' 'unsafe-inline'"
