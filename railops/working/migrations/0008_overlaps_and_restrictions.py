from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("working", "0007_passage_keys"),
    ]

    operations = [
        migrations.AddField(
            model_name="restriction",
            name="met_by",
            field=models.JSONField(
                default=list, help_text="For that: each section and direction whose trains may use the line"
            ),
        ),
        migrations.AddField(
            model_name="restriction",
            name="station_line",
            field=models.CharField(blank=True, help_text="If it is on one of the station's lines", max_length=40),
        ),
        migrations.AddField(
            model_name="signalledmove",
            name="from_a_stand",
            field=models.BooleanField(default=False, help_text="The train had stopped, so it needs no overlap"),
        ),
        migrations.AlterField(
            model_name="restriction",
            name="speed",
            field=models.CharField(help_text="Such as 30, 75/50 or stop dead", max_length=30, null=True),
        ),
    ]
