"""Published documents, stored by page and by passage."""

from functools import cached_property
from typing import TYPE_CHECKING

from django.db import models
from django.urls import reverse
from msgspec import msgpack

from edition.fields import CompressedField
from edition.paths import path_of
from edition.source import documents, pages, passages
from edition.source.dates.date import Date
from edition.source.units import Numbering
from edition.source.versions import Authority, Version
from edition.static_copy.state import static_copy

if TYPE_CHECKING:
    from edition.models.units import Unit

# The library's orders. Only the beginning counts, since PostgreSQL cannot index a long text, and
# the numbers are written out, since SQLite uses such an index only for the very same expression.
BY_TITLE, BY_AUTHOR = (
    models.Func(name, template="SUBSTR(%(expressions)s, 1, 200)")
    for name in ("filed_title", "filed_author")
)


class Document(models.Model):
    id = models.CharField(primary_key=True, max_length=200)
    version = models.CharField(max_length=64, help_text="Changes whenever anything in it does.")
    title = models.TextField()
    author = models.TextField(help_text="The first one, to sort and filter by.")
    filed_title = models.TextField()
    filed_author = models.TextField()
    known_date = models.CharField(max_length=16, help_text="If it is one year, month or day.")
    date_order = models.IntegerField(null=True, help_text="Null unless its date can be sorted.")
    first_day = models.IntegerField(null=True)
    last_day = models.IntegerField(null=True)
    language = models.CharField(max_length=64)
    page_count = models.PositiveIntegerField()
    passage_count = models.PositiveIntegerField()
    cover = models.PositiveIntegerField(null=True, help_text="The first page with an image.")
    tei = models.CharField(max_length=200, db_index=True, help_text="The copy of its TEI.")
    file = models.TextField(default="", help_text="The editor's file, from the folder ingested.")
    file_name = models.CharField(max_length=200, default="", db_index=True)
    packed_metadata = CompressedField()
    packed_contents = models.BinaryField()
    packed_numberings = models.BinaryField(default=b"")
    packed_parts = models.BinaryField(default=b"")
    packed_versions = models.BinaryField(default=b"")
    packed_authorities = models.BinaryField(default=b"")
    convention = models.CharField(max_length=16, default="documentary")
    work = models.CharField(
        max_length=200, default="", db_index=True, help_text="As it is compared."
    )
    header = CompressedField(default=b"", help_text="The parts that are shown, as TEI.")
    changed_on = models.DateField(null=True, help_text="When its wording last changed.")
    units: "models.Manager[Unit]"

    class Meta:
        indexes = (
            models.Index(BY_TITLE, "id", name="documents_by_title"),
            models.Index(BY_AUTHOR, BY_TITLE, "id", name="documents_by_author"),
            models.Index(fields=("date_order", "id"), name="documents_by_date"),
            models.Index(fields=("language",), name="documents_by_language"),
        )

    def __str__(self) -> str:
        return self.title

    def get_absolute_url(self) -> str:
        return self.address("document")

    def address(self, route: str) -> str:
        return path_of(f"edition:{route}", self.id)

    @cached_property
    def metadata(self) -> documents.Metadata:
        return msgpack.decode(self.packed_metadata, type=documents.Metadata)

    @property
    def date(self) -> Date | None:
        return self.metadata.date

    @cached_property
    def contents(self) -> list[documents.Heading]:
        return msgpack.decode(self.packed_contents, type=list[documents.Heading])

    @cached_property
    def numberings(self) -> list[Numbering]:
        return msgpack.decode(self.packed_numberings, type=list[Numbering])

    @cached_property
    def versions(self) -> list[Version]:
        return msgpack.decode(self.packed_versions, type=list[Version])

    @cached_property
    def authorities(self) -> dict[str, Authority]:
        return {a.id: a for a in msgpack.decode(self.packed_authorities, type=list[Authority])}

    @cached_property
    def part_names(self) -> list[str]:
        return msgpack.decode(self.packed_parts, type=list[str])


class Page(models.Model):
    document = models.ForeignKey(Document, models.CASCADE, related_name="pages", db_index=False)
    number = models.PositiveIntegerField()
    key = models.TextField()
    label = models.TextField()
    levels = models.CharField(max_length=32, help_text="Those of its zones, between spaces.")
    packed_canvas = models.BinaryField()
    packed_zones = CompressedField()

    class Meta:
        constraints = (
            models.UniqueConstraint(fields=("document", "number"), name="one_page_a_number"),
            models.UniqueConstraint(fields=("document", "key"), name="one_page_a_key"),
        )

    def __str__(self) -> str:
        return f"{self.document_id}, page {self.label}"

    def get_absolute_url(self) -> str:
        return reverse("edition:page", args=[self.document_id, self.key])

    @cached_property
    def canvas(self) -> pages.Page:
        """The page without its zones, which are many and seldom needed."""
        page = msgpack.decode(self.packed_canvas, type=pages.Page)
        if page.image and page.image.file and (copy := static_copy()) and copy.images == "none":
            page.missing_image, page.image = page.image.name, None
        return page

    @cached_property
    def zones(self) -> list[pages.Zone]:
        return msgpack.decode(self.packed_zones, type=list[pages.Zone])


class Passage(models.Model):
    document = models.ForeignKey(Document, models.CASCADE, related_name="passages", db_index=False)
    number = models.PositiveIntegerField()
    page = models.PositiveIntegerField(null=True)
    part = models.PositiveIntegerField(help_text="Of the reading view, from 1.")
    packed_content = CompressedField()
    packed_markup = CompressedField()

    class Meta:
        constraints = (
            models.UniqueConstraint(fields=("document", "number"), name="one_passage_a_number"),
        )
        indexes = (
            models.Index(fields=("document", "page")),
            models.Index(fields=("document", "part")),
        )

    def __str__(self) -> str:
        return f"{self.document_id}, passage {self.number}"

    @cached_property
    def content(self) -> passages.Passage:
        return passages.unpack_layered(self.packed_content, passages.Passage)

    @cached_property
    def markup(self) -> passages.Markup:
        return passages.unpack_layered(self.packed_markup, passages.Markup)
