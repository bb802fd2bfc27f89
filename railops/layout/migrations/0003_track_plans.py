from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("layout", "0002_failures_and_cautions"),
    ]

    operations = [
        migrations.AddField(
            model_name="approach",
            name="calling_on",
            field=models.BooleanField(default=False, help_text="Below the Home"),
        ),
        migrations.AddField(
            model_name="approach",
            name="post_telephone",
            field=models.CharField(blank=True, help_text="The special instructions for its use", max_length=200),
        ),
        migrations.AddField(
            model_name="point",
            name="ends",
            field=models.JSONField(default=list, help_text="As the plan names them"),
        ),
        migrations.AddField(
            model_name="route",
            name="overlap",
            field=models.JSONField(default=dict, help_text="Each point beyond the line, and how it must lie"),
        ),
        migrations.AddField(
            model_name="route",
            name="overlap_track",
            field=models.JSONField(default=list),
        ),
        migrations.AddField(
            model_name="route",
            name="signal_sides",
            field=models.JSONField(default=dict, help_text="The side that each signal goes by, if not the route's own"),
        ),
        migrations.AddField(
            model_name="route",
            name="track",
            field=models.JSONField(
                help_text="The point ends, diamonds and section end that it uses; null with no plan", null=True
            ),
        ),
    ]
