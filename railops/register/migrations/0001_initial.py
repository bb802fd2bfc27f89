import django.db.models.deletion
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("layout", "0001_initial"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="Register",
            fields=[
                (
                    "station",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.PROTECT,
                        primary_key=True,
                        related_name="register",
                        serialize=False,
                        to="layout.station",
                    ),
                ),
                ("length", models.PositiveBigIntegerField(default=0)),
                ("head", models.CharField(blank=True, max_length=64)),
            ],
        ),
        migrations.CreateModel(
            name="Duty",
            fields=[
                (
                    "station",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.PROTECT,
                        primary_key=True,
                        related_name="duty",
                        serialize=False,
                        to="layout.station",
                    ),
                ),
                ("since", models.DateTimeField()),
                ("counters", models.CharField(blank=True, help_text="As read at the handover", max_length=500)),
                (
                    "reliever",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "staff",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to=settings.AUTH_USER_MODEL
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Entry",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("seq", models.PositiveBigIntegerField()),
                ("at", models.DateTimeField(help_text="When it happened")),
                ("written_at", models.DateTimeField()),
                ("username", models.CharField(max_length=60)),
                ("author", models.CharField(max_length=200)),
                ("action", models.CharField(max_length=40)),
                (
                    "outcome",
                    models.CharField(
                        choices=[
                            ("accepted", "Accepted"),
                            ("refused", "Refused"),
                            ("flagged", "Flagged"),
                            ("received", "Received"),
                        ],
                        max_length=10,
                    ),
                ),
                ("ink", models.CharField(choices=[("black", "Black"), ("red", "Red")], max_length=5)),
                ("train", models.CharField(blank=True, max_length=24)),
                (
                    "neighbour",
                    models.CharField(blank=True, help_text="Whose Train Signal Register it is in", max_length=10),
                ),
                ("subject", models.CharField(blank=True, help_text="The point, gate, line or route", max_length=40)),
                ("pn", models.PositiveSmallIntegerField(null=True)),
                ("authority", models.PositiveBigIntegerField(null=True)),
                (
                    "passage",
                    models.PositiveBigIntegerField(help_text="Shared by one train's entries in one section", null=True),
                ),
                (
                    "corrects",
                    models.PositiveBigIntegerField(help_text="The entry that this one strikes through", null=True),
                ),
                ("text", models.TextField()),
                ("details", models.JSONField(default=dict)),
                ("canonical", models.TextField()),
                ("hash", models.CharField(max_length=64)),
                (
                    "station",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="entries",
                        to="layout.station",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Alarm",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "station",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="alarms", to="layout.station"
                    ),
                ),
                (
                    "entry",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="register.entry"
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Sheet",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("serial", models.PositiveIntegerField()),
                ("secret", models.TextField(help_text="The two-digit numbers, run together")),
                ("spent", models.PositiveIntegerField(default=0)),
                (
                    "state",
                    models.CharField(
                        choices=[
                            ("in_hand", "In Hand"),
                            ("used_up", "Used Up"),
                            ("lost", "Lost"),
                            ("withdrawn", "Withdrawn"),
                        ],
                        default="in_hand",
                        max_length=10,
                    ),
                ),
                ("supplied_at", models.DateTimeField()),
                ("supplied_by", models.CharField(max_length=200)),
                (
                    "station",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="sheets", to="layout.station"
                    ),
                ),
            ],
            options={
                "ordering": ["serial"],
            },
        ),
        migrations.CreateModel(
            name="PrivateNumber",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("position", models.PositiveIntegerField()),
                ("value", models.PositiveSmallIntegerField()),
                ("at", models.DateTimeField()),
                ("train", models.CharField(blank=True, max_length=24)),
                ("purpose", models.CharField(max_length=200)),
                ("line_clear_to", models.CharField(blank=True, max_length=10)),
                ("cancelled", models.BooleanField(default=False)),
                ("entry_seq", models.PositiveBigIntegerField()),
                (
                    "station",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="private_numbers",
                        to="layout.station",
                    ),
                ),
                (
                    "sheet",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="numbers",
                        to="register.sheet",
                    ),
                ),
            ],
        ),
        migrations.AddIndex(
            model_name="entry",
            index=models.Index(fields=["station", "at"], name="entry_by_time"),
        ),
        migrations.AddIndex(
            model_name="entry",
            index=models.Index(fields=["at"], name="entry_by_time_anywhere"),
        ),
        migrations.AddIndex(
            model_name="entry",
            index=models.Index(condition=models.Q(("outcome", "refused")), fields=["at"], name="refusal_by_time"),
        ),
        migrations.AddIndex(
            model_name="entry",
            index=models.Index(fields=["train", "at"], name="entry_by_train"),
        ),
        migrations.AddIndex(
            model_name="entry",
            index=models.Index(fields=["station", "written_at"], name="entry_by_writing"),
        ),
        migrations.AddIndex(
            model_name="entry",
            index=models.Index(fields=["station", "passage"], name="entry_by_passage"),
        ),
        migrations.AddIndex(
            model_name="entry",
            index=models.Index(
                condition=models.Q(("authority__gt", 0)), fields=["authority"], name="entry_by_authority"
            ),
        ),
        migrations.AddConstraint(
            model_name="entry",
            constraint=models.UniqueConstraint(fields=("station", "seq"), name="one_entry_per_number"),
        ),
        migrations.AddConstraint(
            model_name="entry",
            constraint=models.UniqueConstraint(
                condition=models.Q(("corrects__isnull", False)), fields=("station", "corrects"), name="struck_once"
            ),
        ),
        migrations.AddConstraint(
            model_name="sheet",
            constraint=models.UniqueConstraint(fields=("station", "serial"), name="one_sheet_per_serial"),
        ),
        migrations.AddIndex(
            model_name="privatenumber",
            index=models.Index(fields=["at"], name="pn_by_time"),
        ),
        migrations.AddIndex(
            model_name="privatenumber",
            index=models.Index(fields=["station", "entry_seq"], name="pn_by_entry"),
        ),
        migrations.AddIndex(
            model_name="privatenumber",
            index=models.Index(fields=["station", "line_clear_to", "entry_seq"], name="pn_by_neighbour"),
        ),
        migrations.AddConstraint(
            model_name="privatenumber",
            constraint=models.UniqueConstraint(fields=("sheet", "position"), name="each_number_once"),
        ),
    ]
