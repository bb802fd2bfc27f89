"""Copying every table from one database to another of either kind, keys and all."""

from collections.abc import Iterator
from itertools import islice
from typing import Any

from django.apps import apps
from django.db import connections
from django.db.models import AutoField, Model

from railops.backends.keys import last_key, set_last_key

BATCH = 1000


def railops_models() -> list[type[Model]]:
    """The tables to copy. Sign-ins, Django's own tables and whatever the database derives itself are left out."""
    return [model for model in apps.get_models(include_auto_created=True) if _is_ours(model)]


def _is_ours(model: type[Model]) -> bool:
    return model._meta.app_config.name.startswith("railops") and model._meta.managed and not model._meta.proxy


def copy_tables(source: str, target: str) -> None:
    """Between two aliases. The caller holds a transaction on each, so the order of the tables does not matter."""
    for model in railops_models():
        rows: Iterator[Any] = model._base_manager.using(source).order_by("pk").iterator(BATCH)
        while batch := list(islice(rows, BATCH)):
            model._base_manager.using(target).bulk_create(batch)
        # Entries name passages and restrictions that have since been deleted, so no key may be used again.
        if isinstance(model._meta.pk, AutoField) and (last := last_key(connections[source], model._meta.db_table)):
            set_last_key(connections[target], model._meta.db_table, last)
