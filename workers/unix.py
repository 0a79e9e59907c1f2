"""What a worker needs of the system. It is checked before Celery is loaded."""

import os

from tfo_service.errors import TfoError


def require_unix() -> None:
    if not (hasattr(os, "fork") and hasattr(os, "register_at_fork")):
        raise TfoError(
            "A worker needs Linux or macOS, because Celery does not support this system. "
            'Use "tfo run" here, or start the worker under WSL or Docker.'
        )
