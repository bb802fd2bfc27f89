from typing import Any

import django.db.models.deletion
from django.db import migrations, models


def acknowledgements(apps: Any, _: Any) -> None:
    defects = apps.get_model("working", "Defect").objects
    for pk, side in defects.filter(acknowledged=True).exclude(approach=None).values_list("pk", "approach__code"):
        defects.filter(pk=pk).update(acknowledged_by=[side])


class Migration(migrations.Migration):
    dependencies = [
        ("layout", "0004_block_lines_and_detectors"),
        ("working", "0008_overlaps_and_restrictions"),
    ]

    operations = [
        migrations.CreateModel(
            name="SidingKey",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("train", models.CharField(max_length=24)),
            ],
        ),
        migrations.RemoveConstraint(
            model_name="heardnumber",
            name="one_heard_number",
        ),
        migrations.AddField(
            model_name="defect",
            name="acknowledged_by",
            field=models.JSONField(default=list, help_text="Each side whose station has answered the advice"),
        ),
        migrations.AddField(
            model_name="defect",
            name="reset_asked_at",
            field=models.DateTimeField(null=True),
        ),
        migrations.AddField(
            model_name="defect",
            name="reset_pn",
            field=models.PositiveSmallIntegerField(
                help_text="Secret from the far end until it is read back", null=True
            ),
        ),
        migrations.AddField(
            model_name="heardnumber",
            name="block_line",
            field=models.CharField(blank=True, max_length=10),
        ),
        migrations.AlterField(
            model_name="confirmation",
            name="item",
            field=models.CharField(
                choices=[
                    ("train_stopped", "The train is at a stand"),
                    ("line_clear_to_stop", "The line is clear up to where the train must stop"),
                    ("signals_on", "The reception signals are ON and will be kept ON"),
                    ("conflicting_moves_stopped", "Every conflicting movement has been stopped"),
                    ("stop_hand_signal", "A stop hand signal stands 45 m or more short of the obstruction"),
                    ("shunt_signal_off", "The shunt signal for the route is OFF"),
                    ("tail_lamp", "The last vehicle carries a tail lamp or board"),
                    ("train_at_outer", "The approaching train is at a dead stand at the Outer, as you saw yourself"),
                    ("daylight", "It is daylight, and the weather is clear"),
                    ("outer_in_sight", "The Outer can be seen from the office"),
                    ("points_inspected", "You have yourself seen the points set, clamped and padlocked"),
                    ("hand_signaller", "A hand signaller is at the foot of the signal"),
                    ("warned_in_rear", "The station in rear has acknowledged the defect, and will warn this train"),
                    ("ready_to_start", "The train is at a stand, has no shunting left, and is ready to start"),
                    ("work_permission", "The official in charge of the disconnection permits it, on your memo"),
                    ("track_seen_clear", "The track whose circuit or axle counter has failed is seen to be clear"),
                    ("put_back_acknowledged", "The Loco Pilot has acknowledged that the Starter is put back"),
                ],
                max_length=40,
            ),
        ),
        migrations.AlterField(
            model_name="defect",
            name="kind",
            field=models.CharField(
                choices=[
                    ("signal", "Signal"),
                    ("point", "Point"),
                    ("gate", "Gate"),
                    ("instrument", "Instrument"),
                    ("distant", "Distant"),
                    ("circuit", "Track Circuit"),
                    ("counter", "Axle Counter"),
                ],
                max_length=10,
            ),
        ),
        migrations.AlterField(
            model_name="defect",
            name="section",
            field=models.ForeignKey(
                help_text="Of an instrument, axle counter or gate",
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="layout.blocksection",
            ),
        ),
        migrations.AlterField(
            model_name="restriction",
            name="met_by",
            field=models.JSONField(
                default=list, help_text="For that, or a gate: each section and direction whose trains may meet it"
            ),
        ),
        migrations.AddConstraint(
            model_name="heardnumber",
            constraint=models.UniqueConstraint(fields=("station", "neighbour", "block_line"), name="one_heard_number"),
        ),
        migrations.AddField(
            model_name="sidingkey",
            name="siding",
            field=models.OneToOneField(
                on_delete=django.db.models.deletion.PROTECT, related_name="+", to="layout.siding"
            ),
        ),
        migrations.AddField(
            model_name="sidingkey",
            name="station",
            field=models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name="+", to="layout.station"),
        ),
        migrations.AddField(
            model_name="sidingkey",
            name="track",
            field=models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name="+", to="layout.track"),
        ),
        migrations.RunPython(acknowledgements),
    ]
