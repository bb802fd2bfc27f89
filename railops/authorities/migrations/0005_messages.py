from django.db import migrations

import railops.stored_messages


class Migration(migrations.Migration):
    dependencies = [
        ("authorities", "0004_by_status"),
    ]

    operations = [
        migrations.AlterField(
            model_name="authority",
            name="closing_note",
            field=railops.stored_messages.MessageField(blank=True),
        ),
        migrations.AlterField(
            model_name="authority",
            name="delivered_to",
            field=railops.stored_messages.MessageField(blank=True),
        ),
    ]
