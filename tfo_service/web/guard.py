"""Who is answered: the Host header, the password, and what a page may load."""

import base64
import hmac
import ipaddress
import re
from collections.abc import Awaitable, Callable, Collection
from dataclasses import dataclass

from fastapi import Request, Response
from fastapi.responses import PlainTextResponse

# An IPv6 address in brackets, or a name or an IPv4 address with any last dot, and then any port.
_HOST = re.compile(r"(?:\[(?P<bracketed>[0-9a-f:.]+)\]|(?P<plain>[\w.-]+?)\.?)(?::\d*)?")
_HEADERS = {
    "Content-Security-Policy": (
        "default-src 'self'; img-src 'self' data: blob:; base-uri 'none'; form-action 'self'; "
        "frame-ancestors 'none'"
    ),
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "no-referrer",
    "Cache-Control": "private, no-cache",
}
# BokehJS lays its canvas out with style elements. Scripts stay as restricted as elsewhere.
_PAGES_WITH_A_CHART, _CHART_POLICY = ("/run", "/watch"), "; style-src 'self' 'unsafe-inline'"


def host_name(header: str) -> str | None:
    """The host in a Host header, in lower case and without its port, or None if it is malformed."""
    found = _HOST.fullmatch(header.lower())
    return found["bracketed"] or found["plain"] if found else None


@dataclass(frozen=True)
class Guard:
    """Middleware that refuses a foreign host name or a wrong password, and sets safe headers."""

    names: Collection[str]
    """The host names that it answers to, besides localhost and the loopback addresses."""
    password: str
    """The password for HTTP Basic authentication, or "" to ask for none."""

    async def __call__(
        self, request: Request, answer: Callable[[Request], Awaitable[Response]]
    ) -> Response:
        response = self._refusal(request) or await answer(request)
        response.headers.update(_HEADERS)
        if request.scope["path"] in _PAGES_WITH_A_CHART:
            response.headers["Content-Security-Policy"] += _CHART_POLICY
        return response

    def _refusal(self, request: Request) -> Response | None:
        if not self._is_own(host_name(request.headers.get("host", ""))):
            return PlainTextResponse(
                'This dashboard does not go by that name. "tfo serve --allow-host NAME" adds one.',
                400,
            )
        is_open = not self.password or request.scope["path"] == "/health"
        if is_open or self._has_password(request.headers.get("authorization", "")):
            return None
        challenge = {"WWW-Authenticate": 'Basic realm="tfo", charset="UTF-8"'}
        return PlainTextResponse("Give the password, with any user name.", 401, challenge)

    def _is_own(self, name: str | None) -> bool:
        """Another site can point a name of its own at this machine, but not an address."""
        if name == "localhost" or name in self.names:
            return True
        try:
            return ipaddress.ip_address(name or "").is_loopback or bool(self.password)
        except ValueError:
            return False

    def _has_password(self, authorization: str) -> bool:
        scheme, _, encoded = authorization.partition(" ")
        try:
            given = base64.b64decode(encoded).partition(b":")[2]
        except ValueError:
            return False
        wanted = self.password.encode(errors="surrogateescape")
        # `compare_digest` takes a time that does not tell how much of a guess was right.
        return scheme.lower() == "basic" and hmac.compare_digest(given, wanted)
