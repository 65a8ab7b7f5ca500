"""Published documents, stored by page. All but their former addresses is derived from the files."""

from collections.abc import Collection
from functools import cached_property

from django.db import models
from django.urls import reverse
from msgspec import Struct, msgpack

from edition.fields import CompressedField
from edition.paths import path_of
from edition.source import documents, pages, passages
from edition.source.dates.date import Date
from edition.source.metadata import letters
from edition.source.parallels import Tie
from edition.source.units import Numbering, Position
from edition.source.versions import Authority, Version
from edition.static_copy.state import static_copy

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


class FormerAddress(models.Model):
    """That of a document or a page which has moved or gone. It is data, and is never derived."""

    document = models.CharField(max_length=200)
    page = models.TextField(default="", help_text="Its key, or nothing for the document.")
    to_document = models.CharField(max_length=200, default="", help_text="Nothing if it is gone.")
    to_page = models.TextField(default="")
    title = models.TextField(default="", help_text="Of what is gone, unless it was purged.")
    removed_on = models.DateField(null=True)
    label = models.TextField(default="")
    sketch = models.BinaryField(default=b"", help_text="With the label, to know a page again.")

    class Meta:
        constraints = (
            models.UniqueConstraint(fields=("document", "page"), name="one_fate_an_address"),
        )

    def __str__(self) -> str:
        return f"{self.document} {self.page}".strip()


class Stamp(models.Model):
    """A note on the state of the derived data, written in the transaction that changes it."""

    # Changes with every ingest that changes anything. Index and graph say which one they show.
    REVISION = "revision"

    name = models.CharField(primary_key=True, max_length=64)
    value = models.TextField()

    def __str__(self) -> str:
        return self.name

    @classmethod
    def read(cls, name: str) -> str:
        return cls.objects.filter(name=name).values_list("value", flat=True).first() or ""

    @classmethod
    def write(cls, name: str, value: str) -> None:
        if not cls.objects.filter(name=name).update(value=value):
            cls.objects.create(name=name, value=value)
