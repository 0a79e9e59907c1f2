"""The templates that the report and the dashboard share. Every value in them is escaped."""

import re
from collections.abc import Sequence
from importlib.resources import files

from jinja2 import ChoiceLoader, Environment, PackageLoader, StrictUndefined
from jinja2.environment import TemplateModule
from markupsafe import Markup, escape

from tfo_service.core.rows import records_of
from tfo_service.core.runs import Definition
from tfo_service.core.sweep import Sweep
from tfo_service.reporting import study_tables, wording
from tfo_service.reporting.summary_text import main_columns, summary_tables
from tfo_service.scorecards import card_of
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
        main_columns=main_columns,
        records_of=records_of,
        wording=wording,
        scope=scope,
    )

    def words_of(study: Definition) -> TemplateModule:
        return templates.get_template(f"words_{card_of(study.model).problem}.html").module

    templates.globals["words_of"] = words_of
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


def scope(sweep: Sweep, studies: Sequence[Definition]) -> str:
    """A phrase that says how many configurations, which fleets and what scenarios a study has."""
    first = studies[0]
    kind = (
        "recorded" if "ais" in first.traffic else "imported" if "set" in first.traffic else "random"
    )
    count = wording.scenario_count(study.scenario_count for study in studies)
    swept = f"A sweep of {len(studies):,} studies over {wording.listed(sweep.keys.values())}: "
    return (
        f"{swept * bool(sweep.keys)}{wording.counted(len(first.configurations), 'configuration')} "
        f"with {wording.fleets_in_words(list(first.all_fleets()))}, on "
        f"{count.replace('scenario', f'{kind} scenario')}"
    )
