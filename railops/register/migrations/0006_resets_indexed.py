from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("layout", "0004_block_lines_and_detectors"),
        ("register", "0005_sheet_by_state"),
    ]

    operations = [
        migrations.RemoveIndex(
            model_name="entry",
            name="seldom_by_time",
        ),
        migrations.RemoveIndex(
            model_name="entry",
            name="seldom_by_station",
        ),
        migrations.RemoveIndex(
            model_name="entry",
            name="seldom_by_train",
        ),
        migrations.AddIndex(
            model_name="entry",
            index=models.Index(
                condition=models.Q(
                    ("action", "record_failure"),
                    ("action", "gate_not_answering"),
                    ("action", "report_failure"),
                    ("action", "acknowledge_failure"),
                    ("action", "restore_failure"),
                    ("action", "record_track_safe"),
                    ("action", "record_joint_test"),
                    ("action", "reconnect"),
                    ("action", "reset_axle_counter"),
                    ("action", "agree_reset"),
                    ("action", "issue"),
                    ("action", "impose_restriction"),
                    ("action", "acknowledge_restriction"),
                    ("action", "remove_restriction"),
                    ("action", "bring_forward_restrictions"),
                    _connector="OR",
                ),
                fields=["at"],
                name="seldom_by_time",
            ),
        ),
        migrations.AddIndex(
            model_name="entry",
            index=models.Index(
                condition=models.Q(
                    ("action", "record_failure"),
                    ("action", "gate_not_answering"),
                    ("action", "report_failure"),
                    ("action", "acknowledge_failure"),
                    ("action", "restore_failure"),
                    ("action", "record_track_safe"),
                    ("action", "record_joint_test"),
                    ("action", "reconnect"),
                    ("action", "reset_axle_counter"),
                    ("action", "agree_reset"),
                    ("action", "issue"),
                    ("action", "impose_restriction"),
                    ("action", "acknowledge_restriction"),
                    ("action", "remove_restriction"),
                    ("action", "bring_forward_restrictions"),
                    _connector="OR",
                ),
                fields=["station", "at"],
                name="seldom_by_station",
            ),
        ),
        migrations.AddIndex(
            model_name="entry",
            index=models.Index(
                condition=models.Q(
                    ("action", "record_failure"),
                    ("action", "gate_not_answering"),
                    ("action", "report_failure"),
                    ("action", "acknowledge_failure"),
                    ("action", "restore_failure"),
                    ("action", "record_track_safe"),
                    ("action", "record_joint_test"),
                    ("action", "reconnect"),
                    ("action", "reset_axle_counter"),
                    ("action", "agree_reset"),
                    ("action", "issue"),
                    ("action", "impose_restriction"),
                    ("action", "acknowledge_restriction"),
                    ("action", "remove_restriction"),
                    ("action", "bring_forward_restrictions"),
                    _connector="OR",
                ),
                fields=["train", "at"],
                name="seldom_by_train",
            ),
        ),
    ]
