"""From a redis:// or rediss:// URL to Celery's settings."""

import math
import re
import ssl
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any, NamedTuple
from urllib.parse import parse_qsl, urlsplit

from tfo_service.core.addresses import escaped, scheme_of
from tfo_service.errors import InputError, suggest


class BrokerAddress(NamedTuple):
    url: str
    """Without options, most of which Celery cannot take there."""
    tls: dict[str, Any] | None
    transport: dict[str, Any]


def _seconds(text: str) -> float:
    if not 0 < float(text) < math.inf:
        raise ValueError(text)
    return float(text)


def _path(text: str) -> str:
    return str(Path(text).expanduser().resolve(strict=True))


def _flag(text: str) -> bool:
    return {"true": True, "yes": True, "1": True, "false": False, "no": False, "0": False}[
        text.lower()
    ]


def _mode(text: str) -> ssl.VerifyMode:
    return ssl.VerifyMode[f"CERT_{text.upper().removeprefix('CERT_')}"]


_SECONDS, _FILE = (_seconds, "a number of seconds above 0"), (_path, "a file that exists")
# How each option is read, and what it must be. The names are those of redis-py.
_OPTIONS: dict[str, tuple[Callable[[str], Any], str]] = {
    "socket_timeout": _SECONDS,
    "socket_connect_timeout": _SECONDS,
    "health_check_interval": _SECONDS,
    "ssl": (_flag, "true or false"),
    "ssl_cert_reqs": (_mode, "required, optional or none"),
    "ssl_check_hostname": (_flag, "true or false"),
    "ssl_ca_certs": _FILE,
    "ssl_ca_path": (_path, "a folder that exists"),
    "ssl_certfile": _FILE,
    "ssl_keyfile": _FILE,
    "ssl_password": (str, "text"),
}


def broker_address(url: str) -> BrokerAddress:
    """Raises `InputError` for a faulty URL. There is no default: a team must agree on one."""
    place, _, query = _well_formed(url).partition("?")
    transport = {key: _option(key, text) for key, text in parse_qsl(query)}
    tls = {key: transport.pop(key) for key in list(transport) if key.startswith("ssl_")}
    is_implied = bool(tls) or place.startswith("rediss:")
    if transport.pop("ssl", is_implied):
        return BrokerAddress(f"rediss:{place.partition(':')[2]}", _checked_tls(tls), transport)
    if is_implied:
        raise InputError("The broker's URL asks for TLS, and also says ssl=false. Choose one.")
    return BrokerAddress(place, None, transport)


def _well_formed(url: str) -> str:
    if not url:
        raise InputError("Name the broker with --broker or TFO_BROKER_URL, as redis://host:6379/0.")
    if "sentinel" in (scheme_of(url) or ""):
        raise InputError(
            "Redis Sentinel is not supported. Name one server, as redis://host:6379/0. It holds "
            "nothing that needs a replica."
        )
    if scheme_of(url) in ("redis", "rediss"):
        with suppress(ValueError):
            parts = urlsplit(escaped(url))
            is_host = re.fullmatch(rb"[\w.:%-]+", (parts.hostname or "").encode("idna"))
            if is_host and parts.port != 0 and re.fullmatch(r"/?[0-9]*", parts.path):
                return escaped(url)
    raise InputError("The broker's URL is not of the form redis://:password@host:6379/0.")


def _option(key: str, text: str) -> Any:
    if key not in _OPTIONS:
        raise InputError(f'The broker\'s URL has no option "{key}". {suggest(key, _OPTIONS)}')
    read, wanted = _OPTIONS[key]
    try:
        return read(text)
    except (ValueError, KeyError, OSError, RuntimeError):
        raise InputError(f'In the broker\'s URL, {key} must be {wanted}, not "{text}".') from None


def _checked_tls(given: dict[str, Any]) -> dict[str, Any]:
    # Left to itself, kombu checks no certificate, and redis-py before version 6 no host name.
    tls = {"ssl_cert_reqs": ssl.CERT_REQUIRED, "ssl_check_hostname": True, **given}
    tls["ssl_check_hostname"] &= tls["ssl_cert_reqs"] != ssl.CERT_NONE
    # A faulty file would otherwise pass for an outage, and a locked key would ask at the terminal.
    context, what = ssl.SSLContext(ssl.PROTOCOL_TLS_CLIENT), "ssl_ca_certs"
    try:
        if "ssl_ca_certs" in tls:
            context.load_verify_locations(tls["ssl_ca_certs"])
        if tls.keys() & {"ssl_certfile", "ssl_keyfile"}:
            what = "ssl_certfile with ssl_keyfile and ssl_password"
            files = tls.get("ssl_certfile", ""), tls.get("ssl_keyfile")
            context.load_cert_chain(*files, tls.get("ssl_password", ""))
    except OSError as error:
        raise InputError(f"In the broker's URL, {what} cannot be loaded as PEM: {error}.") from None
    return tls
