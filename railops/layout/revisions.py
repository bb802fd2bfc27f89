"""The layout in force as it was written, and how another would differ from it."""

from collections.abc import Iterator, Mapping
from functools import lru_cache
from typing import Any

from railops import words
from railops.files.yaml_file import YamlFile
from railops.layout.models import LayoutRevision
from railops.layout.spec import LayoutSpec
from railops.messages import msg
from railops.vocabulary import with_block_line

_LISTS = {"stations": "station", "sections": "section", "lines": "line", "gates": "gate", "routes": "route"}
_LISTS |= {"sidings": "siding"}


def latest_revision() -> LayoutRevision | None:
    return LayoutRevision.objects.order_by("pk").last()


def layout_in_force() -> LayoutSpec | None:
    return _parsed(revision.text) if (revision := latest_revision()) else None


@lru_cache(maxsize=2)
def _parsed(text: str) -> LayoutSpec:
    return YamlFile(text.encode(), msg("the layout in force")).read(LayoutSpec)


def differences(old: LayoutSpec | None, new: LayoutSpec) -> list[str]:
    after = new.model_dump(mode="json", by_alias=True)
    before = old.model_dump(mode="json", by_alias=True) if old else after | {"stations": [], "sections": []}
    return list(_differences(before, after, ""))


def _differences(old: Mapping[str, Any], new: Mapping[str, Any], place: str) -> Iterator[str]:
    for key, value in new.items():
        if key in _LISTS and all(isinstance(item, dict) for item in (*value, *old[key])):
            before, after = _by_name(old[key]), _by_name(value)
            for name in before | after:
                thing = f"{place}{_LISTS[key]} {name}"
                if name in before and name in after:
                    yield from _differences(before[name], after[name], f"{thing}, ")
                else:
                    yield f"{'Adds' if name in after else 'Removes'} {thing}"
        elif key == "plan":
            yield from (
                msg("Removes {place}plan row [{row}]", place=place, row=", ".join(row))
                for row in old[key]
                if row not in value
            )
            yield from (
                msg("Adds {place}plan row [{row}]", place=place, row=", ".join(row))
                for row in value
                if row not in old[key]
            )
            if value != old[key] and sorted(value) == sorted(old[key]):
                yield msg("Changes {place}the order of the plan's rows", place=place)
        elif value != old[key]:
            name = msg("order of points") if key.startswith("$") else key
            yield msg(
                "Changes {place}{name} from {shown} to {shown_2}",
                place=place,
                name=name,
                shown=_shown(old[key]),
                shown_2=_shown(value),
            )


def _by_name(items: list[dict[str, Any]]) -> dict[str, dict[str, Any]]:
    return {item.get("code") or item.get("id") or _section_name(item): item for item in items}


def _section_name(section: dict[str, Any]) -> str:
    return with_block_line("-".join(section["ends"]), section["block_line"])


def _shown(value: Any) -> str:
    if isinstance(value, dict):
        value = [f"{name} {_shown(item)}" for name, item in value.items() if item]
    if isinstance(value, bool):
        return "yes" if value else "no"
    return (words.listed(value) if isinstance(value, list) else str(value or "")) or "none"
