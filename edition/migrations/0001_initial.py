import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = []

    operations = [
        migrations.CreateModel(
            name="Stamp",
            fields=[
                ("name", models.CharField(max_length=64, primary_key=True, serialize=False)),
                ("value", models.TextField()),
            ],
        ),
        migrations.CreateModel(
            name="Document",
            fields=[
                ("id", models.CharField(max_length=200, primary_key=True, serialize=False)),
                (
                    "version",
                    models.CharField(
                        help_text="Changes whenever anything in it does.", max_length=64
                    ),
                ),
                ("title", models.TextField()),
                ("author", models.TextField(help_text="The first one, to sort and filter by.")),
                ("filed_title", models.TextField()),
                ("filed_author", models.TextField()),
                ("date", models.CharField(max_length=10)),
                ("language", models.CharField(max_length=64)),
                ("page_count", models.PositiveIntegerField()),
                ("passage_count", models.PositiveIntegerField()),
                (
                    "cover",
                    models.PositiveIntegerField(
                        help_text="The first page with an image.", null=True
                    ),
                ),
                (
                    "tei",
                    models.CharField(help_text="The stored file that is its TEI.", max_length=200),
                ),
                ("packed_metadata", models.BinaryField()),
                ("packed_contents", models.BinaryField()),
            ],
            options={
                "indexes": [
                    models.Index(
                        models.Func("filed_title", template="SUBSTR(%(expressions)s, 1, 200)"),
                        models.F("id"),
                        name="documents_by_title",
                    ),
                    models.Index(
                        models.Func("filed_author", template="SUBSTR(%(expressions)s, 1, 200)"),
                        models.Func("filed_title", template="SUBSTR(%(expressions)s, 1, 200)"),
                        models.F("id"),
                        name="documents_by_author",
                    ),
                    models.Index(fields=["date", "id"], name="documents_by_date"),
                    models.Index(fields=["language"], name="documents_by_language"),
                ],
            },
        ),
        migrations.CreateModel(
            name="Link",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("mention", models.PositiveIntegerField()),
                (
                    "passage",
                    models.PositiveIntegerField(
                        help_text="A row for each passage that it touches."
                    ),
                ),
                ("start", models.PositiveIntegerField()),
                ("end", models.PositiveIntegerField()),
                (
                    "entity",
                    models.TextField(
                        db_index=True, help_text="The entity's path, such as person/atys."
                    ),
                ),
                ("label", models.TextField()),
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
            options={
                "indexes": [
                    models.Index(
                        fields=["document", "passage"], name="edition_lin_documen_420143_idx"
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="Page",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("number", models.PositiveIntegerField()),
                ("key", models.TextField()),
                ("label", models.TextField()),
                (
                    "levels",
                    models.CharField(
                        help_text="Those of its zones, between spaces.", max_length=32
                    ),
                ),
                ("packed_canvas", models.BinaryField()),
                ("packed_zones", models.BinaryField()),
                (
                    "document",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="pages",
                        to="edition.document",
                    ),
                ),
            ],
            options={
                "constraints": [
                    models.UniqueConstraint(
                        fields=("document", "number"), name="one_page_a_number"
                    ),
                    models.UniqueConstraint(fields=("document", "key"), name="one_page_a_key"),
                ],
            },
        ),
        migrations.CreateModel(
            name="Passage",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("number", models.PositiveIntegerField()),
                ("page", models.PositiveIntegerField(null=True)),
                ("part", models.PositiveIntegerField(help_text="Of the reading view, from 1.")),
                ("packed_content", models.BinaryField()),
                ("packed_markup", models.BinaryField()),
                (
                    "document",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="passages",
                        to="edition.document",
                    ),
                ),
            ],
            options={
                "indexes": [
                    models.Index(
                        fields=["document", "page"], name="edition_pas_documen_5ef7bf_idx"
                    ),
                    models.Index(
                        fields=["document", "part"], name="edition_pas_documen_53cc40_idx"
                    ),
                ],
                "constraints": [
                    models.UniqueConstraint(
                        fields=("document", "number"), name="one_passage_a_number"
                    )
                ],
            },
        ),
    ]
