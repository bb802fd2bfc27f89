import uuid

import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = []

    operations = [
        migrations.CreateModel(
            name="BlockSection",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("single", models.BooleanField()),
                (
                    "instrument",
                    models.CharField(
                        choices=[
                            ("double_line", "double line instrument"),
                            ("token_ball", "ball token"),
                            ("token_tablet", "tablet token"),
                            ("tokenless_handle", "tokenless, handle"),
                            ("tokenless_push_button", "tokenless, push button"),
                        ],
                        max_length=30,
                    ),
                ),
                ("running_minutes", models.PositiveSmallIntegerField()),
                ("shunt_key", models.BooleanField(default=False)),
                ("token_class", models.CharField(blank=True, max_length=40)),
                (
                    "tokens",
                    models.PositiveSmallIntegerField(help_text="How many the section is provided with", null=True),
                ),
            ],
        ),
        migrations.CreateModel(
            name="LayoutRevision",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("adopted_at", models.DateTimeField()),
                ("text", models.TextField()),
                ("digest", models.CharField(max_length=64)),
            ],
        ),
        migrations.CreateModel(
            name="Line",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("code", models.CharField(max_length=40)),
                ("order", models.PositiveIntegerField(default=0)),
                ("name", models.CharField(blank=True, max_length=200)),
                ("reception_signal", models.BooleanField(default=True)),
                (
                    "starter",
                    models.CharField(
                        choices=[("own", "Own"), ("common", "Common"), ("none", "None")], default="own", max_length=10
                    ),
                ),
            ],
            options={
                "ordering": ["order"],
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Railway",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("name", models.CharField(max_length=200)),
                ("name_hi", models.CharField(blank=True, max_length=200)),
                ("training", models.BooleanField(default=False)),
            ],
        ),
        migrations.CreateModel(
            name="Station",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("code", models.CharField(max_length=10, unique=True)),
                ("name", models.CharField(max_length=200)),
                ("on_paper", models.BooleanField(default=False)),
                (
                    "retired",
                    models.BooleanField(default=False, help_text="Left out of the layout, and kept for its records"),
                ),
                ("order", models.PositiveIntegerField(default=0)),
                ("station_class", models.CharField(default="B", max_length=10)),
                (
                    "signalling",
                    models.CharField(
                        choices=[
                            ("two_aspect", "Two Aspect"),
                            ("multiple_aspect", "Multiple Aspect"),
                            ("modified_lower_quadrant", "Modified Lower Quadrant"),
                        ],
                        default="multiple_aspect",
                        max_length=30,
                    ),
                ),
                ("permits", models.JSONField(default=list)),
                ("special_instructions", models.CharField(blank=True, max_length=200)),
                ("record_lapse_minutes", models.PositiveSmallIntegerField(default=30)),
                (
                    "edition",
                    models.UUIDField(default=uuid.uuid4, help_text="Changes with the layout; keys the yard cache"),
                ),
            ],
            options={
                "ordering": ["order"],
            },
        ),
        migrations.CreateModel(
            name="Gate",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("code", models.CharField(max_length=40)),
                ("order", models.PositiveIntegerField(default=0)),
                ("interlocked", models.BooleanField()),
                ("gate_signals", models.BooleanField(default=False)),
                ("g_marker", models.BooleanField(default=False)),
                ("exemption", models.CharField(blank=True, max_length=200)),
                (
                    "section",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="gates",
                        to="layout.blocksection",
                    ),
                ),
                (
                    "station",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="%(class)ss", to="layout.station"
                    ),
                ),
            ],
            options={
                "ordering": ["order"],
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Route",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("code", models.CharField(max_length=40)),
                ("order", models.PositiveIntegerField(default=0)),
                (
                    "kind",
                    models.CharField(
                        choices=[("reception", "Reception"), ("departure", "Departure"), ("shunt", "Shunt")],
                        max_length=10,
                    ),
                ),
                (
                    "limit",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("station", "within the station section"),
                            ("block_ahead", "past the Last Stop signal"),
                            ("block_rear", "into the block section in rear"),
                            ("first_stop_signal", "up to the opposing First Stop signal"),
                            ("beyond_first_stop_signal", "beyond the opposing First Stop signal"),
                        ],
                        max_length=30,
                    ),
                ),
                ("wrong_line", models.BooleanField(default=False)),
                ("signals", models.JSONField(default=list)),
                ("shunt_signal", models.CharField(blank=True, max_length=40)),
                ("gates", models.ManyToManyField(related_name="+", to="layout.gate")),
                (
                    "line",
                    models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name="+", to="layout.line"),
                ),
                (
                    "side",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="+", to="layout.station"
                    ),
                ),
                (
                    "station",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="%(class)ss", to="layout.station"
                    ),
                ),
            ],
            options={
                "ordering": ["order"],
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Point",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("code", models.CharField(max_length=40)),
                ("order", models.PositiveIntegerField(default=0)),
                (
                    "station",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="%(class)ss", to="layout.station"
                    ),
                ),
            ],
            options={
                "ordering": ["order"],
                "abstract": False,
            },
        ),
        migrations.AddField(
            model_name="line",
            name="station",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.CASCADE, related_name="%(class)ss", to="layout.station"
            ),
        ),
        migrations.AddField(
            model_name="blocksection",
            name="end",
            field=models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name="+", to="layout.station"),
        ),
        migrations.AddField(
            model_name="blocksection",
            name="start",
            field=models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name="+", to="layout.station"),
        ),
        migrations.CreateModel(
            name="Approach",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("block_section_limit_m", models.PositiveIntegerField(null=True)),
                ("shunting_limit_m", models.PositiveIntegerField(null=True)),
                (
                    "side",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="+", to="layout.station"
                    ),
                ),
                (
                    "station",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="approaches", to="layout.station"
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Track",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "name",
                    models.CharField(choices=[("single", "single"), ("Down", "Down"), ("Up", "Up")], max_length=6),
                ),
                (
                    "section",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="tracks", to="layout.blocksection"
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="RoutePoint",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("position", models.CharField(choices=[("normal", "Normal"), ("reverse", "Reverse")], max_length=10)),
                ("facing", models.BooleanField()),
                ("order", models.PositiveSmallIntegerField()),
                (
                    "point",
                    models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name="+", to="layout.point"),
                ),
                (
                    "route",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="settings", to="layout.route"
                    ),
                ),
            ],
            options={
                "ordering": ["order"],
                "constraints": [models.UniqueConstraint(fields=("route", "point"), name="one_setting_per_point")],
            },
        ),
        migrations.CreateModel(
            name="Siding",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("code", models.CharField(max_length=40)),
                ("order", models.PositiveIntegerField(default=0)),
                ("token_exchanger", models.BooleanField(default=False)),
                ("auxiliary_instrument", models.BooleanField(default=False)),
                (
                    "section",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="sidings", to="layout.blocksection"
                    ),
                ),
                (
                    "station",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="%(class)ss", to="layout.station"
                    ),
                ),
            ],
            options={
                "ordering": ["order"],
                "abstract": False,
                "constraints": [models.UniqueConstraint(fields=("station", "code"), name="one_siding_per_code")],
            },
        ),
        migrations.AddConstraint(
            model_name="route",
            constraint=models.UniqueConstraint(fields=("station", "code"), name="one_route_per_code"),
        ),
        migrations.AddConstraint(
            model_name="point",
            constraint=models.UniqueConstraint(fields=("station", "code"), name="one_point_per_code"),
        ),
        migrations.AddConstraint(
            model_name="line",
            constraint=models.UniqueConstraint(fields=("station", "code"), name="one_line_per_code"),
        ),
        migrations.AddConstraint(
            model_name="gate",
            constraint=models.UniqueConstraint(fields=("station", "code"), name="one_gate_per_code"),
        ),
        migrations.AddConstraint(
            model_name="blocksection",
            constraint=models.UniqueConstraint(fields=("start", "end"), name="one_section_per_pair"),
        ),
        migrations.AddConstraint(
            model_name="track",
            constraint=models.UniqueConstraint(fields=("section", "name"), name="one_track_per_direction"),
        ),
    ]
