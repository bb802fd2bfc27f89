from django.db import migrations, models

import railops.stored_messages


class Migration(migrations.Migration):
    dependencies = [
        ("jobs", "0002_report"),
    ]

    operations = [
        migrations.AddField(
            model_name="job",
            name="report_messages",
            field=models.TextField(help_text="The ids and parameters of the English in `report`", null=True),
        ),
        migrations.AlterField(
            model_name="job",
            name="error",
            field=railops.stored_messages.MessageField(blank=True),
        ),
        migrations.AlterField(
            model_name="job",
            name="title",
            field=railops.stored_messages.MessageField(),
        ),
    ]
