"""What the report and the settings' page say a study at sea was made from."""

import tomllib

import pytest

from tests.support.date_line import CALM, ROUGH, studies_at_sea
from tfo_service.library.access import Access
from tfo_service.library.snapshot import Snapshot
from tfo_service.reporting.provenance import (
    differences_table,
    ingredients,
    settings_table,
    study_file_text,
)
from tfo_service.studies.lookup import find_order


@pytest.fixture(scope="module")
def sea(tmp_path_factory):
    return studies_at_sea(tmp_path_factory)


def stored(sea, name):
    study = Snapshot(Access(sea.location), name)
    return study.sweep, study.definitions


@pytest.mark.parametrize("name", ["random", "waves", ROUGH])
def test_printed_file_means_the_same_study(sea, name):
    sweep, studies = stored(sea, name)
    text = study_file_text(sweep, studies).replace(f'name = "{name}"', 'name = "again"', 1)
    (path := sea.folder / "again.toml").write_text(text, "utf-8")
    again = [request.definition for request in find_order(path, sea.location, len).requests]
    for old, new in zip(studies, again, strict=True):
        for field in "model", "traffic", "seed", "configurations", "tugs", "fleets", "sources":
            assert getattr(new, field) == getattr(old, field), field


@pytest.mark.filterwarnings("ignore::UserWarning")
def test_printed_file_reuses_every_run(sea):
    text = study_file_text(*stored(sea, "random")).replace('"random"', '"copy"')
    (path := sea.folder / "copy.toml").write_text(text, "utf-8")
    count = "SELECT count(*) FROM tfo_run_tracks"
    before = sea.database.sql(count).iloc[0, 0]
    assert sea.database.run(path, jobs=1).progress().done == 24
    assert sea.database.sql(count).iloc[0, 0] == before


def test_file_names_its_sources_and_the_ingredients_have_their_digests(sea):
    sweep, (study,) = stored(sea, "random")
    file = tomllib.loads(study_file_text(sweep, [study]))
    assert (file["sea"]["land"], file["sea"]["weather"]) == ("coast.geojson", "gale")
    assert (file["scenarios"]["lanes"], file["scenarios"]["ports"]) == ("lane.csv", [[70.05, 177]])
    settings = {key: value for key, value, _ in settings_table(sweep, [study]).rows}
    assert settings["drift.hours"] == "36"
    assert max(map(len, settings.values())) < 40
    parts = dict(ingredients([study], []))
    assert parts["Land, by digest"] == study.model["sea"]["land"]
    assert parts["Weather, by digest"] == study.model["sea"]["weather"]["digest"]


@pytest.mark.parametrize(
    ("a", "b", "row"),
    [
        (CALM, ROUGH, ("sea.weather.wave_height_m", "0", "7")),
        ("random", "empty", ("drift.hours", "36", "30")),
    ],
)
def test_two_studies_differ_in_just_the_setting_that_was_changed(sea, a, b, row):
    assert differences_table(stored(sea, a)[1], stored(sea, b)[1]).rows == [row]
