from django.db import migrations, models

import edition.fields


class Migration(migrations.Migration):
    dependencies = [
        ("edition", "0002_format_2"),
        ("entities", "0002_lasting_addresses"),
    ]

    operations = [
        migrations.CreateModel(
            name="Summary",
            fields=[
                ("document", models.CharField(max_length=200, primary_key=True, serialize=False)),
                ("has_loose_keys", models.BooleanField(db_index=True)),
                ("packed", edition.fields.CompressedField()),
            ],
        ),
        migrations.CreateModel(
            name="Tally",
            fields=[
                ("path", models.TextField(primary_key=True, serialize=False)),
                ("mention_count", models.PositiveIntegerField()),
                ("document_count", models.PositiveIntegerField()),
                ("packed", edition.fields.CompressedField()),
            ],
        ),
        migrations.RemoveField(
            model_name="entity",
            name="packed_tally",
        ),
        migrations.RemoveField(
            model_name="entity",
            name="tallied",
        ),
        migrations.RemoveField(
            model_name="survey",
            name="packed_summary",
        ),
        migrations.AddField(
            model_name="survey",
            name="size",
            field=models.PositiveIntegerField(default=0, help_text="Of what is packed, in bytes."),
        ),
        migrations.AlterField(
            model_name="survey",
            name="packed",
            field=edition.fields.CompressedField(),
        ),
        migrations.AddIndex(
            model_name="survey",
            index=models.Index(fields=["version", "document", "size"], name="surveys_by_version"),
        ),
        migrations.AddIndex(
            model_name="survey",
            index=models.Index(
                condition=models.Q(("has_merges", True)),
                fields=["document"],
                name="merging_surveys",
            ),
        ),
        migrations.DeleteModel(
            name="Occurrence",
        ),
        migrations.CreateModel(
            name="GraphChange",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("mark", models.CharField(max_length=16, unique=True)),
                ("packed", edition.fields.CompressedField()),
            ],
        ),
        migrations.CreateModel(
            name="LetterKey",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("document", models.CharField(db_index=True, max_length=200)),
                (
                    "key",
                    models.CharField(
                        db_index=True, help_text="A digest of the name.", max_length=32
                    ),
                ),
                ("is_sought", models.BooleanField()),
            ],
            options={
                "indexes": [
                    models.Index(
                        condition=models.Q(("is_sought", True)), fields=["id"], name="sought_keys"
                    )
                ],
            },
        ),
    ]
