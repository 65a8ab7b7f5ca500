import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("search", "0001_initial"),
    ]

    operations = [
        # The rebuild that follows a migration fills it again.
        migrations.DeleteModel(name="Lexicon"),
        migrations.CreateModel(
            name="Lexicon",
            fields=[
                ("name", models.CharField(max_length=64, primary_key=True, serialize=False)),
                ("words", models.TextField(help_text="Each between spaces.")),
            ],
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
            ],
            options={
                "indexes": [models.Index(fields=["document", "passage"], name="tokens_by_passage")],
            },
        ),
    ]
