import django.db.models.deletion
import django.db.models.functions.text
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = []

    operations = [
        migrations.CreateModel(
            name="Piece",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("document", models.CharField(max_length=200)),
                ("digest", models.CharField(max_length=32)),
                ("content", models.BinaryField(help_text="A `form.Content`, as JSON, in gzip.")),
            ],
            options={
                "constraints": [
                    models.UniqueConstraint(
                        fields=("document", "digest"), name="one_piece_a_digest"
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="Release",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("name", models.CharField(max_length=64)),
                ("day", models.DateField()),
            ],
            options={
                "constraints": [
                    models.UniqueConstraint(
                        django.db.models.functions.text.Lower("name"), name="one_release_a_name"
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="State",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("document", models.CharField(db_index=True, max_length=200)),
                ("digest", models.CharField(help_text="Of all that was frozen.", max_length=32)),
                (
                    "version",
                    models.CharField(
                        help_text="The document's, at the last release.", max_length=64
                    ),
                ),
                ("title", models.TextField()),
                ("filed_title", models.TextField()),
                ("changed_on", models.DateField(null=True)),
                ("description", models.TextField(help_text="A `form.Description`, as JSON.")),
                (
                    "tei",
                    models.CharField(
                        help_text="Its copy. Empty if that was withdrawn.", max_length=200
                    ),
                ),
                (
                    "sources",
                    models.JSONField(
                        default=dict, help_text="The copy of each file that was read."
                    ),
                ),
                (
                    "scans",
                    models.JSONField(default=list, help_text="The copies of its pages' images."),
                ),
                (
                    "figures",
                    models.JSONField(default=list, help_text="Those of the images in its text."),
                ),
                (
                    "holds",
                    models.JSONField(
                        default=list, help_text="Other documents that have words in its TEI."
                    ),
                ),
                (
                    "withdrawn_on",
                    models.DateField(
                        help_text="Then only its id and releases are left.", null=True
                    ),
                ),
                (
                    "first",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="releases.release",
                    ),
                ),
                (
                    "last",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="releases.release",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="ReleasedUnit",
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
                (
                    "spans",
                    models.JSONField(
                        help_text="For each plain text, where it begins and ends in it."
                    ),
                ),
                (
                    "leiden",
                    models.TextField(
                        blank=True, help_text="Which closes its brackets, so is no span."
                    ),
                ),
                (
                    "state",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="units",
                        to="releases.state",
                    ),
                ),
            ],
            options={
                "indexes": [
                    models.Index(fields=["state", "key"], name="releases_re_state_i_d3a3b9_idx")
                ],
            },
        ),
    ]
