"""Server addresses as people write them. Nothing here puts a password in a message."""

import re
from urllib.parse import quote, unquote

DATABASE_VARIABLE = "TFO_DATABASE_URL"
BROKER_VARIABLE = "TFO_BROKER_URL"

# The login is matched greedily, so that a password may hold an unescaped @ or /.
_URL = re.compile(r"(?P<scheme>[A-Za-z][\w+.-]*)://(?:(?P<login>.*)@)?(?P<place>.*)", re.DOTALL)
# Where the options surely have begun: at a password, or after a host and a database.
_OPTIONS = re.compile(r"(?=[?&]\w*password=)|(@|://)([\w.,-]|:\d)*/[\w.-]*(?=\?[a-z_]{3,}=)")


def scheme_of(url: str) -> str | None:
    """The URL's scheme in lower case, or None if the text is not a URL."""
    match = _URL.fullmatch(url)
    return match["scheme"].lower() if match else None


def _split(url: str) -> tuple[str, str | None, str]:
    """The scheme, the login and the rest. The login ends at the last @, so it may hold others."""
    # An @ in an option must not be taken for the end of the login.
    options = _OPTIONS.search(url)
    cut = options.end() if options else len(url)
    match = _URL.fullmatch(url[:cut])
    if not match:
        raise ValueError("not a URL")
    return match["scheme"].lower(), match["login"], match["place"] + url[cut:]


def escaped(url: str) -> str:
    """The same address with its user and password percent-encoded, whether they were or not."""
    scheme, login, place = _split(url)
    place = place.replace("@", "%40")  # in an option
    if login is None:
        return f"{scheme}://{place}"
    parts = (quote(_unescaped(part), safe="") for part in login.split(":", 1))
    return f"{scheme}://{':'.join(parts)}@{place}"


def _unescaped(text: str) -> str:
    if re.search("%(?![0-9A-Fa-f]{2})", text):  # a % that starts no escape: the text is not encoded
        return text
    try:
        return unquote(text, errors="strict")
    except UnicodeDecodeError:
        return text


def shown(url: str) -> str:
    """The address without its login and options."""
    scheme, _, place = _split(url)
    return f"{scheme}://{place.partition('?')[0]}"
