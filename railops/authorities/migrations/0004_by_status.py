from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("authorities", "0003_indexes"),
        ("layout", "0004_block_lines_and_detectors"),
    ]

    operations = [
        migrations.RemoveIndex(
            model_name="authority",
            name="authority_by_time_anywhere",
        ),
        migrations.AddIndex(
            model_name="authority",
            index=models.Index(fields=["station", "status", "issued_at"], name="authority_by_status"),
        ),
    ]
