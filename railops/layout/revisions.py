"""The layout in force as it was written, and how another would differ from it."""

from collections.abc import Iterator, Mapping
from functools import lru_cache
from typing import Any

from railops import words
from railops.files.yaml_file import YamlFile
from railops.layout.models import LayoutRevision
from railops.layout.spec import TRAILING_FIRST, LayoutSpec
from railops.messages import in_sense, join, msg
from railops.vocabulary import with_block_line

# The keys whose value is a list of named things, and what one of those things is called.
_ITEM_OF_LIST = {
    "stations": msg("station {code}"),
    "sections": msg("section {code}"),
    "lines": msg("line {code}"),
    "gates": msg("gate {code}"),
    "routes": msg("route {code}"),
    "sidings": msg("siding {code}"),
}

Path = tuple[str, ...]  # such as ("station GT", "line 5")


def latest_revision() -> LayoutRevision | None:
    return LayoutRevision.objects.order_by("pk").last()


def layout_in_force() -> LayoutSpec | None:
    return _parsed(revision.text) if (revision := latest_revision()) else None


@lru_cache(maxsize=2)
def _parsed(text: str) -> LayoutSpec:
    return YamlFile(text.encode(), msg("the layout in force")).read(LayoutSpec)


def differences(old: LayoutSpec | None, new: LayoutSpec) -> list[str]:
    """A sentence for each thing that `new` adds, removes or changes."""
    after = new.model_dump(mode="json", by_alias=True)
    before = old.model_dump(mode="json", by_alias=True) if old else after | {"stations": [], "sections": []}
    return list(_differences(before, after, path=()))


def _differences(old: Mapping[str, Any], new: Mapping[str, Any], path: Path) -> Iterator[str]:
    for key, value in new.items():
        # A route's `gates` is only a list of codes.
        if key in _ITEM_OF_LIST and all(isinstance(item, dict) for item in (*value, *old[key])):
            before, after = _by_name(old[key]), _by_name(value)
            for name in before | after:
                item = (*path, _ITEM_OF_LIST[key].filled(code=name))
                if name in before and name in after:
                    yield from _differences(before[name], after[name], item)
                else:
                    yield _adds(item) if name in after else _removes(item)
        elif key == "plan":
            yield from _plan_differences(old[key], value, path)
        elif value != old[key]:
            setting = join(", ", (*path, msg("order of points") if key == TRAILING_FIRST else key))
            yield msg("Changes {setting} from {old} to {new}", setting=setting, old=_shown(old[key]), new=_shown(value))


def _plan_differences(old: list[list[str]], new: list[list[str]], path: Path) -> Iterator[str]:
    def path_of(row: list[str]) -> Path:
        return *path, msg("plan row [{row}]", row=", ".join(row))

    yield from (_removes(path_of(row)) for row in old if row not in new)
    yield from (_adds(path_of(row)) for row in new if row not in old)
    if new != old and sorted(new) == sorted(old):
        yield msg("Changes {station}, the order of the plan's rows", station=join(", ", path))


def _adds(path: Path) -> str:
    return msg("Adds {item}", item=join(", ", path))


def _removes(path: Path) -> str:
    return msg("Removes {item}", item=join(", ", path))


def _by_name(items: list[dict[str, Any]]) -> dict[str, dict[str, Any]]:
    return {item.get("code") or item.get("id") or _section_name(item): item for item in items}


def _section_name(section: dict[str, Any]) -> str:
    return with_block_line("-".join(section["ends"]), section["block_line"])


def _shown(value: Any) -> str:
    if isinstance(value, bool):
        return msg("yes") if value else msg("no")
    if isinstance(value, dict):
        value = [join(" ", (key, _shown(item))) for key, item in value.items() if item]
    text = words.listed(value) if isinstance(value, list) else str(value or "")
    return text or in_sense("an empty setting", "none")
