import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("edition", "0001_initial"),
    ]

    operations = [
        migrations.CreateModel(
            name="Address",
            fields=[
                ("path", models.TextField(primary_key=True, serialize=False)),
                ("kind", models.CharField(max_length=16)),
                ("record", models.TextField(help_text="Its id in its list.")),
                ("file", models.TextField()),
                ("label", models.TextField()),
            ],
        ),
        migrations.CreateModel(
            name="Listing",
            fields=[
                ("digest", models.CharField(max_length=64, primary_key=True, serialize=False)),
                ("file", models.TextField()),
                ("packed_notices", models.BinaryField(default=b"")),
                ("packed", models.BinaryField()),
            ],
        ),
        migrations.CreateModel(
            name="Survey",
            fields=[
                (
                    "document",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE,
                        primary_key=True,
                        serialize=False,
                        to="edition.document",
                    ),
                ),
                (
                    "name",
                    models.TextField(db_index=True, help_text="Its file, as pointers name it."),
                ),
                (
                    "digest",
                    models.CharField(
                        help_text="Of the document and all that it names.", max_length=64
                    ),
                ),
                (
                    "version",
                    models.CharField(
                        help_text="Also changes with where that leads.", max_length=64
                    ),
                ),
                (
                    "packed_dependencies",
                    models.BinaryField(help_text="On other documents' records.", null=True),
                ),
                ("packed_summary", models.BinaryField()),
                ("packed_notices", models.BinaryField()),
                ("packed_targets", models.BinaryField()),
                ("packed_files", models.BinaryField()),
                ("packed", models.BinaryField()),
            ],
        ),
        migrations.CreateModel(
            name="Holding",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("accession", models.PositiveBigIntegerField(db_index=True)),
                (
                    "listing",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="holdings",
                        to="entities.listing",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="SameAs",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("entity", models.TextField(db_index=True)),
                ("uri", models.TextField(db_index=True)),
                (
                    "document",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.CASCADE,
                        to="edition.document",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Statement",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("subject", models.TextField(db_index=True)),
                ("predicate", models.TextField()),
                ("object", models.TextField()),
                (
                    "document",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.CASCADE,
                        to="edition.document",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Entity",
            fields=[
                ("path", models.TextField(primary_key=True, serialize=False)),
                ("kind", models.CharField(max_length=16)),
                (
                    "is_implied",
                    models.BooleanField(help_text="It has no record, only an outside identifier."),
                ),
                ("version", models.CharField(max_length=64)),
                ("label", models.TextField()),
                ("sort_key", models.TextField()),
                ("category", models.TextField()),
                ("latitude", models.FloatField(null=True)),
                ("longitude", models.FloatField(null=True)),
                ("mention_count", models.PositiveIntegerField()),
                ("document_count", models.PositiveIntegerField()),
                (
                    "tallied",
                    models.CharField(help_text="A digest of the documents counted.", max_length=64),
                ),
                (
                    "words",
                    models.TextField(help_text="Its names and identifiers, folded for search."),
                ),
                ("packed_entry", models.BinaryField()),
                ("packed_tally", models.BinaryField()),
                ("packed_record", models.BinaryField()),
                (
                    "document",
                    models.ForeignKey(
                        help_text="Unless shared.",
                        null=True,
                        on_delete=django.db.models.deletion.CASCADE,
                        to="edition.document",
                    ),
                ),
            ],
            options={
                "indexes": [
                    models.Index(fields=["kind", "sort_key"], name="entities_en_kind_d408f7_idx"),
                    models.Index(
                        fields=["kind", "-mention_count", "sort_key"],
                        name="entities_en_kind_a756e0_idx",
                    ),
                    models.Index(fields=["kind", "category"], name="entities_en_kind_6b5a01_idx"),
                ],
            },
        ),
        migrations.CreateModel(
            name="Occurrence",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("entity", models.TextField()),
                ("date", models.IntegerField(help_text="The document's, as a number to sort by.")),
                ("number", models.PositiveIntegerField()),
                ("packed", models.BinaryField()),
                (
                    "document",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, to="edition.document"
                    ),
                ),
            ],
            options={
                "indexes": [
                    models.Index(
                        fields=["entity", "date", "document", "number"],
                        name="entities_oc_entity_13716b_idx",
                    )
                ],
            },
        ),
    ]
