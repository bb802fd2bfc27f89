import django.db.models.deletion
from django.db import migrations, models

import railops.authorities.models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("layout", "0001_initial"),
    ]

    operations = [
        migrations.CreateModel(
            name="Authority",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("form", models.CharField(max_length=40)),
                ("serial", models.PositiveIntegerField()),
                ("train", models.CharField(max_length=24)),
                (
                    "kind",
                    models.CharField(
                        choices=[("reception", "Reception"), ("departure", "Departure"), ("shunt", "Shunt")],
                        max_length=10,
                    ),
                ),
                ("route", models.CharField(max_length=40)),
                ("also_routes", models.JSONField(default=list)),
                ("side", models.CharField(max_length=10)),
                ("line", models.CharField(max_length=40)),
                ("issued_at", models.DateTimeField()),
                ("issued_by", models.CharField(max_length=60)),
                ("entry_seq", models.PositiveBigIntegerField()),
                (
                    "code",
                    models.CharField(
                        default=railops.authorities.models.new_code,
                        help_text="For checking it with no login",
                        max_length=12,
                        unique=True,
                    ),
                ),
                ("handwritten", models.BooleanField(default=False)),
                ("frozen", models.TextField(help_text="The Document as JSON; its digest is in the register entry")),
                (
                    "status",
                    models.CharField(
                        choices=[
                            ("issued", "Issued"),
                            ("delivered", "Delivered"),
                            ("completed", "Completed"),
                            ("cancelled", "Cancelled"),
                        ],
                        default="issued",
                        max_length=10,
                    ),
                ),
                ("delivered_at", models.DateTimeField(null=True)),
                ("delivered_to", models.CharField(blank=True, max_length=200)),
                ("closed_at", models.DateTimeField(null=True)),
                ("closing_note", models.CharField(blank=True, max_length=500)),
                ("prints", models.PositiveIntegerField(default=0)),
                (
                    "station",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="authorities",
                        to="layout.station",
                    ),
                ),
            ],
            options={
                "indexes": [
                    models.Index(fields=["station", "closed_at"], name="authority_live"),
                    models.Index(fields=["station", "issued_at"], name="authority_by_time"),
                    models.Index(fields=["issued_at"], name="authority_by_time_anywhere"),
                    models.Index(fields=["train"], name="authority_by_train"),
                ],
                "constraints": [
                    models.UniqueConstraint(
                        fields=("station", "form", "serial"), name="one_serial_per_station_and_form"
                    )
                ],
            },
        ),
    ]
