"""Writes docs/reference/python.md from the docstrings: python -m tests.support.python_reference"""

import ast
import inspect
from itertools import pairwise
from pathlib import Path

import tfo_service as tfo
from tfo_service.readers.ais.inventory import Inventory
from tfo_service.reporting.figures.figure import Figure
from tfo_service.store.progress import Progress
from tfo_service.studies.merge import Merged

PAGE = Path(__file__).parents[2] / "docs/reference/python.md"
GROUPS = {
    "Studies": "Database Study Bases Error InputError",
    "AIS reports and advice": "read_ais inspect_ais example_ais advise Advice",
    "Weather and drift": "inspect_weather drift Drift",
    "Single runs": "simulate Run lower_bound random_scenario Scenario Tanker Model Tug",
    "Planners": "Static Rhga Dp Mip list_planners Planner Patrol Forecast",
    "Planners at sea": "SeaDp SeaRhga SeaPlanner SeaPatrol SeaForecast",
    "Heuristics": "Heuristic Alarms SeaAlarms",
    "Shortcuts": "read_view compare study_figure run_figure",
}
RETURNED = Figure, Progress, Inventory, Merged
_OPENING = """# Python

These are the public names of `tfo_service`. Anything that is not listed here may change without
notice. [Run studies from Python](../how-to/python.md) shows them in use.

<!-- Generated from the docstrings by: python -m tests.support.python_reference -->"""


def page():
    groups = {
        title: [(n, getattr(tfo, n)) for n in names.split()] for title, names in GROUPS.items()
    }
    groups["What methods return"] = [(kind.__name__, kind) for kind in RETURNED]
    parts = [_OPENING, "| Group | Names |\n|---|---|"]
    for title, members in groups.items():
        links = ", ".join(f"[`{name}`](#{name.lower()})" for name, _ in members)
        parts[1] += f"\n| {title} | {links} |"
        parts += [f"## {title}", *(part for member in members for part in _entry(*member))]
    return "\n\n".join(parts) + "\n"


def _entry(name, value):
    yield f"### {name}"
    if inspect.isfunction(value) or value is tfo.Database:
        yield _signature(f"tfo.{name}", value)
    yield _text(value)
    if not isinstance(value, type):
        return
    if fields := _fields(value):
        yield "\n".join(["| Field | Default | Meaning |", "|---|---|---|", *fields.values()])
    if value in (tfo.Static, tfo.Rhga, tfo.Dp, tfo.Mip, tfo.SeaDp, tfo.SeaRhga):
        return  # their methods are those of their base class
    members = {k: v for base in _own_bases(value) for k, v in vars(base).items() if k[0] != "_"}
    for key, member in members.items():
        if isinstance(member, property):
            yield from (f"#### {name}.{key}", _text(member))
        elif inspect.isfunction(member):
            yield from (f"#### {name}.{key}", _signature(key, member), _text(member))


def _text(value):
    assert value.__doc__, f"{value} has no docstring"
    return inspect.cleandoc(value.__doc__)


def _own_bases(kind):
    return [base for base in kind.__mro__[::-1] if base.__module__.startswith("tfo_service")]


def _signature(name, function):
    signature = inspect.signature(function)
    bare = [
        p.replace(annotation=p.empty) for p in signature.parameters.values() if p.name != "self"
    ]
    text = str(inspect.Signature(bare)).replace(repr(tfo.Model()), "Model()").replace("'", '"')
    return f"```python\n{name}{text}\n```"


def _fields(kind):
    """A field's meaning is the string that follows it in the source."""
    rows, settings = {}, getattr(kind, "model_fields", {})
    for base in _own_bases(kind):
        body = ast.parse(inspect.getsource(base)).body[0].body
        for node, after in pairwise([*body, None]):
            if isinstance(node, ast.AnnAssign) and (name := node.target.id)[0] != "_":
                is_class_wide = "ClassVar" in ast.unparse(node.annotation)
                if is_class_wide and kind is not tfo.Planner:
                    continue
                assert isinstance(after, ast.Expr), f"{kind.__name__}.{name} is not explained"
                default = ast.unparse(node.value) if isinstance(node.value, ast.Constant) else ""
                if name in settings:
                    default = repr(settings[name].default).replace("'", '"')
                meaning = " ".join(after.value.value.split())
                rows[name] = f"| `{name}` | {default and f'`{default}`'} | {meaning} |"
    return rows


if __name__ == "__main__":
    PAGE.write_text(page(), "utf-8")
