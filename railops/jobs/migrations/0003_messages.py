from django.db import migrations

import railops.stored_messages


class Migration(migrations.Migration):
    dependencies = [
        ("jobs", "0002_report"),
    ]

    operations = [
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
