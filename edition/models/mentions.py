"""The entities that documents mention."""

from collections.abc import Collection

from django.db import models
from msgspec import Struct, msgpack

from edition.fields import CompressedField
from edition.models.documents import Document
from edition.paths import path_of


class Link(Struct, array_like=True, gc=False):
    """Where a mention leads. There is one for each passage that it touches, and each entity."""

    mention: int
    passage: int
    start: int
    end: int
    entity: str
    """Its path, such as person/atys."""
    label: str

    def get_absolute_url(self) -> str:
        return path_of("entities:entity", self.entity)


unpack_links = msgpack.Decoder(list[Link]).decode


class Links(models.Model):
    """Those of a passage, if it has any. The entities app fills this in."""

    document = models.ForeignKey(Document, models.CASCADE, related_name="links", db_index=False)
    passage = models.PositiveIntegerField()
    packed = CompressedField(help_text="In the order of the mentions.")

    class Meta:
        indexes = (models.Index(fields=("document", "passage"), name="links_by_passage"),)

    def __str__(self) -> str:
        return f"{self.document_id}, passage {self.passage}"

    @classmethod
    def among(cls, document: str, passages: Collection[int]) -> list[Link]:
        rows = cls.objects.filter(document=document, passage__in=passages).order_by("passage")
        return [link for row in rows.values_list("packed", flat=True) for link in unpack_links(row)]


class Naming(models.Model):
    """A document's mentions of one entity. The entities app fills this in, and unpacks it."""

    document = models.ForeignKey(Document, models.CASCADE)
    entity = models.TextField(help_text="Its path.")
    date = models.IntegerField(help_text="The document's, as a number to sort by.")
    count = models.PositiveIntegerField()
    is_in_text = models.BooleanField(help_text="And not only in the header.")
    packed = models.BinaryField()

    class Meta:
        indexes = (
            models.Index(fields=("entity", "date", "document", "count"), name="namings_by_entity"),
        )

    def __str__(self) -> str:
        return f"{self.entity} in {self.document_id}"
