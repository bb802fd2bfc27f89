from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("layout", "0004_block_lines_and_detectors"),
    ]

    operations = [
        migrations.AddField(
            model_name="railway",
            name="paper_language",
            field=models.CharField(blank=True, help_text="Papers print it beside English", max_length=20),
        ),
    ]
