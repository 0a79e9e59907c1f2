"""Stored studies are not computed again, and would come out the same if they were.

The values are golden: they are what the release gave, and nothing here shows that they are right.
"""

import shlex

from tests.released import interface
from tests.released.record import assert_kept


def assert_golden(user, study, golden):
    present = interface.results(user, study)
    assert_kept(golden, present)
    assert len(present) == len(golden)


def test_golden_database_has_every_run_of_its_studies_under_any_name(released, veteran, tfo):
    stored = "SELECT * FROM tfo_runs ORDER BY scenario_id, setup_id"
    before = veteran.query(stored)
    for study, golden in released["golden results"].items():
        text = (veteran.folder / f"{study}.toml").read_text("utf-8")
        renamed = text.replace(f'name = "{study}"', f'name = "new-{study}"')
        (veteran.folder / f"new-{study}.toml").write_text(renamed, "utf-8")
        for given in study, f"{study}.toml", f"new-{study}.toml":
            assert f"{len(golden)} are reused and 0 are" in interface.run(tfo, given).stderr
            assert_golden(veteran, given.removesuffix(".toml"), golden)
    assert veteran.query(stored) == before


def test_golden_database_has_the_imported_files_already(released, veteran, tfo):
    for line in released["inputs"]["imports"]:
        assert "is stored already" in tfo(*shlex.split(line)).stderr


def test_empty_database_gets_the_golden_scores_and_tracks(released, newcomer, tfo):
    for line in released["inputs"]["imports"]:
        tfo(*shlex.split(line))
    for study, golden in released["golden results"].items():
        interface.run(tfo, f"{study}.toml")
        assert_golden(newcomer, study, golden)
