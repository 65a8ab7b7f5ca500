"""Records and mentions. All is derived from the site's copies, except the addresses given out."""

from functools import cached_property

from django.db import models
from msgspec import msgpack

from edition.fields import CompressedField
from edition.models import Document
from edition.paths import path_of
from entities import records
from entities.kinds import KINDS, Kind


class Listing(models.Model):
    """The shared records of one file, stored once however many sources include it."""

    digest = models.CharField(primary_key=True, max_length=64)
    file = models.TextField()
    packed_notices = models.BinaryField(default=b"")
    packed = models.BinaryField()

    def __str__(self) -> str:
        return self.file


class Holding(models.Model):
    """A source that brought a listing."""

    accession = models.PositiveBigIntegerField(db_index=True)
    listing = models.ForeignKey(Listing, models.DO_NOTHING, related_name="holdings")

    def __str__(self) -> str:
        return f"{self.accession}: {self.listing_id}"


class Address(models.Model):
    """An entity's path. It outlasts the record, so that a cited URI never means another."""

    path = models.TextField(primary_key=True)
    kind = models.CharField(max_length=16)
    record = models.TextField(help_text="Its id, or the identifier of an implied entity.")
    document = models.TextField(default="", help_text="Whose own record it is.")
    file = models.TextField(help_text="Of its shared list.")
    position = models.PositiveIntegerField(null=True, help_text="Among those with no xml:id.")
    label = models.TextField()
    profile = models.BinaryField(default=b"", help_text="What the record last said.")
    packed_copies = models.BinaryField(default=b"", help_text="The same record in other lists.")
    packed_former = models.BinaryField(default=b"", help_text="Before only its id was left of it.")
    successor = models.TextField(default="", help_text="The path that the record has moved to.")
    merged_into = models.TextField(default="", help_text="The path that its @sameAs leads to.")
    is_gone = models.BooleanField(default=False)
    gone_on = models.DateField(null=True, help_text="1.0 did not keep it.")

    def __str__(self) -> str:
        return self.path


class Withdrawal(models.Model):
    """An address that was purged. Even its path may spell a name, so only a digest is kept."""

    digest = models.CharField(primary_key=True, max_length=64)
    day = models.DateField()

    def __str__(self) -> str:
        return self.digest


class Inclusion(models.Model):
    """A shared list that came with a document at some time, and is purged with it."""

    document = models.TextField(db_index=True)
    file = models.TextField()

    def __str__(self) -> str:
        return f"{self.document}: {self.file}"


class Survey(models.Model):
    """What one document names, and where that leads for now."""

    document = models.OneToOneField(Document, models.CASCADE, primary_key=True)
    name = models.TextField(db_index=True, help_text="Its file, as pointers name it.")
    digest = models.CharField(max_length=64, help_text="Of the document and all that it names.")
    version = models.CharField(max_length=64, help_text="Also changes with where that leads.")
    packed_dependencies = models.BinaryField(null=True, help_text="On other documents' records.")
    packed_notices = models.BinaryField()
    packed_targets = models.BinaryField()
    packed_files = models.BinaryField()
    packed_paths = models.BinaryField(default=b"", help_text="Of its own records, in their order.")
    has_merges = models.BooleanField(default=False, help_text="One of those has a @sameAs.")
    size = models.PositiveIntegerField(default=0, help_text="Of what is packed, in bytes.")
    packed = CompressedField()

    class Meta:
        # The rows are wide, and these are asked of all of them.
        indexes = (
            models.Index(fields=("version", "document", "size"), name="surveys_by_version"),
            models.Index(
                fields=("document",), condition=models.Q(has_merges=True), name="merging_surveys"
            ),
        )

    def __str__(self) -> str:
        return self.document_id


class Summary(models.Model):
    """What a document has added to the tallies. It outlasts the document, to be taken off again."""

    document = models.CharField(primary_key=True, max_length=200)
    has_loose_keys = models.BooleanField(db_index=True)
    packed = CompressedField()

    def __str__(self) -> str:
        return self.document


class Tally(models.Model):
    """What all the mentions of an entity add up to. It outlasts a change to the entity's record."""

    path = models.TextField(primary_key=True)
    mention_count = models.PositiveIntegerField()
    document_count = models.PositiveIntegerField()
    packed = CompressedField()

    def __str__(self) -> str:
        return self.path


class Entity(models.Model):
    path = models.TextField(primary_key=True)
    kind = models.CharField(max_length=16)
    document = models.ForeignKey(Document, models.CASCADE, null=True, help_text="Unless shared.")
    is_implied = models.BooleanField(help_text="It has no record, only an outside identifier.")
    version = models.CharField(max_length=64)
    label = models.TextField()
    sort_key = models.TextField()
    category = models.TextField()
    latitude = models.FloatField(null=True)
    longitude = models.FloatField(null=True)
    mention_count = models.PositiveIntegerField()
    document_count = models.PositiveIntegerField()
    words = models.TextField(help_text="Its names and identifiers, folded for search.")
    packed_entry = models.BinaryField()
    packed_record = models.BinaryField()

    class Meta:
        indexes = (
            models.Index(fields=("kind", "sort_key")),
            models.Index(fields=("kind", "-mention_count", "sort_key")),
            models.Index(fields=("kind", "category")),
        )

    def __str__(self) -> str:
        return self.label

    def get_absolute_url(self) -> str:
        return path_of("entities:entity", self.path)

    @property
    def of_kind(self) -> Kind:
        return KINDS[self.kind]

    @cached_property
    def record(self) -> records.Record:
        return msgpack.decode(self.packed_record, type=records.Record)


class SameAs(models.Model):
    """An outside identifier of an entity, by which others that have it are found."""

    document = models.ForeignKey(Document, models.CASCADE, null=True)
    entity = models.TextField(db_index=True)
    uri = models.TextField(db_index=True)

    def __str__(self) -> str:
        return self.uri


class Statement(models.Model):
    """What `xenoData` says of something outside the site, spelt as in `records.Statement`."""

    document = models.ForeignKey(Document, models.CASCADE, null=True)
    subject = models.TextField(db_index=True)
    predicate = models.TextField()
    object = models.TextField()

    def __str__(self) -> str:
        return f"{self.subject} {self.predicate} {self.object}"


class LetterKey(models.Model):
    """A name that a document has, or one by which a letter seeks its neighbour."""

    document = models.CharField(max_length=200, db_index=True)
    key = models.CharField(max_length=32, db_index=True, help_text="A digest of the name.")
    is_sought = models.BooleanField()

    class Meta:
        indexes = (
            models.Index(fields=("id",), condition=models.Q(is_sought=True), name="sought_keys"),
        )

    def __str__(self) -> str:
        return f"{self.document}: {self.key}"


class GraphChange(models.Model):
    """Some parts of the graph, with the versions that they had before a change."""

    mark = models.CharField(max_length=16, unique=True)
    packed = CompressedField()

    def __str__(self) -> str:
        return self.mark
