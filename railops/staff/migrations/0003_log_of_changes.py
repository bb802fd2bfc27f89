import django.db.models.deletion
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("staff", "0002_refresher_and_medical"),
    ]

    operations = [
        migrations.CreateModel(
            name="StaffChange",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("at", models.DateTimeField()),
                ("by", models.CharField(max_length=60)),
                (
                    "what",
                    models.CharField(
                        choices=[
                            ("added", "Added"),
                            ("name", "Name"),
                            ("role", "Role"),
                            ("postings", "Posted at"),
                            ("in_charge", "In charge"),
                            ("disabled", "Disabled"),
                            ("competency", "Block competency certificate"),
                            ("refresher", "Refresher course"),
                            ("medical", "Medical examination"),
                            ("password", "Password set"),
                            ("token_made", "API token made"),
                            ("tokens_revoked", "API tokens revoked"),
                        ],
                        max_length=20,
                    ),
                ),
                ("was", models.TextField(blank=True)),
                ("now", models.TextField(blank=True)),
                (
                    "staff",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="changes", to=settings.AUTH_USER_MODEL
                    ),
                ),
            ],
        ),
    ]
