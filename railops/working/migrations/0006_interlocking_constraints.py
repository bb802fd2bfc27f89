from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("layout", "0002_failures_and_cautions"),
        ("working", "0005_interlocking_values"),
    ]

    operations = [
        migrations.RemoveField(
            model_name="hold",
            name="authority",
        ),
        migrations.RemoveField(
            model_name="hold",
            name="gate",
        ),
        migrations.RemoveField(
            model_name="hold",
            name="line",
        ),
        migrations.RemoveField(
            model_name="hold",
            name="point",
        ),
        migrations.RemoveField(
            model_name="hold",
            name="shunting_towards",
        ),
        migrations.RemoveField(
            model_name="hold",
            name="track",
        ),
        migrations.RemoveConstraint(
            model_name="passage",
            name="one_line_clear_per_track",
        ),
        migrations.RemoveConstraint(
            model_name="standingtrain",
            name="a_train_stands_on_one_line",
        ),
        migrations.RemoveField(
            model_name="obstruction",
            name="either_end",
        ),
        migrations.RemoveField(
            model_name="passage",
            name="arrived_at",
        ),
        migrations.RemoveField(
            model_name="passage",
            name="cancelled_at",
        ),
        migrations.RemoveField(
            model_name="passage",
            name="complete",
        ),
        migrations.RemoveField(
            model_name="passage",
            name="returned_at",
        ),
        migrations.RemoveField(
            model_name="passage",
            name="withdrawn",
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
                    ("put_back_acknowledged", "The Loco Pilot has acknowledged that the Starter is put back"),
                ],
                max_length=40,
            ),
        ),
        migrations.AddConstraint(
            model_name="passage",
            constraint=models.UniqueConstraint(
                condition=models.Q(("stage__in", ["given", "in_hand"])),
                fields=("track",),
                name="one_unused_line_clear_per_track",
            ),
        ),
        migrations.DeleteModel(
            name="Hold",
        ),
    ]
