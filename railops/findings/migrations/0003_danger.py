from typing import Any

from django.db import migrations, models

# Of the serious checks. Any other is 2, and a minor finding keeps the default.
DANGERS = {
    5: ("line_clear_too_soon", "into_stopped_section"),
    4: ("gate_opened_too_soon", "silent_gate", "not_cautioned", "flagged"),
    3: (
        *("in_one_register", "gate_pn_after_line_clear", "failed_gate_without_pn"),
        *("disconnection", "issued_before_points", "shunting"),
    ),
}


def rank_stored_findings(apps: Any, schema_editor: Any) -> None:
    findings = apps.get_model("findings", "Finding").objects.using(schema_editor.connection.alias)
    findings.filter(serious=True).update(danger=2)
    for danger, checks in DANGERS.items():
        findings.filter(serious=True, check_name__in=checks).update(danger=danger)


class Migration(migrations.Migration):
    dependencies = [
        ("findings", "0002_indexes"),
        ("layout", "0004_block_lines_and_detectors"),
    ]

    operations = [
        migrations.AddField(
            model_name="finding",
            name="danger",
            field=models.PositiveSmallIntegerField(
                choices=[
                    (1, "Minor"),
                    (2, "Procedure broken"),
                    (3, "Safeguard missed"),
                    (4, "Train endangered"),
                    (5, "Risk of collision"),
                ],
                default=1,
            ),
        ),
        migrations.AddField(
            model_name="finding",
            name="events",
            field=models.JSONField(default=list, help_text="The entries, runs and permissions that those faults share"),
        ),
        migrations.AddField(
            model_name="finding",
            name="parts",
            field=models.JSONField(default=list, help_text="The check and key of each fault that it has gathered"),
        ),
        migrations.RunPython(rank_stored_findings, migrations.RunPython.noop),
    ]
