from django.db import migrations, models

import railops.stored_messages


class Migration(migrations.Migration):
    dependencies = [
        ("register", "0008_search_index"),
    ]

    operations = [
        migrations.AddField(
            model_name="entry",
            name="messages",
            field=models.TextField(
                help_text="The ids and parameters of the English in `text` and `details`", null=True
            ),
        ),
        migrations.AlterField(
            model_name="privatenumber",
            name="purpose",
            field=railops.stored_messages.MessageField(),
        ),
        migrations.AlterField(
            model_name="sheet",
            name="state",
            field=models.CharField(
                choices=[
                    ("in_hand", "In hand"),
                    ("used_up", "Used up"),
                    ("lost", "Lost"),
                    ("withdrawn", "Withdrawn"),
                    ("printed", "Printed"),
                    ("replaced", "Replaced"),
                    ("missing", "Missing"),
                ],
                default="in_hand",
                max_length=10,
            ),
        ),
    ]
