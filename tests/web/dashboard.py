"""A running `tfo serve`, and a browser to look at it with."""

import http.client
import json
import re
import shutil
from contextlib import closing, contextmanager
from types import SimpleNamespace
from urllib.parse import urlencode

from playwright.sync_api import sync_playwright

LAPTOP, PHONE = {"width": 1280, "height": 800}, {"width": 375, "height": 720}
ODD = '<script>alert(1)</script> 50%_&=/..#?"é'


class Dashboard:
    def __init__(self, user, *arguments, **environment):
        self.process = user.start("serve", "--port", 0, *arguments, **environment)
        found = user.wait_until(lambda: re.search(r":(\d+)/ until", self.process.output))
        self.port = int(found[1])
        self.url = f"http://127.0.0.1:{self.port}"

    def get(self, path, /, status=200, headers=(), method="GET", **query):
        with closing(http.client.HTTPConnection("127.0.0.1", self.port, timeout=90)) as client:
            client.request(method, f"{path}?{urlencode(query, True)}", headers=dict(headers))
            response = client.getresponse()
            content = response.read()
        assert response.status == status, (content, self.process.output)
        text = content.decode(errors="replace")
        return SimpleNamespace(text=text, content=content, headers=response.headers)

    def json(self, path, /, **query):
        return json.loads(self.get(path, **query).text)

    def rows(self, path, /, **query):
        return self.json(path, **query)["rows"]


@contextmanager
def chromium():
    program = shutil.which("chromium") or shutil.which("chromium-browser")
    assert program, "These tests need chromium on the PATH."
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=program, args=["--disable-quic"])
        with closing(browser):
            yield browser
