"""A real Chromium."""

from contextlib import closing, contextmanager

from playwright.sync_api import sync_playwright

from tests.support import programs

LAPTOP, PHONE = {"width": 1280, "height": 800}, {"width": 375, "height": 720}


@contextmanager
def chromium():
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(
            executable_path=programs.chromium(), args=["--disable-quic"]
        )
        with closing(browser):
            yield browser
