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
        ("bifolium", "0003_remote_services"),
        ("edition", "0007_former_addresses"),
    ]

    operations = [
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
        migrations.AddField(
            model_name="claim",
            name="wording",
            field=models.CharField(default="", help_text="A digest of its words.", max_length=32),
        ),
        migrations.RunPython(mark_removed),
    ]
