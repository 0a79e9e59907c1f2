"""The forms that a worker's log can take."""

import os
from enum import StrEnum

from tfo_service.errors import InputError

LOG_FORMAT_VARIABLE = "TFO_LOG_FORMAT"


class LogFormat(StrEnum):
    text = "text"
    json = "json"


def log_format() -> LogFormat:
    """The one that the environment asks for, or else text."""
    given = os.environ.get(LOG_FORMAT_VARIABLE) or LogFormat.text
    try:
        return LogFormat(given)
    except ValueError:
        raise InputError(f'{LOG_FORMAT_VARIABLE} must be text or json, not "{given}".') from None
