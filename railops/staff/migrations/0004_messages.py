from django.db import migrations

import railops.stored_messages


class Migration(migrations.Migration):
    dependencies = [
        ("staff", "0003_log_of_changes"),
    ]

    operations = [
        migrations.AlterField(
            model_name="staffchange",
            name="now",
            field=railops.stored_messages.MessageField(blank=True),
        ),
        migrations.AlterField(
            model_name="staffchange",
            name="was",
            field=railops.stored_messages.MessageField(blank=True),
        ),
    ]
