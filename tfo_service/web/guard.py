"""Who is answered: the Host header, the password, and what a page may load."""

import base64
import hmac
import ipaddress
import re
from collections.abc import Awaitable, Callable, Collection
from dataclasses import dataclass

from fastapi import Request, Response
from fastapi.responses import PlainTextResponse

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


def host_name(header: str) -> str | None:
    """Without its port."""
    found = _HOST.fullmatch(header.lower())
    return found["bracketed"] or found["plain"] if found else None


@dataclass(frozen=True)
class Guard:
    names: Collection[str]
    """That it answers to, besides localhost and the loopback addresses."""
    password: str

    async def __call__(
        self, request: Request, answer: Callable[[Request], Awaitable[Response]]
    ) -> Response:
        response = self._refusal(request) or await answer(request)
        response.headers.update(_HEADERS)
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
        return scheme.lower() == "basic" and hmac.compare_digest(given, wanted)
