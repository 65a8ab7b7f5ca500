import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("edition", "0002_format_2"),
        ("review", "0001_initial"),
    ]

    operations = [
        migrations.AddField(
            model_name="mark",
            name="certainty",
            field=models.FloatField(null=True),
        ),
        migrations.AddField(
            model_name="mark",
            name="ink",
            field=models.JSONField(help_text="A line's box, outline and baseline.", null=True),
        ),
        migrations.AddField(
            model_name="mark",
            name="line",
            field=models.TextField(
                default="", help_text="The text of its line. 1.0 did not keep it."
            ),
        ),
        migrations.AddField(
            model_name="mark",
            name="repeat",
            field=models.PositiveIntegerField(
                help_text="How many before it on the page have the same text and line.", null=True
            ),
        ),
        migrations.AddField(
            model_name="mark",
            name="size",
            field=models.JSONField(
                help_text="Of the image in whose pixels its places are.", null=True
            ),
        ),
        migrations.CreateModel(
            name="FileZones",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("page", models.PositiveIntegerField(help_text="Its number.")),
                ("packed_zones", models.BinaryField()),
                (
                    "document",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to="edition.document",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="PageInk",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("document", models.CharField(max_length=200)),
                ("page", models.TextField(help_text="The page's key.")),
                (
                    "size",
                    models.JSONField(
                        help_text="Of the image in whose pixels its places are.", null=True
                    ),
                ),
                (
                    "drawn",
                    models.JSONField(
                        default=list, help_text="Lines drawn, split or joined; latest first."
                    ),
                ),
                (
                    "threshold",
                    models.PositiveSmallIntegerField(help_text="Of the tracing.", null=True),
                ),
            ],
            options={
                "abstract": False,
                "indexes": [
                    models.Index(fields=["document", "page"], name="review_page_documen_040d1c_idx")
                ],
            },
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
                ("document", models.CharField(max_length=200)),
                ("page", models.TextField(help_text="The page's key.")),
                (
                    "size",
                    models.JSONField(
                        help_text="Of the image in whose pixels its places are.", null=True
                    ),
                ),
                ("added", models.JSONField(help_text="The ids of the marks that it made.")),
                ("removed", models.JSONField(help_text="The marks that those replaced.")),
                ("drawn", models.JSONField(help_text="As it was before.")),
                (
                    "threshold",
                    models.PositiveSmallIntegerField(help_text="As it was before.", null=True),
                ),
            ],
            options={
                "abstract": False,
                "indexes": [
                    models.Index(fields=["document", "page"], name="review_step_documen_fab344_idx")
                ],
            },
        ),
    ]
