from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("layout", "0003_track_plans"),
    ]

    operations = [
        migrations.RemoveConstraint(
            model_name="blocksection",
            name="one_section_per_pair",
        ),
        migrations.RenameField(
            model_name="approach",
            old_name="side",
            new_name="neighbour",
        ),
        migrations.RenameField(
            model_name="route",
            old_name="side",
            new_name="neighbour",
        ),
        migrations.RemoveField(
            model_name="approach",
            name="calling_on",
        ),
        migrations.AddField(
            model_name="approach",
            name="block_line",
            field=models.CharField(blank=True, max_length=10),
        ),
        migrations.AddField(
            model_name="blocksection",
            name="axle_counter",
            field=models.BooleanField(default=False, help_text="One proves each track clear"),
        ),
        migrations.AddField(
            model_name="blocksection",
            name="block_line",
            field=models.CharField(blank=True, help_text="Tells it from others between these stations", max_length=10),
        ),
        migrations.AddField(
            model_name="line",
            name="detectors",
            field=models.JSONField(default=list, help_text="The track circuits and axle counters that cover it"),
        ),
        migrations.AddField(
            model_name="route",
            name="block_line",
            field=models.CharField(blank=True, max_length=10),
        ),
        migrations.AddField(
            model_name="route",
            name="calling_on",
            field=models.JSONField(default=dict, help_text="Each Calling-on signal, by the stop signal above it"),
        ),
        migrations.AddField(
            model_name="route",
            name="detected",
            field=models.JSONField(default=dict, help_text="The gear between each stop signal and the next"),
        ),
        migrations.AddField(
            model_name="route",
            name="detectors",
            field=models.JSONField(default=list, help_text="Its track circuits and axle counters"),
        ),
        migrations.AddField(
            model_name="route",
            name="distants",
            field=models.JSONField(default=list),
        ),
        migrations.AddField(
            model_name="siding",
            name="special_instructions",
            field=models.CharField(blank=True, max_length=200),
        ),
        migrations.AddConstraint(
            model_name="blocksection",
            constraint=models.UniqueConstraint(
                fields=("start", "end", "block_line"), name="one_section_per_block_line"
            ),
        ),
    ]
