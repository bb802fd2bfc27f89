"""Stored format 2: the new columns. The next step fills them, and the one after drops the old."""

import django.db.models.deletion
from django.db import migrations, models

STAGES = (
    *("asked", "given", "in_hand", "withdrawn", "cancelled", "running", "in_siding", "pushing_back"),
    *("part_arrived", "arrived", "part_returned", "returned"),
)
STOPPAGES = [
    ("danger", "obstruction danger"),
    ("divided", "a divided train"),
    ("runaway", "vehicles running away"),
    ("stranded", "a vehicle whose authority to come in was cancelled"),
]


class Migration(migrations.Migration):
    dependencies = [("working", "0003_clock_steps_and_silent_gates")]

    operations = [
        migrations.AddField(
            "passage",
            "stage",
            models.CharField(max_length=16, choices=[(stage, stage) for stage in STAGES], default="asked"),
            preserve_default=False,
        ),
        migrations.AddField(
            "passage",
            "may_foul",
            models.BooleanField(default=False, help_text="Stop and examine was signalled, which closes both lines"),
        ),
        migrations.AddField(
            "obstruction",
            "kind",
            models.CharField(max_length=10, choices=STOPPAGES, default="danger"),
            preserve_default=False,
        ),
        migrations.AddField(
            "obstruction",
            "train",
            models.CharField(max_length=24, blank=True, help_text="The one that has divided, or is stranded"),
        ),
        migrations.AddField(
            "standingtrain",
            "came_from",
            models.CharField(max_length=10, blank=True, help_text="Empty if it was only placed there"),
        ),
        migrations.AddField(
            "blockedline", "entry_seq", models.PositiveBigIntegerField(default=0), preserve_default=False
        ),
        migrations.AddField(
            "signalledmove",
            "put_back_at",
            models.DateTimeField(null=True, help_text="The signals are ON again, and the route is still held"),
        ),
        migrations.CreateModel(
            "OpenGate",
            [
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("at", models.DateTimeField()),
                (
                    "gate",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE, related_name="+", to="layout.gate"
                    ),
                ),
            ],
        ),
    ]
