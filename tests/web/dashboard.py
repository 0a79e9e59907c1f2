"""A running `tfo serve`."""

import http.client
import json
import re
from contextlib import closing
from types import SimpleNamespace
from urllib.parse import urlencode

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
