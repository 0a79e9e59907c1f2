"""A real Chromium. As a script, it installs one if there is none."""

import os
import shutil
import subprocess
import sys
from contextlib import closing, contextmanager

from playwright.sync_api import sync_playwright

LAPTOP, PHONE = {"width": 1280, "height": 800}, {"width": 375, "height": 720}
_NAMES = "chromium", "chromium-browser", "google-chrome"


def _installed():
    return next(filter(None, map(shutil.which, _NAMES)), None)


@contextmanager
def chromium():
    """The system's, or else the one that Playwright has downloaded."""
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=_installed(), args=["--disable-quic"])
        with closing(browser):
            yield browser


def _install():
    if os.geteuid() == 0 and shutil.which("apt-get"):
        apt = "apt-get", "--quiet", "--quiet", "--no-install-recommends"
        quietly = {"env": {**os.environ, "DEBIAN_FRONTEND": "noninteractive"}, "check": True}
        subprocess.run([*apt, "update"], **quietly)
        subprocess.run([*apt, "install", "chromium"], stdout=subprocess.DEVNULL, **quietly)
    else:
        subprocess.run([sys.executable, "-m", "playwright", "install", "chromium"], check=True)


if __name__ == "__main__" and not _installed():
    _install()
