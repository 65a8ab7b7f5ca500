import django.db.models.deletion
from django.db import migrations, models

import edition.fields


class Migration(migrations.Migration):
    dependencies = [
        ("edition", "0001_initial"),
    ]

    operations = [
        migrations.AddField(
            model_name="document",
            name="file",
            field=models.TextField(
                default="", help_text="The editor's file, from the folder ingested."
            ),
        ),
        migrations.AddField(
            model_name="document",
            name="file_name",
            field=models.CharField(db_index=True, default="", max_length=200),
        ),
        migrations.RemoveIndex(
            model_name="document",
            name="documents_by_date",
        ),
        migrations.RenameField(
            model_name="document",
            old_name="date",
            new_name="known_date",
        ),
        migrations.AlterField(
            model_name="document",
            name="known_date",
            field=models.CharField(help_text="If it is one year, month or day.", max_length=16),
        ),
        migrations.AddField(
            model_name="document",
            name="date_order",
            field=models.IntegerField(help_text="Null unless its date can be sorted.", null=True),
        ),
        migrations.AddField(
            model_name="document",
            name="first_day",
            field=models.IntegerField(null=True),
        ),
        migrations.AddField(
            model_name="document",
            name="last_day",
            field=models.IntegerField(null=True),
        ),
        migrations.AddIndex(
            model_name="document",
            index=models.Index(fields=["date_order", "id"], name="documents_by_date"),
        ),
        migrations.AddField(
            model_name="document",
            name="packed_numberings",
            field=models.BinaryField(default=b""),
        ),
        migrations.AddField(
            model_name="document",
            name="packed_parts",
            field=models.BinaryField(default=b""),
        ),
        migrations.CreateModel(
            name="Unit",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("numbering", models.CharField(max_length=64)),
                (
                    "number",
                    models.PositiveIntegerField(help_text="In the order of the text, from 0."),
                ),
                ("level", models.PositiveSmallIntegerField()),
                ("parent", models.TextField()),
                ("ref", models.TextField()),
                (
                    "key",
                    models.TextField(
                        help_text="Its reference, in the form in which typed ones are compared."
                    ),
                ),
                ("label", models.TextField()),
                ("kind", models.CharField(max_length=64)),
                ("title", models.TextField()),
                ("start_passage", models.PositiveIntegerField()),
                ("start_offset", models.PositiveIntegerField()),
                ("end_passage", models.PositiveIntegerField()),
                ("end_offset", models.PositiveIntegerField()),
                ("tei_start", models.PositiveIntegerField()),
                ("tei_end", models.PositiveIntegerField()),
                (
                    "document",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="units",
                        to="edition.document",
                    ),
                ),
            ],
            options={
                "indexes": [
                    models.Index(fields=["document", "key"], name="edition_uni_documen_b0af27_idx")
                ],
                "constraints": [
                    models.UniqueConstraint(
                        fields=("document", "numbering", "number"), name="one_unit_a_number"
                    )
                ],
            },
        ),
        migrations.AddField(
            model_name="document",
            name="convention",
            field=models.CharField(default="documentary", max_length=16),
        ),
        migrations.AddField(
            model_name="document",
            name="packed_authorities",
            field=models.BinaryField(default=b""),
        ),
        migrations.AddField(
            model_name="document",
            name="packed_versions",
            field=models.BinaryField(default=b""),
        ),
        migrations.AddField(
            model_name="document",
            name="changed_on",
            field=models.DateField(help_text="When its wording last changed.", null=True),
        ),
        migrations.CreateModel(
            name="FormerAddress",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("document", models.CharField(max_length=200)),
                (
                    "page",
                    models.TextField(default="", help_text="Its key, or nothing for the document."),
                ),
                (
                    "to_document",
                    models.CharField(
                        default="", help_text="Nothing if it is gone.", max_length=200
                    ),
                ),
                ("to_page", models.TextField(default="")),
                (
                    "title",
                    models.TextField(
                        default="", help_text="Of what is gone, unless it was purged."
                    ),
                ),
                ("removed_on", models.DateField(null=True)),
                ("label", models.TextField(default="")),
                (
                    "sketch",
                    models.BinaryField(
                        default=b"", help_text="With the label, to know a page again."
                    ),
                ),
            ],
            options={
                "constraints": [
                    models.UniqueConstraint(fields=("document", "page"), name="one_fate_an_address")
                ],
            },
        ),
        migrations.CreateModel(
            name="Ties",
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
                ("packed_ties", models.BinaryField()),
            ],
        ),
        migrations.AddField(
            model_name="document",
            name="work",
            field=models.CharField(
                db_index=True, default="", help_text="As it is compared.", max_length=200
            ),
        ),
        migrations.CreateModel(
            name="TiedFile",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "group",
                    models.PositiveIntegerField(
                        help_text="The same for files that are tied to each other."
                    ),
                ),
                ("file", models.TextField(help_text="As the document names it.")),
                ("file_name", models.CharField(db_index=True, max_length=200)),
                (
                    "anchor",
                    models.TextField(
                        help_text="An id in it, which tells the texts of a corpus apart."
                    ),
                ),
                ("is_own", models.BooleanField(help_text="It is tied to the document's own text.")),
                ("is_whole", models.BooleanField(help_text="To most of that text.")),
                (
                    "document",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="tied_files",
                        to="edition.document",
                    ),
                ),
            ],
        ),
        migrations.AddField(
            model_name="document",
            name="header",
            field=edition.fields.CompressedField(
                default=b"", help_text="The parts that are shown, as TEI."
            ),
        ),
        migrations.CreateModel(
            name="Correspondent",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("action", models.CharField(help_text="Either sent or received.", max_length=16)),
                (
                    "entity",
                    models.TextField(
                        db_index=True, help_text="Its path, unless it is only a name."
                    ),
                ),
                ("label", models.TextField()),
                (
                    "document",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, to="edition.document"
                    ),
                ),
            ],
        ),
        migrations.AlterField(
            model_name="document",
            name="tei",
            field=models.CharField(db_index=True, help_text="The copy of its TEI.", max_length=200),
        ),
        migrations.CreateModel(
            name="Letter",
            fields=[
                (
                    "document",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        primary_key=True,
                        serialize=False,
                        to="edition.document",
                    ),
                ),
                (
                    "date_order",
                    models.IntegerField(help_text="Null unless its date can be sorted.", null=True),
                ),
                ("packed", models.BinaryField()),
                ("packed_neighbours", models.BinaryField()),
            ],
        ),
        migrations.AlterField(
            model_name="page",
            name="packed_zones",
            field=edition.fields.CompressedField(),
        ),
        migrations.AlterField(
            model_name="passage",
            name="packed_content",
            field=edition.fields.CompressedField(),
        ),
        migrations.AlterField(
            model_name="passage",
            name="packed_markup",
            field=edition.fields.CompressedField(),
        ),
        migrations.AlterField(
            model_name="document",
            name="packed_metadata",
            field=edition.fields.CompressedField(),
        ),
        migrations.CreateModel(
            name="Links",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("passage", models.PositiveIntegerField()),
                (
                    "packed",
                    edition.fields.CompressedField(help_text="In the order of the mentions."),
                ),
                (
                    "document",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="links",
                        to="edition.document",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Naming",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("entity", models.TextField(help_text="Its path.")),
                ("date", models.IntegerField(help_text="The document's, as a number to sort by.")),
                ("count", models.PositiveIntegerField()),
                ("is_in_text", models.BooleanField(help_text="And not only in the header.")),
                ("packed", models.BinaryField()),
                (
                    "document",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, to="edition.document"
                    ),
                ),
            ],
        ),
        migrations.DeleteModel(
            name="Link",
        ),
        migrations.AddIndex(
            model_name="links",
            index=models.Index(fields=["document", "passage"], name="links_by_passage"),
        ),
        migrations.AddIndex(
            model_name="naming",
            index=models.Index(
                fields=["entity", "date", "document", "count"], name="namings_by_entity"
            ),
        ),
        migrations.AddIndex(
            model_name="letter",
            index=models.Index(fields=["date_order", "document"], name="letters_by_date"),
        ),
    ]
