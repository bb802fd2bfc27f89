import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("layout", "0001_initial"),
    ]

    operations = [
        migrations.CreateModel(
            name="Finding",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("check_name", models.CharField(max_length=40)),
                (
                    "key",
                    models.CharField(
                        help_text="The same for the same fault, however often it is found", max_length=200
                    ),
                ),
                ("title", models.CharField(max_length=200)),
                ("rule", models.CharField(max_length=200)),
                ("serious", models.BooleanField()),
                ("at", models.DateTimeField()),
                ("train", models.CharField(blank=True, max_length=24)),
                ("text", models.TextField()),
                ("entries", models.JSONField(help_text="Pairs of station code and entry number")),
                (
                    "stage",
                    models.CharField(
                        choices=[
                            ("new", "New"),
                            ("noted", "Waiting for the station"),
                            ("replied", "Waiting for the inspector"),
                            ("closed", "Closed"),
                        ],
                        default="new",
                        max_length=10,
                    ),
                ),
                (
                    "talk",
                    models.JSONField(
                        default=list, help_text="The numbers of the entries that note, answer and close it"
                    ),
                ),
                (
                    "station",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="findings", to="layout.station"
                    ),
                ),
            ],
            options={
                "indexes": [models.Index(fields=["at"], name="finding_by_time")],
                "constraints": [models.UniqueConstraint(fields=("station", "check_name", "key"), name="found_once")],
            },
        ),
    ]
