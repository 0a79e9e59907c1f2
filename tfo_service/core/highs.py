"""How the solver HiGHS is run: quietly, on one thread, and with no limit that depends on time."""

from typing import Any

import highspy


def new_solver(**options: Any) -> Any:
    solver: Any = highspy.Highs()  # type: ignore[no-untyped-call]
    for option, value in {"output_flag": False, "threads": 1, **options}.items():
        solver.setOptionValue(option, value)
    return solver


def solve(solver: Any) -> None:
    """HiGHS keeps its first solve's threads, and refuses a later one with another number."""
    solver.resetGlobalScheduler(True)
    try:
        solver.run()
    finally:
        solver.resetGlobalScheduler(True)
