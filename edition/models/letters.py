"""Documents as letters."""

from functools import cached_property

from django.db import models
from msgspec import msgpack

from edition.models.documents import Document
from edition.source.metadata import letters


class Letter(models.Model):
    """A document that has a `correspDesc`. The entities app fills this in, as it does `Links`."""

    # It outlasts the document's row, so that a mere correction keeps its neighbours.
    document = models.OneToOneField(Document, models.DO_NOTHING, primary_key=True)
    date_order = models.IntegerField(null=True, help_text="Null unless its date can be sorted.")
    packed = models.BinaryField()
    packed_neighbours = models.BinaryField()

    class Meta:
        indexes = (models.Index(fields=("date_order", "document"), name="letters_by_date"),)

    def __str__(self) -> str:
        return self.document_id

    @cached_property
    def content(self) -> letters.Letter:
        return msgpack.decode(self.packed, type=letters.Letter)

    @cached_property
    def neighbours(self) -> letters.Neighbours:
        return msgpack.decode(self.packed_neighbours, type=letters.Neighbours)


class Correspondent(models.Model):
    """A sender or a recipient of a letter, by which it is found."""

    document = models.ForeignKey(Document, models.CASCADE)
    action = models.CharField(max_length=16, help_text="Either sent or received.")
    entity = models.TextField(db_index=True, help_text="Its path, unless it is only a name.")
    label = models.TextField()

    def __str__(self) -> str:
        return self.label
