from django.db import migrations

import railops.stored_messages


class Migration(migrations.Migration):
    dependencies = [
        ("working", "0011_outage_and_reversal"),
    ]

    operations = [
        migrations.AlterField(
            model_name="block",
            name="reason",
            field=railops.stored_messages.MessageField(),
        ),
        migrations.AlterField(
            model_name="blockedline",
            name="reason",
            field=railops.stored_messages.MessageField(),
        ),
        migrations.AlterField(
            model_name="defect",
            name="cause",
            field=railops.stored_messages.MessageField(),
        ),
        migrations.AlterField(
            model_name="obstruction",
            name="what",
            field=railops.stored_messages.MessageField(),
        ),
        migrations.AlterField(
            model_name="passage",
            name="to_examine",
            field=railops.stored_messages.MessageField(blank=True, help_text="Why it must be stopped and examined"),
        ),
        migrations.AlterField(
            model_name="restriction",
            name="reason",
            field=railops.stored_messages.MessageField(),
        ),
        migrations.AlterField(
            model_name="suspension",
            name="cause",
            field=railops.stored_messages.MessageField(),
        ),
    ]
