from collections import Counter
from collections.abc import Iterator
from typing import Any

from django.db import migrations, models
from msgspec import msgpack


def positions(place: str, records: list[Any]) -> Iterator[tuple[tuple[str, str, str], int]]:
    """By place, kind and id. 1.0 packed a record as its kind, id, label, keys and so on."""
    counts: Counter[str] = Counter()
    for kind, id, _, keys, *_ in records:
        if id not in keys:
            yield (place, kind, id), counts[kind]
            counts[kind] += 1


def note_addresses(apps: Any, schema_editor: object) -> None:
    """1.0 had no rows for a document's own records, and did not mark those that had gone."""
    address, entity, listing, survey = (
        apps.get_model("entities", name) for name in ("Address", "Entity", "Listing", "Survey")
    )
    position: dict[tuple[str, str, str], int] = {}
    for file, packed in listing.objects.values_list("file", "packed").iterator():
        position.update(positions(file, msgpack.decode(packed)[0]))
    for document, packed in survey.objects.values_list("pk", "packed").iterator():
        position.update(positions(document, msgpack.decode(packed)[0][0]))
    rows, published = list(address.objects.all()), set(entity.objects.values_list("pk", flat=True))
    own = entity.objects.exclude(document=None).values_list("path", "document", "packed_record")
    for path, document, packed in own.iterator():
        kind, id, label, *_ = msgpack.decode(packed)
        rows.append(address(path=path, kind=kind, record=id, document=document, label=label))
    for row in rows:
        row.position = position.get((row.document or row.file, row.kind, row.record))
        row.is_gone = row.path not in published
    address.objects.all().delete()
    address.objects.bulk_create(rows, batch_size=500)


class Migration(migrations.Migration):
    dependencies = [
        ("entities", "0001_initial"),
    ]

    operations = [
        migrations.CreateModel(
            name="Inclusion",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("document", models.TextField(db_index=True)),
                ("file", models.TextField()),
            ],
        ),
        migrations.CreateModel(
            name="Withdrawal",
            fields=[
                ("digest", models.CharField(max_length=64, primary_key=True, serialize=False)),
                ("day", models.DateField()),
            ],
        ),
        migrations.AddField(
            model_name="address",
            name="document",
            field=models.TextField(default="", help_text="Whose own record it is."),
        ),
        migrations.AddField(
            model_name="address",
            name="gone_on",
            field=models.DateField(help_text="1.0 did not keep it.", null=True),
        ),
        migrations.AddField(
            model_name="address",
            name="is_gone",
            field=models.BooleanField(default=False),
        ),
        migrations.AddField(
            model_name="address",
            name="merged_into",
            field=models.TextField(default="", help_text="The path that its @sameAs leads to."),
        ),
        migrations.AddField(
            model_name="address",
            name="packed_copies",
            field=models.BinaryField(default=b"", help_text="The same record in other lists."),
        ),
        migrations.AddField(
            model_name="address",
            name="packed_former",
            field=models.BinaryField(default=b"", help_text="Before only its id was left of it."),
        ),
        migrations.AddField(
            model_name="address",
            name="position",
            field=models.PositiveIntegerField(help_text="Among those with no xml:id.", null=True),
        ),
        migrations.AddField(
            model_name="address",
            name="profile",
            field=models.BinaryField(default=b"", help_text="What the record last said."),
        ),
        migrations.AddField(
            model_name="address",
            name="successor",
            field=models.TextField(default="", help_text="The path that the record has moved to."),
        ),
        migrations.AddField(
            model_name="survey",
            name="has_merges",
            field=models.BooleanField(default=False, help_text="One of those has a @sameAs."),
        ),
        migrations.AddField(
            model_name="survey",
            name="packed_paths",
            field=models.BinaryField(default=b"", help_text="Of its own records, in their order."),
        ),
        migrations.AlterField(
            model_name="address",
            name="file",
            field=models.TextField(help_text="Of its shared list."),
        ),
        migrations.AlterField(
            model_name="address",
            name="record",
            field=models.TextField(help_text="Its id, or the identifier of an implied entity."),
        ),
        migrations.RunPython(note_addresses),
    ]
