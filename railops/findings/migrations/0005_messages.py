from django.db import migrations

import railops.stored_messages


class Migration(migrations.Migration):
    dependencies = [
        ("findings", "0004_query_indexes"),
    ]

    operations = [
        migrations.AlterField(
            model_name="finding",
            name="rule",
            field=railops.stored_messages.MessageField(),
        ),
        migrations.AlterField(
            model_name="finding",
            name="text",
            field=railops.stored_messages.MessageField(),
        ),
        migrations.AlterField(
            model_name="finding",
            name="title",
            field=railops.stored_messages.MessageField(),
        ),
    ]
