from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("working", "0007_passage_keys"),
    ]

    operations = [
        migrations.AlterField(
            model_name="restriction",
            name="speed",
            field=models.CharField(help_text="Such as 30, 75/50 or stop dead", max_length=30, null=True),
        ),
    ]
