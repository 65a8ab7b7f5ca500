import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = []

    operations = [
        migrations.CreateModel(
            name="Accession",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "path",
                    models.TextField(db_index=True, help_text="Where the editor's own file was."),
                ),
                (
                    "is_current",
                    models.BooleanField(
                        default=True, help_text="No later one has taken its place."
                    ),
                ),
                ("packed_recipe", models.TextField()),
                (
                    "signature",
                    models.CharField(help_text="Of its files' sizes and times.", max_length=64),
                ),
                ("document_count", models.PositiveIntegerField()),
                (
                    "packed_notices",
                    models.BinaryField(help_text="To repeat while the source is unchanged."),
                ),
            ],
        ),
        migrations.CreateModel(
            name="RemoteSize",
            fields=[
                ("service", models.TextField(primary_key=True, serialize=False)),
                ("width", models.PositiveIntegerField()),
                ("height", models.PositiveIntegerField()),
            ],
        ),
        migrations.CreateModel(
            name="Claim",
            fields=[
                ("id", models.CharField(max_length=200, primary_key=True, serialize=False)),
                ("name", models.TextField(db_index=True, help_text="The id that it asked for.")),
                (
                    "ordinal",
                    models.PositiveIntegerField(
                        help_text="Among those of that name in its source."
                    ),
                ),
                ("title", models.TextField()),
                ("path", models.TextField()),
                (
                    "accession",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="claims",
                        to="bifolium.accession",
                    ),
                ),
            ],
        ),
    ]
