import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("authorities", "0001_initial"),
        ("layout", "0001_initial"),
    ]

    operations = [
        migrations.CreateModel(
            name="Fog",
            fields=[
                (
                    "station",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE,
                        primary_key=True,
                        related_name="+",
                        serialize=False,
                        to="layout.station",
                    ),
                ),
                ("since", models.DateTimeField()),
            ],
        ),
        migrations.CreateModel(
            name="BlockedLine",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("reason", models.CharField(max_length=500)),
                ("at", models.DateTimeField()),
                (
                    "line",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="layout.line"
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Hold",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "authority",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="holds", to="authorities.authority"
                    ),
                ),
                (
                    "gate",
                    models.ForeignKey(
                        null=True, on_delete=django.db.models.deletion.PROTECT, related_name="+", to="layout.gate"
                    ),
                ),
                (
                    "line",
                    models.OneToOneField(
                        null=True, on_delete=django.db.models.deletion.PROTECT, related_name="+", to="layout.line"
                    ),
                ),
                (
                    "point",
                    models.OneToOneField(
                        null=True, on_delete=django.db.models.deletion.PROTECT, related_name="+", to="layout.point"
                    ),
                ),
                (
                    "shunting_towards",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="layout.blocksection",
                    ),
                ),
                (
                    "track",
                    models.OneToOneField(
                        null=True, on_delete=django.db.models.deletion.PROTECT, related_name="+", to="layout.track"
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Obstruction",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("what", models.CharField(max_length=600)),
                ("either_end", models.BooleanField(help_text="The other station may remove it too")),
                ("at", models.DateTimeField()),
                (
                    "station",
                    models.ForeignKey(
                        help_text="Who reported it",
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="layout.station",
                    ),
                ),
                (
                    "track",
                    models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name="+", to="layout.track"),
                ),
            ],
            options={
                "ordering": ["pk"],
            },
        ),
        migrations.CreateModel(
            name="Passage",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("train", models.CharField(max_length=24)),
                (
                    "train_type",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("passenger", "Passenger"),
                            ("goods", "Goods"),
                            ("material", "Material"),
                            ("trolley", "Trolley"),
                        ],
                        max_length=10,
                    ),
                ),
                (
                    "shunting",
                    models.CharField(blank=True, help_text="Why it goes out only to come back", max_length=500),
                ),
                ("given_at", models.DateTimeField(null=True)),
                (
                    "pn",
                    models.PositiveSmallIntegerField(
                        help_text="Secret from the sender until it is read back", null=True
                    ),
                ),
                ("received_at", models.DateTimeField(null=True)),
                ("received_seq", models.PositiveBigIntegerField(null=True)),
                (
                    "withdrawn",
                    models.BooleanField(default=False, help_text="By a danger signal; it must now be cancelled"),
                ),
                ("cancelled_at", models.DateTimeField(null=True)),
                (
                    "cancel_pn",
                    models.PositiveSmallIntegerField(help_text="Secret from the receiver likewise", null=True),
                ),
                ("token", models.CharField(blank=True, max_length=40)),
                ("token_class", models.CharField(blank=True, max_length=40)),
                ("token_back", models.BooleanField(default=False)),
                ("entered_at", models.DateTimeField(null=True)),
                ("acknowledged_at", models.DateTimeField(null=True)),
                ("arrived_at", models.DateTimeField(null=True)),
                ("returned_at", models.DateTimeField(null=True)),
                ("line", models.CharField(blank=True, help_text="Where it arrived or returned", max_length=40)),
                ("complete", models.BooleanField(default=False)),
                ("ran_on", models.BooleanField(default=False, help_text="It has already entered the next section")),
                (
                    "turned",
                    models.BooleanField(default=False, help_text="It left a siding for the station that it came from"),
                ),
                (
                    "to_examine",
                    models.CharField(blank=True, help_text="Why it must be stopped and examined", max_length=500),
                ),
                ("no_tail_lamp", models.BooleanField(default=False)),
                ("overdue", models.BooleanField(default=False, help_text="The alarm has been raised")),
                (
                    "receiver",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="layout.station"
                    ),
                ),
                (
                    "sender",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="layout.station"
                    ),
                ),
                (
                    "siding",
                    models.ForeignKey(
                        null=True, on_delete=django.db.models.deletion.PROTECT, related_name="+", to="layout.siding"
                    ),
                ),
                (
                    "track",
                    models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name="+", to="layout.track"),
                ),
            ],
            options={
                "ordering": ["pk"],
            },
        ),
        migrations.CreateModel(
            name="GateHold",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "gate",
                    models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name="+", to="layout.gate"),
                ),
                (
                    "passage",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="gate_holds", to="working.passage"
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="PointRecord",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("train", models.CharField(max_length=24)),
                ("at", models.DateTimeField()),
                ("entry_seq", models.PositiveBigIntegerField()),
                (
                    "ending",
                    models.CharField(blank=True, choices=[("voided", "Voided"), ("used", "Used")], max_length=6),
                ),
                ("ended_at", models.DateTimeField(null=True)),
                ("position", models.CharField(choices=[("normal", "Normal"), ("reverse", "Reverse")], max_length=10)),
                (
                    "secured",
                    models.CharField(
                        choices=[("none", "not secured"), ("locked", "locked"), ("clamped", "clamped and padlocked")],
                        max_length=10,
                    ),
                ),
                ("weakened_at", models.DateTimeField(help_text="When a later record lowered `secured`", null=True)),
                ("by", models.CharField(max_length=200)),
                (
                    "point",
                    models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name="+", to="layout.point"),
                ),
            ],
        ),
        migrations.CreateModel(
            name="ShuntKey",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("train", models.CharField(max_length=24)),
                ("at", models.DateTimeField()),
                ("entry_seq", models.PositiveBigIntegerField()),
                (
                    "station",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="layout.station"
                    ),
                ),
                (
                    "track",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="layout.track"
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="SidingTrain",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("train", models.CharField(max_length=24)),
                (
                    "train_type",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("passenger", "Passenger"),
                            ("goods", "Goods"),
                            ("material", "Material"),
                            ("trolley", "Trolley"),
                        ],
                        max_length=10,
                    ),
                ),
                ("gave_up_token", models.BooleanField()),
                (
                    "bound_for",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="layout.station"
                    ),
                ),
                (
                    "siding",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="layout.siding"
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="SignalledMove",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("train", models.CharField(max_length=24)),
                ("at", models.DateTimeField()),
                (
                    "route",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="layout.route"
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="StandingTrain",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("train", models.CharField(max_length=24)),
                ("at", models.DateTimeField()),
                ("entry_seq", models.PositiveBigIntegerField()),
                (
                    "line",
                    models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name="+", to="layout.line"),
                ),
                (
                    "station",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="standing_trains", to="layout.station"
                    ),
                ),
            ],
            options={
                "ordering": ["at"],
            },
        ),
        migrations.CreateModel(
            name="TokenBalance",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("count", models.IntegerField()),
                ("counted_at", models.DateTimeField()),
                (
                    "section",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="+", to="layout.blocksection"
                    ),
                ),
                (
                    "station",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="+", to="layout.station"
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Block",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "kind",
                    models.CharField(
                        choices=[
                            ("forward", "block forward"),
                            ("back", "block back"),
                            ("key_stuck", "block for a stuck shunt key"),
                        ],
                        max_length=10,
                    ),
                ),
                ("reason", models.CharField(max_length=500)),
                ("allowed_at", models.DateTimeField(null=True)),
                (
                    "pn",
                    models.PositiveSmallIntegerField(
                        help_text="Secret from `station` until it is read back", null=True
                    ),
                ),
                ("received_at", models.DateTimeField(null=True)),
                ("received_seq", models.PositiveBigIntegerField(null=True)),
                ("lift_pn", models.PositiveSmallIntegerField(help_text="Secret from the far end likewise", null=True)),
                (
                    "station",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="layout.station"
                    ),
                ),
                (
                    "track",
                    models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name="+", to="layout.track"),
                ),
            ],
            options={
                "ordering": ["pk"],
                "constraints": [
                    models.UniqueConstraint(fields=("track", "station"), name="one_block_per_end"),
                    models.UniqueConstraint(
                        condition=models.Q(("allowed_at__isnull", False)), fields=("track",), name="one_block_per_track"
                    ),
                ],
            },
        ),
        migrations.CreateModel(
            name="Confirmation",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("train", models.CharField(max_length=24)),
                ("at", models.DateTimeField()),
                ("entry_seq", models.PositiveBigIntegerField()),
                (
                    "ending",
                    models.CharField(blank=True, choices=[("voided", "Voided"), ("used", "Used")], max_length=6),
                ),
                ("ended_at", models.DateTimeField(null=True)),
                (
                    "item",
                    models.CharField(
                        choices=[
                            ("train_stopped", "The train is at a stand"),
                            ("line_clear_to_stop", "The line is clear up to where the train must stop"),
                            ("signals_on", "The reception signals are ON and will be kept ON"),
                            ("conflicting_moves_stopped", "Every conflicting movement has been stopped"),
                            ("stop_hand_signal", "A stop hand signal stands 45 m or more short of the obstruction"),
                            ("shunt_signal_off", "The shunt signal for the route is OFF"),
                            ("tail_lamp", "The last vehicle carries a tail lamp or board"),
                            (
                                "train_at_outer",
                                "The approaching train is at a dead stand at the Outer, as you saw yourself",
                            ),
                            ("daylight", "It is daylight, and the weather is clear"),
                            ("outer_in_sight", "The Outer can be seen from the office"),
                        ],
                        max_length=40,
                    ),
                ),
                ("by", models.CharField(max_length=200)),
                (
                    "route",
                    models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name="+", to="layout.route"),
                ),
            ],
            options={
                "constraints": [models.UniqueConstraint(fields=("route", "train", "item"), name="one_confirmation")],
            },
        ),
        migrations.CreateModel(
            name="GateAdvice",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("train", models.CharField(max_length=24)),
                ("at", models.DateTimeField()),
                ("entry_seq", models.PositiveBigIntegerField()),
                (
                    "ending",
                    models.CharField(blank=True, choices=[("voided", "Voided"), ("used", "Used")], max_length=6),
                ),
                ("ended_at", models.DateTimeField(null=True)),
                ("pn", models.PositiveSmallIntegerField()),
                (
                    "gate",
                    models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name="+", to="layout.gate"),
                ),
            ],
            options={
                "constraints": [models.UniqueConstraint(fields=("gate", "train"), name="one_advice_per_gate")],
            },
        ),
        migrations.CreateModel(
            name="GateClosure",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("train", models.CharField(max_length=24)),
                ("at", models.DateTimeField()),
                ("entry_seq", models.PositiveBigIntegerField()),
                (
                    "ending",
                    models.CharField(blank=True, choices=[("voided", "Voided"), ("used", "Used")], max_length=6),
                ),
                ("ended_at", models.DateTimeField(null=True)),
                ("advised_at", models.DateTimeField()),
                ("pn_given", models.PositiveSmallIntegerField()),
                ("pn_received", models.PositiveSmallIntegerField()),
                ("gateman", models.CharField(max_length=200)),
                (
                    "gate",
                    models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name="+", to="layout.gate"),
                ),
            ],
            options={
                "constraints": [models.UniqueConstraint(fields=("gate", "train"), name="one_closure_per_gate")],
            },
        ),
        migrations.CreateModel(
            name="HeardNumber",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("value", models.PositiveSmallIntegerField()),
                (
                    "neighbour",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="+", to="layout.station"
                    ),
                ),
                (
                    "station",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="+", to="layout.station"
                    ),
                ),
            ],
            options={
                "constraints": [models.UniqueConstraint(fields=("station", "neighbour"), name="one_heard_number")],
            },
        ),
        migrations.CreateModel(
            name="LostToken",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("token", models.CharField(max_length=40)),
                ("suspends", models.BooleanField(default=True, help_text="Token working has not been restored yet")),
                (
                    "section",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="+", to="layout.blocksection"
                    ),
                ),
            ],
            options={
                "constraints": [models.UniqueConstraint(fields=("section", "token"), name="a_token_is_lost_once")],
            },
        ),
        migrations.AddConstraint(
            model_name="passage",
            constraint=models.UniqueConstraint(fields=("track", "sender", "train"), name="one_passage_per_train"),
        ),
        migrations.AddConstraint(
            model_name="passage",
            constraint=models.UniqueConstraint(
                condition=models.Q(("given_at__isnull", False)), fields=("track",), name="one_line_clear_per_track"
            ),
        ),
        migrations.AddConstraint(
            model_name="gatehold",
            constraint=models.UniqueConstraint(fields=("passage", "gate"), name="one_hold_per_gate"),
        ),
        migrations.AddConstraint(
            model_name="pointrecord",
            constraint=models.UniqueConstraint(fields=("point", "train"), name="one_record_per_point"),
        ),
        migrations.AddConstraint(
            model_name="sidingtrain",
            constraint=models.UniqueConstraint(fields=("siding", "train"), name="a_train_is_locked_in_once"),
        ),
        migrations.AddConstraint(
            model_name="standingtrain",
            constraint=models.UniqueConstraint(fields=("station", "train"), name="a_train_stands_on_one_line"),
        ),
        migrations.AddConstraint(
            model_name="tokenbalance",
            constraint=models.UniqueConstraint(fields=("station", "section"), name="one_balance_per_instrument"),
        ),
    ]
