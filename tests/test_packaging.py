"""The project installed elsewhere. Its dependencies are borrowed from this environment."""

import os
import shutil
import subprocess
import sys
import sysconfig
import zipfile

import pytest

from tests.support.user import clean_environment

SOURCE = "tfo_service", "workers", "migrations"


def run(*command, **options):
    done = subprocess.run(command, capture_output=True, text=True, **options)
    assert done.returncode == 0, done.stderr
    return done.stdout


@pytest.fixture
def copy(checkout, tmp_path):
    for folder in SOURCE:
        skipped = shutil.ignore_patterns("__pycache__")
        shutil.copytree(checkout / folder, tmp_path / "copy" / folder, ignore=skipped)
    for name in "pyproject.toml", "README.md", "LICENSE", ".gitignore":
        shutil.copy(checkout / name, tmp_path / "copy")
    return tmp_path / "copy"


def install_and_try(requirement, tmp_path, study):
    site = tmp_path / "site"
    options = "--no-deps", "--no-build-isolation", "--no-index", "--target", site
    run(sys.executable, "-m", "pip", "install", *options, requirement)
    shutil.rmtree(tmp_path / "copy")
    # -S leaves out the hook by which the editable install would fill any gap.
    path = os.pathsep.join([str(site), sysconfig.get_path("purelib")])
    where = {"cwd": tmp_path, "env": {**clean_environment(), "PYTHONPATH": path}}
    tfo = sys.executable, "-S", site / "bin" / "tfo"
    run(*tfo, "init", **where)
    run(*tfo, "db", "upgrade", **where)  # which needs the migrations
    file = tmp_path / "study.toml"
    file.write_text(study(file.read_text().replace("count = 100", "count = 1")))
    assert "Mean h1" in run(*tfo, "run", file, "--jobs", "1", **where)


def test_wheel_holds_every_file_and_works_outside_the_checkout(copy, tmp_path):
    expected = {
        f"tfo_service/{path.relative_to(copy).as_posix().removeprefix('tfo_service/')}"
        for folder in SOURCE
        for path in (copy / folder).rglob("*.*")
    }
    run(sys.executable, "-m", "build", "--no-isolation", "--outdir", tmp_path, copy)
    (wheel,) = tmp_path.glob("*.whl")
    with zipfile.ZipFile(wheel) as archive:
        assert {name for name in archive.namelist() if ".dist-info" not in name} == expected
    install_and_try(wheel, tmp_path, str)


def test_install_from_a_git_url_works(copy, tmp_path):
    identity = "-c", "user.name=test", "-c", "user.email=test@example.invalid"
    for arguments in ["init"], ["add", "."], [*identity, "commit", "-m", "All"]:
        run("git", *arguments, cwd=copy)
    install_and_try(
        f"git+{copy.as_uri()}",
        tmp_path,
        lambda text: text.replace(', "f2-e1-r50", "patient-ga"', ""),
    )
