"""What a site cannot make again: which files came in, and the ids that it gave out."""

from functools import cached_property

from django.db import models
from msgspec import convert, json

from bifolium.ingest.stored_sources import StoredSource
from edition.source.images.services import ServiceInfo


class Accession(models.Model):
    """One source as it was ingested. It is kept for as long as a document comes from it."""

    path = models.TextField(db_index=True, help_text="Where the editor's own file was.")
    caseless_path = models.TextField(default="", db_index=True, help_text="As some disks take it.")
    is_current = models.BooleanField(default=True, help_text="No later one has taken its place.")
    packed_source = models.TextField()
    signature = models.CharField(max_length=64, help_text="Of its files' sizes and times.")
    document_count = models.PositiveIntegerField(db_index=True)
    packed_notices = models.BinaryField(help_text="To repeat while the source is unchanged.")

    class Meta:
        indexes = (
            models.Index(fields=("id",), condition=models.Q(is_current=False), name="superseded"),
        )

    def __str__(self) -> str:
        return self.path

    @cached_property
    def stored(self) -> StoredSource:
        return json.decode(self.packed_source, type=StoredSource)


class CopyUse(models.Model):
    """A copy that an accession needs, or else a release. It is derived, and serves as an index."""

    accession = models.ForeignKey(Accession, models.CASCADE, null=True, related_name="+")
    copy = models.TextField(db_index=True)

    def __str__(self) -> str:
        return self.copy


class Withheld(models.TextChoices):
    REMOVED = "removed"
    PURGED = "purged"


class Claim(models.Model):
    """A document's id. It outlasts the document, so that a cited URL never means another."""

    id = models.CharField(primary_key=True, max_length=200)
    name = models.TextField(db_index=True, help_text="The id that it asked for.")
    ordinal = models.PositiveIntegerField(help_text="Among those of that name in its source.")
    title = models.TextField()
    path = models.TextField()
    accession = models.ForeignKey(Accession, models.PROTECT, null=True, related_name="claims")
    withheld = models.CharField(
        max_length=8, choices=Withheld, default="", help_text="Its file does not bring it back."
    )
    wording = models.CharField(
        max_length=32, default="", db_index=True, help_text="A digest of its words."
    )
    changed_on = models.DateField(null=True, help_text="When they last changed.")
    sketch = models.BinaryField(default=b"", help_text="Of its text, once that has been needed.")
    page_keys = models.JSONField(
        default=dict, help_text="From the key that a page asks for to the other one that it has."
    )

    def __str__(self) -> str:
        return self.id


class StoredCatalogue(models.Model):
    """A catalogue as it was last read."""

    path = models.TextField(primary_key=True, help_text="Where the editor's own file was.")
    rows = models.TextField(help_text="As JSON. Only those that describe a published document.")
    is_apart = models.BooleanField(help_text="It describes documents outside its folder.")
    documents = models.JSONField(help_text="The number of the row of each, by id.")

    def __str__(self) -> str:
        return self.path


class RemoteSize(models.Model):
    """What `--fetch-sizes` learnt, kept so that a rebuild needs no network."""

    service = models.TextField(primary_key=True)
    width = models.PositiveIntegerField()
    height = models.PositiveIntegerField()
    version = models.PositiveSmallIntegerField(default=0, help_text="0 where it is not known.")
    level = models.PositiveSmallIntegerField(default=1)
    sizes = models.JSONField(default=list)
    limit = models.JSONField(null=True)

    def __str__(self) -> str:
        return self.service

    @classmethod
    def of(cls, service: str, info: ServiceInfo) -> "RemoteSize":
        width, height = info.size
        return cls(service, width, height, info.version, info.level, info.sizes, info.limit)

    @property
    def info(self) -> ServiceInfo:
        size = self.width, self.height
        return convert((size, self.version, self.level, self.sizes, self.limit), ServiceInfo)
