import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("layout", "0004_block_lines_and_detectors"),
        ("working", "0010_defects_by_side"),
    ]

    operations = [
        migrations.CreateModel(
            name="Outage",
            fields=[
                (
                    "station",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE,
                        primary_key=True,
                        related_name="+",
                        serialize=False,
                        to="layout.station",
                    ),
                ),
                ("at", models.DateTimeField()),
            ],
        ),
    ]
