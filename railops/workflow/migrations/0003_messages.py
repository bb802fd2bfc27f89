from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("workflow", "0002_outage_and_reversal"),
    ]

    operations = [
        migrations.AddField(
            model_name="receipt",
            name="messages",
            field=models.TextField(help_text="The ids and parameters of the English in `answer`", null=True),
        ),
    ]
