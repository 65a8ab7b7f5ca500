import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("edition", "0002_format_2"),
    ]

    operations = [
        migrations.CreateModel(
            name="Collection",
            fields=[
                ("slug", models.CharField(max_length=200, primary_key=True, serialize=False)),
                ("kind", models.CharField(max_length=16)),
                ("title", models.TextField()),
                (
                    "label",
                    models.TextField(help_text="Tells it from all others, as in Letters / 1850."),
                ),
                (
                    "number",
                    models.PositiveIntegerField(help_text="Its place in a list of them all."),
                ),
                (
                    "size",
                    models.PositiveIntegerField(help_text="In documents, with those of its parts."),
                ),
                (
                    "whole",
                    models.CharField(
                        help_text="The outermost of its catalogue or file, which is read through.",
                        max_length=200,
                    ),
                ),
                (
                    "is_part",
                    models.BooleanField(help_text="False for a series that has every document."),
                ),
                (
                    "is_top",
                    models.BooleanField(help_text="It is a part, and is inside no other part."),
                ),
            ],
            options={
                "ordering": ("number",),
            },
        ),
        migrations.CreateModel(
            name="Memberships",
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
                ("packed", models.BinaryField()),
            ],
        ),
        migrations.CreateModel(
            name="Slug",
            fields=[
                ("slug", models.CharField(max_length=200, primary_key=True, serialize=False)),
                ("kind", models.CharField(max_length=16)),
                ("title", models.TextField(help_text="Nothing if it was purged.")),
                (
                    "name",
                    models.CharField(
                        help_text="A digest of its title and those above.", max_length=32
                    ),
                ),
                (
                    "key",
                    models.CharField(
                        help_text="The same, with its file or its identifier.", max_length=32
                    ),
                ),
                ("documents", models.JSONField(help_text="The ids of those that it last had.")),
                ("removed_on", models.DateField(null=True)),
                ("leads_to", models.CharField(default="", max_length=200)),
            ],
        ),
        migrations.CreateModel(
            name="Content",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "position",
                    models.PositiveIntegerField(help_text="In the order of reading, from 0."),
                ),
                (
                    "collection",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="contents",
                        to="collections.collection",
                    ),
                ),
                (
                    "document",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="collected",
                        to="edition.document",
                    ),
                ),
            ],
            options={
                "indexes": [
                    models.Index(
                        fields=["collection", "position"], name="collections_collect_1adbb1_idx"
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="Standing",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("document", models.CharField(db_index=True, max_length=200)),
                (
                    "shape",
                    models.CharField(
                        db_index=True, help_text="Of the collections named.", max_length=32
                    ),
                ),
                (
                    "order",
                    models.CharField(help_text="A digest of what it is sorted by.", max_length=32),
                ),
                (
                    "collection",
                    models.CharField(
                        help_text="The innermost, if that has a slug.", max_length=200
                    ),
                ),
                (
                    "is_exemplar",
                    models.BooleanField(help_text="The first of its shape, whose spelling counts."),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Member",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("position", models.PositiveIntegerField()),
                (
                    "collection",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="members",
                        to="collections.collection",
                    ),
                ),
                (
                    "document",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="memberships",
                        to="edition.document",
                    ),
                ),
                (
                    "part",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="memberships",
                        to="collections.collection",
                    ),
                ),
            ],
            options={
                "indexes": [
                    models.Index(
                        fields=["collection", "position"], name="collections_collect_1a28e2_idx"
                    )
                ],
            },
        ),
    ]
