import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("layout", "0004_block_lines_and_detectors"),
        ("workflow", "0001_initial"),
    ]

    operations = [
        migrations.CreateModel(
            name="Reversal",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("entry_seq", models.PositiveBigIntegerField()),
                ("edition", models.UUIDField(help_text="Of the station, whose layout the rows belong to")),
                ("at", models.DateTimeField()),
                (
                    "rows",
                    models.JSONField(
                        help_text="Each as table, id, before and after. They may hold a PN that is still secret"
                    ),
                ),
                (
                    "station",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to="layout.station",
                    ),
                ),
            ],
            options={
                "constraints": [
                    models.UniqueConstraint(fields=("station", "entry_seq"), name="one_reversal_per_entry")
                ],
            },
        ),
    ]
