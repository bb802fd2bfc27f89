"""Keeping messages in the database, so that they can be shown in any language later."""

from contextlib import suppress
from typing import Any

import orjson
from django.db import models

from railops.messages import Message, parts_of, restored

_BEFORE_PARTS = "\x1f"  # ASCII's unit separator. JSON escapes it, so the last one in a column is ours.
_CONTAINERS = (dict, list, tuple)


class MessageField(models.TextField):
    """A column that may hold a message. Its parts follow the English, so look it up by its start and never whole."""

    def get_db_prep_save(self, value: Any, connection: Any) -> Any:
        if isinstance(value, Message) or (isinstance(value, str) and _BEFORE_PARTS in value):
            value = _BEFORE_PARTS.join([value, orjson.dumps(parts_of(value)).decode()])
        return super().get_db_prep_save(value, connection)

    def from_db_value(self, value: str | None, *_: Any) -> str | None:
        if value and _BEFORE_PARTS in value:
            english, _separator, parts = value.rpartition(_BEFORE_PARTS)
            with suppress(orjson.JSONDecodeError):
                return restored(english, orjson.loads(parts))
        return value


def messages_in(document: Any) -> str:
    """JSON keeps only the English of a message. This lists the place and parts of each, to be stored beside it."""
    return orjson.dumps(_placed(document, ())).decode()


def restore_messages(document: Any, listing: str | None) -> None:
    """Undo the loss, in place. Whatever is missing or damaged stays in English."""
    with suppress(TypeError, ValueError):
        for (*path, last), parts in orjson.loads(listing) if listing else ():
            try:
                holder = document
                for step in path:
                    holder = holder[step]
                if isinstance(holder[last], str):
                    holder[last] = restored(holder[last], parts)
            except LookupError:  # a column that was not read
                continue


def _placed(value: Any, place: tuple[str | int, ...]) -> list[tuple[Any, Any]]:
    found: list[tuple[Any, Any]] = []
    for step, item in value.items() if isinstance(value, dict) else enumerate(value):
        if isinstance(item, Message):
            found.append(((*place, step), item.parts))
        elif isinstance(item, _CONTAINERS):
            found += _placed(item, (*place, step))
    return found
