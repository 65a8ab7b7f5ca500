from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = []

    operations = [
        migrations.CreateModel(
            name="Mark",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("document", models.CharField(max_length=200)),
                ("page", models.TextField(help_text="The page's key.")),
                ("zone", models.TextField()),
                ("level", models.CharField(max_length=8)),
                (
                    "text",
                    models.TextField(
                        help_text="Finds the zone again if a new alignment renumbers it."
                    ),
                ),
                (
                    "verdict",
                    models.CharField(
                        choices=[
                            ("unchecked", "Unchecked"),
                            ("correct", "Correct"),
                            ("wrong", "Wrong"),
                        ],
                        default="unchecked",
                        max_length=9,
                    ),
                ),
                (
                    "found",
                    models.JSONField(
                        help_text="The box that the file gave, as x, y, w, h.", null=True
                    ),
                ),
                ("box", models.JSONField(help_text="The box that it has now.", null=True)),
                (
                    "dragged",
                    models.BooleanField(
                        default=False, help_text="By an editor, not by realignment."
                    ),
                ),
                ("editor", models.CharField(max_length=150)),
                ("changed", models.DateTimeField(auto_now=True)),
            ],
            options={
                "indexes": [
                    models.Index(fields=["document", "page"], name="review_mark_documen_588d14_idx")
                ],
            },
        ),
    ]
