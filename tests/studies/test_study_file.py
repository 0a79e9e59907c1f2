import re

import pytest

from tfo_service import Model, Rhga
from tfo_service.studies.builtin import BUILT_IN, TEMPLATE
from tfo_service.studies.study_file import read_study_file
from tfo_service.studies.tug_entries import TugEntry

TOP = 'name = "Røst"\ntugs = [2]\nconfigurations = ["static"]\n'
RANDOM = "[scenarios]\ncount = 3\n"
GOOD = TOP + RANDOM
OWN = GOOD + '[configuration.own]\nplanner = "rhga"\n'


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_file_saved_by_notepad_is_read(tmp_path, encoding):
    path = tmp_path / "study.toml.txt"
    path.write_bytes(GOOD.replace("\n", "\r\n").encode(encoding))
    study = read_study_file(path, print)
    assert (study.name, study.seed, study.tugs, study.scenarios.count) == ("Røst", 1, (2,), 3)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (
            GOOD + "[model]\ntug_max_sped_kmh = 25",
            '[model] has no setting "tug_max_sped_kmh". Did you mean "tug_max_speed_kmh"?',
        ),
        (GOOD.replace("tugs", "Tugs"), 'no setting "Tugs". Did you mean "tugs"?'),
        (GOOD.replace("[scenarios]", "[scenario]"), 'Did you mean "scenarios"?'),
        ("zone_km = 9\n" + GOOD, 'no setting "zone_km". It belongs under [model].'),
        (RANDOM + TOP, '"name" is under [scenarios]. Move it above the first heading.'),
        (GOOD.replace('"Røst"', "2026-06-01"), "2026-06-01 is a date or a time"),
        (TOP, 'lacks "scenarios"'),
        (TOP + "scenarios = 3", "[scenarios] must be a table of settings, not 3"),
        (GOOD.replace("static", "f2-e1-r5"), 'unknown "f2-e1-r5". Did you mean "f2-e1-r50"?'),
        (GOOD.replace("[2]", "[0]"), "tugs in the study must be greater than or equal to 1, not 0"),
        (GOOD.replace("[2]", "[2.5]"), "must be a whole number, not 2.5"),
        (GOOD.replace("[2]", "[true]"), "must be a whole number, not true"),
        (GOOD.replace("[2]", "[]"), 'the study lacks "tugs", such as'),
        (GOOD.replace("[2]", "[2, 2]"), "tugs has 2 more than once"),
        (GOOD.replace("Røst", " "), "name is empty"),
        (GOOD.replace("Røst", "a\\u0000"), "control character"),
        (
            f"seed = {2**63}\n" + GOOD,
            f"seed in the study must be less than or equal to {2**63 - 1}",
        ),
        (GOOD.replace("3", "10000000000"), "count in [scenarios] must be less than or equal to"),
        (GOOD.replace("3", "1000000") + "tankers = 200", "count × tankers may be at most"),
        (GOOD + 'set = "june"', 'both "set" and "count"'),
        (TOP + '[scenarios]\nset = "june"', 'no scenario set "june"'),
        (GOOD + "min_speed_kmh = 31", "min_speed_kmh (31) is above max_speed_kmh (30)"),
        (GOOD + "[model]\nzone_km = nan", "zone_km in [model] must be a finite number, not nan"),
        (GOOD + '[model]\nzone_km = "1500"', 'must be a valid number, not "1500"'),
        (GOOD + "[model]\ntug_min_speed_kmh = 21", "(21) is above tug_max_speed_kmh (20)"),
        (GOOD + '[model]\nat_zone_end = "Leave"', 'Did you mean "leave"?'),
        (GOOD + "[model]\nzone_km = 1,5", "line 7, column 12). Write decimals with a point"),
        (GOOD.replace('"Røst"', "“Røst”"), "straight quotation marks"),
        (GOOD + "x = " + "[" * 5000, "nested"),
        (GOOD + "#" * 10**6, "limit of 1 MB"),
        (GOOD.replace("static", "bound").replace("[2]", "[4]"), "the bound is for 1 to 3 tugs"),
        (OWN.replace("rhga", "mip") + "power = 2", '[configuration.own] has no setting "power"'),
        (OWN.replace("rhga", "rgha"), 'unknown planner "rgha". Did you mean "rhga"?'),
        (OWN.replace("own", "static"), 'the name "static" is taken'),
        (OWN + "itterations = 3", '[configuration.own] has no setting "itterations". Did you'),
        (OWN + "kept = 50", "[configuration.own]: kept (50) must be below population (50)"),
        (GOOD + "[configuration.own]\npower = 2", 'needs a line such as planner = "rhga"'),
    ],
    ids=lambda value: value[-30:],
)
def test_bad_study_file_names_the_key_and_the_cause_and_writes_nothing(
    tfo, tmp_path, text, message
):
    (tmp_path / "bad.toml").write_text(text, "utf-8")
    told = tfo("run", "bad.toml", status=2).stderr
    assert told.startswith("bad.toml")
    assert message in told
    assert [path.name for path in tmp_path.iterdir()] == ["bad.toml"]


def test_template_shows_every_setting_with_its_true_default(tmp_path):
    text = re.sub(r"^# (\w+ = )", r"\1", TEMPLATE.read_text("utf-8"), flags=re.MULTILINE)
    (tmp_path / "all.toml").write_text(text, "utf-8")
    spelled_out, plain = (read_study_file(p, print) for p in (tmp_path / "all.toml", TEMPLATE))
    for part in "model", "scenarios", "planners":
        assert getattr(spelled_out, part) == getattr(plain, part)
    for kind in Model, Rhga, type(plain.scenarios):
        assert all(f"\n{key} = " in text for key in kind.model_fields.keys() - {"route"})
    assert all(key in text for key in ("route = ", *TugEntry.model_fields))


def test_built_in_studies_are_the_papers():
    studies = {name: read_study_file(path, print) for name, path in BUILT_IN.items()}
    paper = studies["paper"]
    assert (paper.scenarios.count, len(paper.planners), paper.tugs) == (
        1600,
        15,
        (1, 2, 3, 4, 5, 6),
    )
    assert studies["quick"].planners == studies["paper-leave"].planners == paper.planners
    for label, planner in list(paper.planners.items())[1:]:
        other = studies["paper-chromosome"].planners[f"{label}-c"]
        assert other == planner.model_copy(update={"mutation": "chromosome"})
