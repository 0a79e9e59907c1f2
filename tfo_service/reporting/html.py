"""The templates that the report and the dashboard share. Every value in them is escaped."""

import re
from importlib.resources import files

from jinja2 import ChoiceLoader, Environment, PackageLoader, StrictUndefined
from markupsafe import Markup, escape

from tfo_service.core.runs import Definition
from tfo_service.reporting import study_tables, wording
from tfo_service.reporting.summary_text import summary_tables
from tfo_service.version import __version__

PACKAGE = "tfo_service.reporting"
_SHORT_NAME = re.compile(r"(?=.*-).{1,24}")  # a word with a hyphen, of at most 24 characters


def environment(*packages: str) -> Environment:
    """A Jinja environment with the shared templates, and those of these packages too."""
    loaders = [PackageLoader(package) for package in (*packages, PACKAGE)]
    templates = Environment(
        loader=ChoiceLoader(loaders),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    templates.globals.update(
        version=__version__,
        tables=study_tables,
        summary_tables=summary_tables,
        wording=wording,
        scope=scope,
    )
    templates.filters["unbroken"] = _unbroken
    return templates


def _unbroken(text: str) -> Markup:
    """A line would otherwise break at a hyphen in a name such as f2-e1-r50."""
    return Markup(" ").join(
        Markup('<span class="whole">{}</span>').format(word)
        if _SHORT_NAME.fullmatch(word)
        else escape(word)
        for word in text.split(" ")
    )


def style_sheet() -> str:
    return files(PACKAGE).joinpath("static/style.css").read_text("utf-8")


def scope(definition: Definition) -> str:
    """A phrase that says how many configurations, which fleets and what scenarios a study has."""
    traffic = definition.traffic
    kind = "recorded" if "ais" in traffic else "imported" if "set" in traffic else "random"
    return (
        f"{wording.counted(len(definition.configurations), 'configuration')} with "
        f"{wording.fleets_in_words(list(definition.all_fleets()))}, on "
        f"{wording.counted(definition.scenario_count, f'{kind} scenario')}"
    )
