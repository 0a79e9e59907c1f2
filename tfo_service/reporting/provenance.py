"""Where a study's results came from, and what it takes to compute them again."""

import json
import re
from collections.abc import Iterator, Mapping
from typing import Any

from tfo_service.core.runs import Configuration, Definition
from tfo_service.studies.registry import is_built_in


def study_file_text(definition: Definition) -> str:
    """A study file that means the same as the stored study, with the whole model spelled out."""
    traffic = definition.traffic
    scenarios = {"count": definition.scenario_count, **traffic}
    top = {"name": definition.name, "seed": definition.seed, "tugs": definition.tugs or None}
    tables: list[tuple[str, Mapping[str, Any]]] = [
        ("", {**top, "configurations": list(definition.configurations)}),
        ("[scenarios]", {"set": traffic["set"]} if "set" in traffic else scenarios),
        ("[model]", definition.model),
        *(
            (f"[configuration.{_key(label)}]", {"planner": stored.planner, **stored.settings})
            for label, stored in _own(definition.configurations)
        ),
        *(
            (f"[[fleet.{_key(name)}]]", tug)
            for name, tugs in definition.fleets.items()
            for tug in tugs
        ),
    ]
    return "\n\n".join("\n".join([heading, *_pairs(values)]).strip() for heading, values in tables)


def _own(configurations: Mapping[str, Configuration]) -> Iterator[tuple[str, Configuration]]:

    return (item for item in configurations.items() if not is_built_in(item[0]))


def _pairs(values: Mapping[str, Any]) -> list[str]:
    """TOML has no null: such a setting is left to its default."""
    return [f"{_key(key)} = {_value(value)}" for key, value in values.items() if value is not None]


def _key(key: str) -> str:
    return key if re.fullmatch(r"[A-Za-z0-9_-]+", key) else _value(key)


def _value(value: Any) -> str:
    if isinstance(value, Mapping):
        return f"{{{', '.join(_pairs(value))}}}"
    if isinstance(value, list | tuple):
        return f"[{', '.join(map(_value, value))}]"
    return json.dumps(value, ensure_ascii=False)


def ingredients(definition: Definition, versions: list[str]) -> Iterator[tuple[str, str]]:
    """What the study file does not hold, as headings and their text."""
    yield "Computed by", ", ".join(f"tfo {version}" for version in versions) or "nothing yet"
    planners = dict.fromkeys(
        f"{c.planner} version {c.planner_version}"
        + f" ({c.planner_digest})" * bool(c.planner_digest)
        for c in definition.configurations.values()
    )
    yield "Planners", ", ".join(planners)
    traffic = definition.traffic
    if "set" in traffic:
        yield "Scenario set", f"{traffic['set']}, with the digest {traffic['digest']}"
    if ais := dict(traffic.get("ais", {})):
        ais.pop("inventory", None)  # what the import found, not what it was told
        yield "AIS files", ", ".join(ais.pop("files"))
        points = "; ".join(f"{lat}, {lon}" for lat, lon in ais.pop("route"))
        yield "Route", f"{ais.pop('route_name')}: {points}"
        yield "Import settings", ", ".join(_pairs(ais))
