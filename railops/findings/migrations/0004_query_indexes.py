from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("findings", "0003_danger"),
        ("layout", "0004_block_lines_and_detectors"),
    ]

    operations = [
        migrations.RemoveIndex(
            model_name="finding",
            name="finding_by_time",
        ),
        migrations.RemoveIndex(
            model_name="finding",
            name="finding_by_stage",
        ),
        migrations.AddIndex(
            model_name="finding",
            index=models.Index(fields=["station", "train", "at"], name="finding_by_own_train"),
        ),
        migrations.AddIndex(
            model_name="finding",
            index=models.Index(fields=["station", "stage", "at"], name="finding_by_stage"),
        ),
        migrations.AddIndex(
            model_name="finding",
            index=models.Index(fields=["station", "check_name", "at"], name="finding_by_check"),
        ),
        migrations.AddIndex(
            model_name="finding",
            index=models.Index(fields=["station", "danger", "at"], name="worst_by_station"),
        ),
        migrations.AddIndex(
            model_name="finding",
            index=models.Index(fields=["station", "train", "danger", "at"], name="worst_by_train"),
        ),
        migrations.AddIndex(
            model_name="finding",
            index=models.Index(fields=["station", "stage", "danger", "at"], name="worst_by_stage"),
        ),
        migrations.AddIndex(
            model_name="finding",
            index=models.Index(fields=["station", "check_name", "danger", "at"], name="worst_by_check"),
        ),
    ]
