import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("edition", "0002_format_2"),
    ]

    operations = [
        migrations.CreateModel(
            name="MadeRecord",
            fields=[
                ("id", models.CharField(max_length=200, primary_key=True, serialize=False)),
                ("kind", models.CharField(max_length=16)),
                ("name", models.CharField(max_length=300)),
                ("identifier", models.CharField(blank=True, max_length=500)),
                ("birth", models.CharField(blank=True, max_length=32)),
                ("death", models.CharField(blank=True, max_length=32)),
                ("latitude", models.FloatField(blank=True, null=True)),
                ("longitude", models.FloatField(blank=True, null=True)),
            ],
        ),
        migrations.CreateModel(
            name="Step",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("editor", models.CharField(db_index=True, max_length=150)),
                ("taken_at", models.DateTimeField(auto_now_add=True)),
            ],
        ),
        migrations.CreateModel(
            name="StoredWording",
            fields=[
                ("digest", models.CharField(max_length=64, primary_key=True, serialize=False)),
                ("text", models.TextField()),
            ],
        ),
        migrations.CreateModel(
            name="Decision",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("document", models.CharField(max_length=200)),
                ("start", models.PositiveIntegerField()),
                ("end", models.PositiveIntegerField()),
                ("words", models.TextField()),
                ("element", models.CharField(max_length=16)),
                ("is_accepted", models.BooleanField()),
                (
                    "entity",
                    models.TextField(
                        default="", help_text="Its lasting path, or an outside identifier."
                    ),
                ),
                (
                    "when",
                    models.CharField(default="", help_text="A date's @when-iso.", max_length=64),
                ),
                (
                    "pointer",
                    models.TextField(
                        default="", help_text="The @ref that now leads to its entity."
                    ),
                ),
                (
                    "problem",
                    models.CharField(default="", help_text="See `rulings.Problem`.", max_length=16),
                ),
                (
                    "record",
                    models.ForeignKey(
                        help_text="Until that has been given a path.",
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        to="decisions.maderecord",
                    ),
                ),
                (
                    "replaced_in",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="replaced",
                        to="decisions.step",
                    ),
                ),
                (
                    "step",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="decisions",
                        to="decisions.step",
                    ),
                ),
                (
                    "wording",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="decisions",
                        to="decisions.storedwording",
                    ),
                ),
            ],
        ),
        migrations.AddField(
            model_name="maderecord",
            name="step",
            field=models.ForeignKey(
                null=True,
                on_delete=django.db.models.deletion.SET_NULL,
                related_name="records",
                to="decisions.step",
            ),
        ),
        migrations.CreateModel(
            name="DocumentState",
            fields=[
                (
                    "document",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE,
                        primary_key=True,
                        related_name="+",
                        serialize=False,
                        to="edition.document",
                    ),
                ),
                (
                    "is_due",
                    models.BooleanField(
                        help_text="It is published as it was before some decision."
                    ),
                ),
                (
                    "failure",
                    models.TextField(default="", help_text="Why it could not be read again."),
                ),
                (
                    "wording",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="states",
                        to="decisions.storedwording",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Proposal",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "key",
                    models.CharField(
                        help_text="The same until its document's text changes.", max_length=32
                    ),
                ),
                ("wording", models.CharField(max_length=64)),
                ("start", models.PositiveIntegerField()),
                ("end", models.PositiveIntegerField()),
                ("words", models.TextField()),
                ("element", models.CharField(max_length=16)),
                ("when", models.TextField()),
                ("group", models.CharField(db_index=True, max_length=32)),
                (
                    "targets",
                    models.TextField(
                        help_text="Its candidates' paths or pointers, between spaces."
                    ),
                ),
                ("label", models.TextField(help_text="Of its group.")),
                ("folded_label", models.TextField()),
                ("packed_reference", models.BinaryField()),
                ("packed_sight", models.BinaryField()),
                (
                    "decision",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="+",
                        to="decisions.decision",
                    ),
                ),
                (
                    "document",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to="edition.document",
                    ),
                ),
            ],
            options={
                "indexes": [
                    models.Index(
                        fields=["document", "start"], name="decisions_p_documen_7a3110_idx"
                    )
                ],
            },
        ),
        migrations.AddIndex(
            model_name="decision",
            index=models.Index(fields=["document", "start"], name="decisions_d_documen_ee33dd_idx"),
        ),
    ]
