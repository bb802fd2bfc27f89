from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("timetable", "0001_initial"),
    ]

    operations = [
        migrations.AddField(
            model_name="call",
            name="days",
            field=models.CharField(default="1234567", help_text="On which it is here; 1 is Monday", max_length=7),
        ),
        migrations.AddField(
            model_name="call",
            name="passes",
            field=models.BooleanField(default=False, help_text="Without stopping"),
        ),
    ]
