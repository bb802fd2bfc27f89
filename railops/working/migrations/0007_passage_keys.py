"""SQLite forgets the last key of a table that it rebuilds. The register names passages that are long over."""

from typing import Any

from django.db import migrations
from django.db.models import Max


def keep_keys_unused(apps: Any, editor: Any) -> None:
    last = apps.get_model("register", "Entry").objects.aggregate(last=Max("passage"))["last"]
    if last and editor.connection.vendor == "sqlite":
        editor.execute("DELETE FROM sqlite_sequence WHERE name = 'working_passage'")
        editor.execute("INSERT INTO sqlite_sequence VALUES ('working_passage', %s)", [last])


class Migration(migrations.Migration):
    dependencies = [("working", "0006_interlocking_constraints")]

    operations = [migrations.RunPython(keep_keys_unused)]
