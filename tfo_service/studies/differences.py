"""Whether two definitions can be one study."""

import json
from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

from tfo_service.core.runs import Definition, Point

_LONGEST = 120  # which leaves out the digests of land and weather, and the points of lanes


def differences(stored: Definition, given: Definition) -> list[str]:
    """What `given` would change in the meaning of results that are stored, one line each."""
    lines = [
        *_changed("", {"seed": stored.seed}, {"seed": given.seed}),
        *_changed_model(stored.model, given.model),
        *_changed_traffic(stored.traffic, given.traffic),
        *_changed_sweep(stored.point, given.point),
    ]
    for label, new in given.configurations.items():
        # A label that is not stored yet is compared with itself, since a study may grow.
        old, section = stored.configurations.get(label, new), f"[configuration.{label}] "
        if old.planner != new.planner:
            lines += _changed(section, {"planner": old.planner}, {"planner": new.planner})
            continue
        versions = ({"planner's version": c.planner_version} for c in (old, new))
        lines += _changed(section, *versions)
        if old.planner_digest != new.planner_digest:
            lines.append(f'{section}the source or solver of planner "{new.planner}" has changed')
        lines += _changed(section, old.settings, new.settings)
    for name, tugs in given.fleets.items():
        old_tugs, section = stored.fleets.get(name, tugs), f"[[fleet.{name}]] "
        lines += _changed(section, {"tugs": len(old_tugs)}, {"tugs": len(tugs)})
        for number, pair in enumerate(zip(old_tugs, tugs, strict=False), start=1):
            lines += _changed(f"{section}tug {number}, ", *pair)
    for name, own in given.heuristics.items():
        if stored.heuristics.get(name, own) != own:
            lines.append(
                f'heuristic "{name}" has changed. To score the study anew by it, run "tfo score" '
                "with --replace"
            )
    return lines


def _changed_model(stored: Mapping[str, Any], given: Mapping[str, Any]) -> Iterator[str]:
    old, new = stored.get("sea"), given.get("sea")
    yield from _changed("[model] ", {**stored, "sea": None}, {**given, "sea": None})
    if old and new:
        yield from _changed("[sea] ", {**old, "drift": None}, {**new, "drift": None})
        yield from _changed("[drift] ", old["drift"], new["drift"])
    elif old or new:
        yield f"[sea]: only the {'stored' if old else 'given'} study has it"


def _changed_sweep(stored: Point | None, given: Point | None) -> Iterator[str]:
    old, new = (
        f'"{point.sweep}" over {", ".join(point.values)}' if point else "none"
        for point in (stored, given)
    )
    if old != new:
        yield f"[sweep]: stored {old}, given {new}"


def _changed_traffic(stored: Mapping[str, Any], given: Mapping[str, Any]) -> Iterator[str]:
    if "set" not in stored and "set" not in given:
        yield from _changed("[scenarios] ", stored, given)
    elif stored.get("digest") != given.get("digest"):
        old, new = (f'set "{t["set"]}"' if "set" in t else "random" for t in (stored, given))
        yield f"[scenarios]: stored {old}, given {new}{' with other content' * (old == new)}"


def _changed(section: str, stored: Mapping[str, Any], given: Mapping[str, Any]) -> Iterator[str]:
    for key in {**stored, **given}:
        if stored.get(key) != given.get(key):
            old, new = (json.dumps(values.get(key)) for values in (stored, given))
            values = f"stored {old.removesuffix('.0')}, given {new.removesuffix('.0')}"
            is_opaque = section in ("[sea] ", "[scenarios] ") and len(values) > _LONGEST
            yield f"{section}{key}: {'the content differs' if is_opaque else values}"


def union(stored: Definition, given: Definition) -> Definition:
    """The stored definition, grown by what the given one has more of.

    The given rule for stopping holds. With none, the stored one holds unless scenarios are added.
    """
    is_longer = given.scenario_count > stored.scenario_count
    return replace(
        stored,
        scenario_count=max(stored.scenario_count, given.scenario_count),
        configurations={**stored.configurations, **given.configurations},
        tugs=tuple(sorted({*stored.tugs, *given.tugs})),
        fleets={**stored.fleets, **given.fleets},
        heuristics={**stored.heuristics, **given.heuristics},
        stop=given.stop or (None if is_longer else stored.stop),
    )
