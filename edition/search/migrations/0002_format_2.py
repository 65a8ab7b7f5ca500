import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("edition", "0002_format_2"),
        ("search", "0001_initial"),
    ]

    operations = [
        # The rebuild that follows a migration fills them again.
        migrations.DeleteModel(name="Entry"),
        migrations.DeleteModel(name="Lexicon"),
        migrations.RunSQL("DROP TABLE IF EXISTS search_posting"),
        migrations.CreateModel(
            name="Entry",
            fields=[
                (
                    "id",
                    models.BigIntegerField(
                        help_text="That of its indexed document, plus its passage's number.",
                        primary_key=True,
                        serialize=False,
                    ),
                ),
                ("passage", models.PositiveIntegerField()),
                ("packed_content", models.BinaryField()),
                ("packed_versions", models.BinaryField()),
                (
                    "document",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="entries",
                        to="edition.document",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Lexicon",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("name", models.CharField(max_length=64)),
                ("packed_words", models.BinaryField()),
                (
                    "document",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="lexicons",
                        to="edition.document",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="IndexedDocument",
            fields=[
                (
                    "id",
                    models.BigIntegerField(
                        help_text="That of its first passage's entry.",
                        primary_key=True,
                        serialize=False,
                    ),
                ),
                (
                    "passages",
                    models.PositiveIntegerField(
                        help_text="So many ids are its own, and at least one."
                    ),
                ),
                ("block", models.PositiveIntegerField()),
                (
                    "token",
                    models.BigIntegerField(
                        help_text="Random, since a database from a backup gives out the same ids again."
                    ),
                ),
                ("links_token", models.BigIntegerField(help_text="Changes when its links do.")),
                (
                    "document",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="indexed",
                        to="edition.document",
                    ),
                ),
            ],
            options={
                "indexes": [
                    models.Index(fields=["block", "token", "links_token"], name="indexed_by_block")
                ],
            },
        ),
        migrations.CreateModel(
            name="Tokens",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("passage", models.PositiveIntegerField()),
                ("packed_tokens", models.BinaryField()),
                (
                    "document",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="tokens",
                        to="edition.document",
                    ),
                ),
                ("packed_version_tokens", models.BinaryField(default=b"{}")),
            ],
            options={
                "indexes": [models.Index(fields=["document", "passage"], name="tokens_by_passage")],
            },
        ),
        migrations.CreateModel(
            name="Version",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("name", models.TextField(help_text="Its id in that document.")),
                ("kind", models.CharField(max_length=16)),
                ("label", models.TextField()),
                ("position", models.PositiveIntegerField()),
                ("language", models.TextField(help_text="In which it is stemmed.")),
                (
                    "document",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="searched_versions",
                        to="edition.document",
                    ),
                ),
            ],
        ),
    ]
