"""Where the servers and Chromium are. As a script, it installs those that are missing."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

_OWN = Path(__file__).parents[2] / ".venv" / "servers"
_HINT = "Install it, or install micromamba, with which tests/run fetches the servers."


def _find(*names):
    folders = [
        os.environ["PATH"],
        *sorted(Path("/usr/lib/postgresql").glob("*/bin"), reverse=True),
        *sorted(Path("/usr").glob("pgsql-*/bin"), reverse=True),
        "/usr/sbin",
        _OWN / "bin",
    ]
    path = os.pathsep.join(map(str, folders))
    return next(filter(None, (shutil.which(name, path=path) for name in names)), None)


def _required(name, title):
    if found := _find(name):
        return Path(found)
    raise RuntimeError(f"The tests need {title}, and found no {name}. {_HINT}")


def postgresql():
    """The folder of its programs."""
    return _required("initdb", "PostgreSQL").resolve().parent


def redis():
    return _required("redis-server", "Redis")


def pgbouncer():
    """None where there is no apt to install it, since conda-forge lacks it."""
    return _find("pgbouncer")


def openssl():
    return _required("openssl", "OpenSSL")


def faketime():
    """The library that gives a process another clock, or None. Only the soak needs it."""
    places = "lib/*/faketime/libfaketimeMT.so.1", "lib*/faketime/libfaketimeMT.so.1"
    return next((path for place in places for path in Path("/usr").glob(place)), None)


def chromium():
    """None where Playwright's own download has to do."""
    return _find("chromium", "chromium-browser", "google-chrome")


def _missing_servers():
    # They are named alike at Debian and conda-forge.
    packages = {"initdb": "postgresql", "redis-server": "redis-server", "openssl": "openssl"}
    return [package for name, package in packages.items() if not _find(name)]


def _run(*command):
    quietly = {**os.environ, "DEBIAN_FRONTEND": "noninteractive"}
    subprocess.run(command, env=quietly, stdout=subprocess.DEVNULL, check=True)


def _install():
    missing = [*_missing_servers(), *([] if chromium() else ["chromium"])]
    missing += [] if pgbouncer() else ["pgbouncer"]
    if missing and os.geteuid() == 0 and shutil.which("apt-get"):
        _run("apt-get", "-qq", "update")
        _run("apt-get", "-qq", "--no-install-recommends", "install", *missing)
    if _missing_servers() and shutil.which("micromamba"):
        step = "install" if _OWN.exists() else "create"
        place = "--prefix", _OWN, "--override-channels", "--channel", "conda-forge"
        _run("micromamba", step, "--yes", "--quiet", *place, *_missing_servers())
    if not chromium():
        _run(sys.executable, "-m", "playwright", "install", "chromium")


if __name__ == "__main__":
    _install()
    try:
        postgresql(), redis(), openssl()
    except RuntimeError as error:
        sys.exit(str(error))
