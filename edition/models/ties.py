"""What a document says of its parallels."""

from functools import cached_property

from django.db import models
from msgspec import msgpack

from edition.models.documents import Document
from edition.source.parallels import Tie


class Ties(models.Model):
    """All that a document keeps. They stand apart from it, since only a comparison needs them."""

    document = models.OneToOneField(Document, models.CASCADE, primary_key=True, related_name="+")
    packed_ties = models.BinaryField()

    def __str__(self) -> str:
        return f"The ties of {self.document_id}"

    @cached_property
    def all(self) -> list[Tie]:
        return msgpack.decode(self.packed_ties, type=list[Tie])


class TiedFile(models.Model):
    """A file to which a document's ties lead. The site need not have it."""

    document = models.ForeignKey(Document, models.CASCADE, related_name="tied_files")
    group = models.PositiveIntegerField(help_text="The same for files that are tied to each other.")
    file = models.TextField(help_text="As the document names it.")
    file_name = models.CharField(max_length=200, db_index=True)
    anchor = models.TextField(help_text="An id in it, which tells the texts of a corpus apart.")
    is_own = models.BooleanField(help_text="It is tied to the document's own text.")
    is_whole = models.BooleanField(help_text="To most of that text.")

    def __str__(self) -> str:
        return self.file
