"""The citable units of documents."""

from django.db import models

from edition.models.documents import Document
from edition.source.units import Position


class CitableUnit(models.Model):
    """See `source.units.Unit`."""

    numbering = models.CharField(max_length=64)
    number = models.PositiveIntegerField(help_text="In the order of the text, from 0.")
    level = models.PositiveSmallIntegerField()
    parent = models.TextField()
    ref = models.TextField()
    key = models.TextField(help_text="Its reference, in the form in which typed ones are compared.")
    label = models.TextField()
    kind = models.CharField(max_length=64)
    title = models.TextField()
    start_passage = models.PositiveIntegerField()
    start_offset = models.PositiveIntegerField()
    end_passage = models.PositiveIntegerField()
    end_offset = models.PositiveIntegerField()

    class Meta:
        abstract = True

    @property
    def start(self) -> Position:
        return Position(self.start_passage, self.start_offset)

    @property
    def end(self) -> Position:
        return Position(self.end_passage, self.end_offset)


class Unit(CitableUnit):
    document = models.ForeignKey(Document, models.CASCADE, related_name="units", db_index=False)
    tei_start = models.PositiveIntegerField()
    tei_end = models.PositiveIntegerField()

    class Meta:
        constraints = (
            models.UniqueConstraint(
                fields=("document", "numbering", "number"), name="one_unit_a_number"
            ),
        )
        indexes = (models.Index(fields=("document", "key")),)

    def __str__(self) -> str:
        return f"{self.document_id} {self.ref}"
