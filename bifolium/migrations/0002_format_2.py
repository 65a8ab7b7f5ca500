import django.db.models.deletion
from django.apps.registry import Apps
from django.db import migrations, models


def mark_removed(apps: Apps, editor: object) -> None:
    """Format 1 did not keep the day of a removal."""
    removed = apps.get_model("bifolium", "Claim").objects.filter(accession=None)
    former = apps.get_model("edition", "FormerAddress")
    former.objects.bulk_create(former(document=claim.id, title=claim.title) for claim in removed)
    removed.update(withheld="removed")


class Migration(migrations.Migration):
    dependencies = [
        ("bifolium", "0001_initial"),
        ("edition", "0002_format_2"),
    ]

    operations = [
        migrations.RenameField(
            model_name="accession",
            old_name="packed_recipe",
            new_name="packed_source",
        ),
        migrations.AddField(
            model_name="remotesize",
            name="version",
            field=models.PositiveSmallIntegerField(default=0, help_text="0 where it is not known."),
        ),
        migrations.AddField(
            model_name="remotesize",
            name="level",
            field=models.PositiveSmallIntegerField(default=1),
        ),
        migrations.AddField(
            model_name="remotesize",
            name="sizes",
            field=models.JSONField(default=list),
        ),
        migrations.AddField(
            model_name="remotesize",
            name="limit",
            field=models.JSONField(null=True),
        ),
        migrations.AddField(
            model_name="claim",
            name="changed_on",
            field=models.DateField(help_text="When they last changed.", null=True),
        ),
        migrations.AddField(
            model_name="claim",
            name="page_keys",
            field=models.JSONField(
                default=dict,
                help_text="From the key that a page asks for to the other one that it has.",
            ),
        ),
        migrations.AddField(
            model_name="claim",
            name="sketch",
            field=models.BinaryField(
                default=b"", help_text="Of its text, once that has been needed."
            ),
        ),
        migrations.AddField(
            model_name="claim",
            name="withheld",
            field=models.CharField(
                choices=[("removed", "Removed"), ("purged", "Purged")],
                default="",
                help_text="Its file does not bring it back.",
                max_length=8,
            ),
        ),
        migrations.CreateModel(
            name="StoredCatalogue",
            fields=[
                (
                    "path",
                    models.TextField(
                        help_text="Where the editor's own file was.",
                        primary_key=True,
                        serialize=False,
                    ),
                ),
                (
                    "rows",
                    models.TextField(
                        help_text="As JSON. Only those that describe a published document."
                    ),
                ),
                (
                    "is_apart",
                    models.BooleanField(help_text="It describes documents outside its folder."),
                ),
                ("documents", models.JSONField(help_text="The number of the row of each, by id.")),
            ],
        ),
        migrations.AlterField(
            model_name="accession",
            name="document_count",
            field=models.PositiveIntegerField(db_index=True),
        ),
        migrations.AddField(
            model_name="claim",
            name="wording",
            field=models.CharField(
                db_index=True, default="", help_text="A digest of its words.", max_length=32
            ),
        ),
        migrations.AddIndex(
            model_name="accession",
            index=models.Index(
                condition=models.Q(("is_current", False)), fields=["id"], name="superseded"
            ),
        ),
        migrations.AddField(
            model_name="accession",
            name="caseless_path",
            field=models.TextField(db_index=True, default="", help_text="As some disks take it."),
        ),
        migrations.CreateModel(
            name="CopyUse",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("copy", models.TextField(db_index=True)),
                (
                    "accession",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to="bifolium.accession",
                    ),
                ),
            ],
        ),
        migrations.RunPython(mark_removed),
    ]
