"""Figures as files, in a notebook and from the command line."""

import json
import re
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from xml.etree import ElementTree

import matplotlib
import pytest
import typer
from typer.testing import CliRunner

from tests.reporting.figures.drawn import STATIC, STILL, steady, store, texts
from tests.support.user import clean_environment
from tfo_service import run_figure
from tfo_service.cli import figures
from tfo_service.errors import InputError, TfoError
from tfo_service.library.shortcuts import study_figure

LABELS = "<script>", "50%_&", "$x$", "_\\frac{", "拖船"


@pytest.fixture(scope="module")
def figure(file):
    return study_figure("worked", "h1-by-fleet", db=file.path)


@pytest.fixture
def command(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    app = typer.Typer()
    app.command()(figures.figure)
    return lambda *arguments: CliRunner().invoke(
        app, [*map(str, arguments)], catch_exceptions=False
    )


def test_labels_stay_text(file):
    configurations = {label: steady(n) for n, label in enumerate(LABELS)}
    fleets = {"<b>$1$\uffff": [{"name": "$t$"}]}
    store(file, "</svg>", {"static": STATIC, **configurations}, {"<i>": STILL}, fleets=fleets)
    ratios = study_figure("</svg>", "h2-vs-static", db=file.path).svg()
    assert {*LABELS, "<b>$1$\ufffd"} <= set(texts(ratios))
    run = run_figure("</svg>", fleet=next(iter(fleets)), configurations=LABELS[:3], db=file.path)
    assert {*LABELS[:3], "$t$"} <= set(texts(svg := run.svg()))
    assert not re.search("<(script|b|i)>", ratios + svg)


def test_svgs_can_share_a_page(file, figure):
    ids = []
    for svg in figure._repr_svg_(), run_figure("worked", fleet=1, db=file.path).svg():
        assert svg.startswith("<svg ")
        assert "<style" not in svg
        own = [e.get("id") for e in ElementTree.fromstring(svg).iter() if e.get("id")]
        assert set(re.findall(r'(?:href="|url\()([^")]*)', svg)) == {f"#{id_}" for id_ in own}
        ids += own
    assert len(set(ids)) == len(ids)


def test_threads_and_the_users_settings_change_nothing(figure):
    alone = figure.svg()
    with matplotlib.rc_context({"text.usetex": True, "font.size": 30, "svg.fonttype": "path"}):
        with ThreadPoolExecutor(3) as pool:
            assert list(pool.map(lambda _: figure.svg(), range(3))) == [alone] * 3
        assert matplotlib.rcParams["font.size"] == 30


def test_failed_save_leaves_nothing(figure, tmp_path):
    (tmp_path / "taken.svg").mkdir()
    with pytest.raises(TfoError, match="Cannot write"):
        figure.save(tmp_path / "taken.svg")
    assert [path.name for path in tmp_path.iterdir()] == ["taken.svg"]


def test_command_lists_and_saves_figures(tfo, command, user, tmp_path):
    tfo("run", user.study(), "--jobs", 1)
    listed = json.loads(command("s", "--format", "json").stdout)
    names = [row["figure"] for row in listed]
    assert names == ["h1-by-fleet", "h2-by-fleet", "coast", "sailing", "run"]
    command("s", "all", "-o", "out", "--type", "png", "--narrow")
    files = {path.stem: path.read_bytes() for path in (tmp_path / "out").iterdir()}
    assert files.keys() == set(names[:-1])
    assert all(content.startswith(b"\x89PNG") for content in files.values())
    command("s", "run", "--scenario", 2, "--hour", 7)
    assert "Scenario 2 with 2 tugs: static" in (tmp_path / "run.svg").read_text("utf-8")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("cost", 'Did you mean "coast"?'),
        ("map", "needs recorded traffic"),
        ("coast -o a.jpg", "must end in .svg, .png or .pdf"),
        ("coast -o no/a.svg", "There is no folder no"),
        ("coast -o a.svg --type png", "neither a folder nor"),
        ("coast --hour 0", 'only for the figure "run"'),
        ("all -o a.svg", "needs a folder"),
        ("-o a.svg", "Name the figure"),
        ("run", "which fleet. Choose from: 1, 2."),
    ],
)
def test_bad_input_writes_nothing(command, file, tmp_path, arguments, message):
    with pytest.raises(InputError, match=re.escape(message)):
        command("worked", *arguments.split(), "--db", file.path)
    assert not list(tmp_path.iterdir())


def test_no_home_and_no_pyplot_are_needed(file, tmp_path):
    (tmp_path / "home").touch()  # nothing can be made under a file, even by root
    unset = "MPLCONFIGDIR", "XDG_CACHE_HOME", "XDG_CONFIG_HOME"
    environment = {key: value for key, value in clean_environment().items() if key not in unset}
    environment |= {"HOME": str(tmp_path / "home"), "TFO_DATABASE_URL": str(file.path)}
    code = (
        "import sys; from tfo_service import study_figure;"
        "study_figure('worked', 'h1-by-fleet').save('a.pdf');"
        "assert 'matplotlib.pyplot' not in sys.modules"
    )
    subprocess.run([sys.executable, "-c", code], cwd=tmp_path, env=environment, check=True)
    pdf = (tmp_path / "a.pdf").read_bytes()
    assert b"/FontFile2" in pdf
    assert b"/Type3" not in pdf
