"""What a study's settings are, where its results came from, and how to compute them again."""

import json
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from tfo_service.core.rows import Table
from tfo_service.core.runs import Definition
from tfo_service.core.sweep import Sweep, as_text, unique
from tfo_service.core.text import toml_key
from tfo_service.reporting.sea_provenance import DIGESTS, Tables, digests_of, put_at_sea
from tfo_service.studies.registry import is_built_in


def _tables(study: Definition, *, whole: bool = False) -> Tables:
    """If `whole`, it also has what no file says: built-in settings, versions and digests."""
    traffic, count = study.traffic, study.stop.most if study.stop else study.scenario_count
    top = {"seed": study.seed, "tugs": study.tugs or None}
    tables: Tables = {
        (): top
        | {"configurations": [*study.configurations], "heuristics": [*study.heuristics] or None},
        ("scenarios",): {"set": traffic["set"]}
        if "set" in traffic
        else {"count": count, **traffic},
        ("model",): dict(study.model),
    }
    if "sea" in study.model:
        put_at_sea(tables, study, whole=whole)
    if study.stop:
        tables["stop",] = {"metric": study.stop.metric, "precision": study.stop.precision}
    for label, stored in study.configurations.items():
        if whole or not is_built_in(label):
            identity = (
                {"version": stored.planner_version, "digest": stored.planner_digest}
                if whole
                else {}
            )
            tables["configuration", label] = {
                "planner": stored.planner,
                **stored.settings,
                **identity,
            }
    for name, tugs in study.fleets.items():
        tables |= {("fleet", name, str(n)): dict(tug) for n, tug in enumerate(tugs, start=1)}
    if whole:
        tables[()]["fleets"] = [
            f"{name} ({len(tugs)})" for name, tugs in study.fleets.items()
        ] or None
        tables["scenarios",] |= {"count": count, "digest": traffic.get("digest")}
        for name, own in study.heuristics.items():
            tables["heuristic", name] = {"version": own.version, "digest": own.source_digest}
    return tables


def study_file_text(sweep: Sweep, studies: Sequence[Definition]) -> str:
    """A study file that means the same as the stored study or sweep, with the whole model."""
    each = [_tables(study) for study in studies]
    blocks = []
    for path, values in each[0].items():
        # What varies comes from [sweep], as a route's length does from the route.
        shared = {
            key: value
            for key, value in values.items()
            if not path or all(other.get(path, values).get(key) == value for other in each)
        }
        heading = ".".join(map(toml_key, path[:2]))
        heading = f"[[{heading}]]" if len(path) > 2 else f"[{heading}]"
        blocks.append([heading if path else f"name = {_value(sweep.name)}", *toml_pairs(shared)])
    if sweep.keys:
        lines = (f"{_swept_key(key)} = {_value(values)}" for key, values in sweep.values.items())
        blocks.append(["[sweep]", *lines])
    return "\n\n".join(map("\n".join, blocks))


def _swept_key(key: str) -> str:
    return ".".join(map(toml_key, key.split(".")))


def settings_table(sweep: Sweep, studies: Sequence[Definition]) -> Table:
    """A row for each setting, as text. One that varies in a sweep has its values, with commas."""
    settings = {key: _texts(values) for key, values in sweep.values.items()}
    rows = [(key, text, True) for key, text in settings.items()]
    for path, values in _merged([_tables(study) for study in studies]).items():
        own = {".".join((*path, key)): text for key, text in values.items()}
        rows += [(key, text, False) for key, text in own.items() if text and key not in settings]
    return Table(("setting", "value", "is_swept"), rows)


def differences_table(ours: Sequence[Definition], theirs: Sequence[Definition]) -> Table:
    """A row for each setting that differs, with its two values as text, or None if it is unset.

    A configuration, fleet or heuristic that only one side has shows in the list of them alone.
    """
    a, b = (_merged([_tables(study, whole=True) for study in side]) for side in (ours, theirs))
    rows = [
        (".".join((*path, key)), first, second)
        for path in {**a, **b}
        if len(path) < 2 or (path in a and path in b)
        for key in {**a.get(path, {}), **b.get(path, {})}
        if (first := a.get(path, {}).get(key) or None)
        != (second := b.get(path, {}).get(key) or None)
    ]
    return Table(("setting", "a", "b"), rows)


def _merged(each: Sequence[Tables]) -> dict[tuple[str, ...], dict[str, str]]:
    values: dict[tuple[str, ...], dict[str, list[Any]]] = {}
    for tables in each:
        for path, table in tables.items():
            own = values.setdefault(path, {})
            for key, value in table.items():
                own.setdefault(key, []).extend([value] * (value is not None))
    return {path: {k: _texts(v) for k, v in table.items()} for path, table in values.items()}


def _texts(values: Sequence[Any]) -> str:
    return ", ".join(
        _value(v) if isinstance(v, list | tuple) else as_text(v) for v in unique(values)
    )


def toml_pairs(values: Mapping[str, Any]) -> list[str]:
    """TOML has no null: such a setting is left to its default."""
    return [
        f"{toml_key(key)} = {_value(value)}" for key, value in values.items() if value is not None
    ]


def _value(value: Any) -> str:
    if isinstance(value, Mapping):
        return f"{{{', '.join(toml_pairs(value))}}}"
    if isinstance(value, list | tuple):
        return f"[{', '.join(map(_value, value))}]"
    return json.dumps(value, ensure_ascii=False)


def ingredients(studies: Sequence[Definition], versions: list[str]) -> Iterator[tuple[str, str]]:
    """What the study file does not hold, as headings and their text."""
    definition = studies[0]
    yield "Computed by", ", ".join(f"tfo {version}" for version in versions) or "nothing yet"
    planners = dict.fromkeys(
        f"{c.planner} version {c.planner_version}"
        + f" ({c.planner_digest})" * bool(c.planner_digest)
        for c in definition.configurations.values()
    )
    yield "Planners", ", ".join(planners)
    if own := definition.heuristics.values():
        yield (
            "Heuristics",
            ", ".join(f"{h.name} version {h.version} ({h.source_digest})" for h in own),
        )
    if "sea" in definition.model:
        yield from _ingredients_at_sea(studies)
    traffic = definition.traffic
    if "set" in traffic:
        yield "Scenario set", f"{traffic['set']}, with the digest {traffic['digest']}"
    if ais := dict(traffic.get("ais", {})):
        ais.pop("inventory", None)  # what the import found, not what it was told
        yield "AIS files", ", ".join(ais.pop("files"))
        points = "; ".join(f"{lat}, {lon}" for lat, lon in ais.pop("route"))
        yield "Route", f"{ais.pop('route_name')}: {points}"
        yield "Import settings", ", ".join(toml_pairs(ais))


def _ingredients_at_sea(studies: Sequence[Definition]) -> Iterator[tuple[str, str]]:
    yield "Model at sea", f"version {studies[0].model['sea']['version']}"
    each = [digests_of(study) for study in studies]
    for key, heading in DIGESTS.items():
        if digests := dict.fromkeys(own[key] for own in each if key in own):
            yield f"{heading}, by digest", ", ".join(digests)
