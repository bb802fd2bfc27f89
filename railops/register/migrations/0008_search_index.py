from django.db import migrations, models

import railops.register.models


class Migration(migrations.Migration):
    dependencies = [
        ("layout", "0004_block_lines_and_detectors"),
        ("register", "0007_printed_sheets"),
    ]

    operations = [
        migrations.CreateModel(
            name="Indexed",
            fields=[
                ("station", models.IntegerField(primary_key=True, serialize=False)),
                ("length", models.PositiveBigIntegerField()),
            ],
        ),
        migrations.CreateModel(
            name="Term",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("term", models.BigIntegerField(help_text="A hash of the dataset, the filter and the value")),
                ("station", models.IntegerField()),
                ("hour", models.IntegerField(help_text="Since 1970")),
                ("block", models.IntegerField()),
                ("bits", models.BigIntegerField(help_text="One for each record of the block")),
            ],
        ),
        migrations.RemoveIndex(
            model_name="entry",
            name="entry_by_time_anywhere",
        ),
        migrations.RemoveIndex(
            model_name="entry",
            name="refusal_by_time",
        ),
        migrations.RemoveIndex(
            model_name="entry",
            name="seldom_by_time",
        ),
        migrations.RemoveIndex(
            model_name="entry",
            name="seldom_by_train",
        ),
        migrations.RemoveIndex(
            model_name="privatenumber",
            name="pn_by_time",
        ),
        migrations.RemoveIndex(
            model_name="privatenumber",
            name="pn_by_train",
        ),
        migrations.AddIndex(
            model_name="entry",
            index=models.Index(
                railops.register.models.Joined("train"),
                models.F("train"),
                condition=models.Q(("train", railops.register.models.Joined("train")), _negated=True),
                name="entry_by_spelling",
            ),
        ),
        migrations.AddConstraint(
            model_name="term",
            constraint=models.UniqueConstraint(fields=("term", "station", "hour", "block"), name="term_by_time"),
        ),
    ]
