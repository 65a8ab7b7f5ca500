"""What reading one source is told, and what it gives."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field

from edition.formats.tei.pages.image_files import ImageFiles
from edition.formats.tei.renaming import Renaming
from edition.formats.tei.tree import Tree
from edition.formats.xml import Element
from edition.source.conventions import Name
from edition.source.documents import Document
from edition.source.images.services import ServiceInfo
from edition.source.pages import Image
from edition.source.roles import RoleOverrides

# A text node: an element, and whether it is the element's tail rather than its text.
TextNode = tuple[Element, bool]


@dataclass(frozen=True)
class Options:
    roles: RoleOverrides = field(default_factory=dict)
    services: dict[str, ServiceInfo] = field(default_factory=dict)
    """What remote image services have said of themselves, by `Image.service`."""
    image_files: ImageFiles = field(default_factory=ImageFiles)
    elements: Mapping[str, str] = field(default_factory=dict)
    """The elements of TEI as which a project's own are read."""
    conventions: Name | None = None
    """Those of all documents, whatever their files suggest."""


@dataclass
class Encoded:
    """A document beside the TEI that it was read from."""

    document: Document
    element: Element
    """Its `TEI`, or its `text` where one `TEI` holds several documents."""
    header: Element | None
    tei: bytes | None
    """A TEI file of this document alone; None where the source file is just that.

    It has the stand-ins of compressed zones, until the tree's compressor has `completed` it.
    """
    nodes: list[list[TextNode | None]]
    """For each run of each passage, where it came from; None for what we wrote ourselves.

    The runs from one node hold, in order, exactly its characters other than white space. But a
    transposed stretch is there twice, as written and as read, and an empty `g` gives the
    characters that it is declared to mean. Text from compressed zones names their surface.
    """
    figures: list[Image | None]
    """For each `graphic` in the text, the image that its tag has."""
    mentions: list[Element]
    """The element of each of the document's mentions."""
    manuscripts: list[Element]
    """The `msDesc` of each source that is its own, and no mere witness."""
    cited: Collection[Element] = ()
    """The elements of its units, if its header finds them by their paths."""


@dataclass
class Reading:
    tree: Tree
    documents: list[Encoded]
    """None at all for an authority list, a fragment or an empty document."""
    renaming: Renaming
    """It is to be undone while the tree is written."""

    def owner(self, element: Element) -> Encoded | None:
        """The one document that a record belongs to, or None if it is in a shared list."""
        ancestors = set(element.iterancestors())
        for encoded in self.documents:
            if encoded.element in ancestors:
                same_file = self.tree.file_of(element) == self.tree.file_of(encoded.element)
                # A description without pages has no text to which a record could belong.
                document = encoded.document
                is_list = document.metadata.is_description and not document.pages
                return encoded if same_file and not is_list else None
        return None
