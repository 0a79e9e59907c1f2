"""Keeping passwords out of the log, where a plug-in or a library may have quoted one."""

import os
import re
from urllib.parse import unquote

from tfo_service.core.addresses import BROKER_VARIABLE, DATABASE_VARIABLE

# As in `core.addresses`, a login ends at the last @, since its password may hold others.
_PLACES = (
    re.compile(r"(://[^\s:/]*:)(\S+)(?=@)"),
    re.compile(r"(password=)([^\s&]+)", re.IGNORECASE),
)
_SHORTEST = 8  # to blot a shorter one out of ordinary words would only give it away


def own_passwords() -> list[str]:
    """Those that the worker was given, both as written and decoded, the longest first."""
    found = [os.environ.get("PGPASSWORD", "")]
    for variable in DATABASE_VARIABLE, BROKER_VARIABLE, "CELERY_BROKER_URL":
        url = os.environ.get(variable, "")
        found += [match[2] for place in _PLACES for match in place.finditer(url)]
    forms = {form for password in found for form in (password, unquote(password))}
    return sorted((form for form in forms if len(form) >= _SHORTEST), key=len, reverse=True)


def hidden(text: str, passwords: list[str]) -> str:
    """The text with stars for these passwords, and for any other that stands in a URL."""
    for password in passwords:
        text = text.replace(password, "***")
    for place in _PLACES:
        text = place.sub(r"\1***", text)
    return text
