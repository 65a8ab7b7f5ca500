"""Whether a description is a document, and what else of a header is kept to be shown."""

from dataclasses import replace

from lxml import etree

from edition.formats.tei.descriptions.excerpts import excerpt
from edition.formats.tei.descriptions.read import Description, read_description
from edition.formats.tei.header.manuscripts import Manuscripts, descriptions_in, short_title
from edition.formats.tei.header.statements import find_statements
from edition.formats.tei.members import Member, has_records
from edition.formats.tei.pages.layout import Layout
from edition.formats.tei.prose import has_words
from edition.formats.tei.tree import Tree
from edition.formats.xml import TEI, Element
from edition.source.metadata.fields import Group
from edition.source.problems import Concern

UNPUBLISHED_DESCRIPTION = Concern(
    "unpublished-description",
    "It stands in the header of a corpus, and nothing says which member it describes. Give it an"
    " xml:id, and point to that with @decls on the member's text.",
)


class Headers:
    """Those of one file."""

    def __init__(self, tree: Tree, ids: dict[str, Element]) -> None:
        self._tree, self._ids = tree, ids
        self._shown: set[Element] = set()

    def in_place_of_text(
        self, member: Member, manuscripts: Manuscripts, layout: Layout
    ) -> Description | None:
        """For a member that has no text. Beside pages or records, a shelfmark is too little."""
        own = [each for each in manuscripts.own if member.element in each.iterancestors()]
        transcribed = list(map(self._is_written, member.element.iterchildren(TEI + "sourceDoc")))
        # A transcription that came out empty is no catalogue record, and the editor must be told.
        has_failed = transcribed and not layout.pages
        is_more = layout.pages or has_records(member.element)
        if (
            not any(map(has_words, own))
            or any(transcribed)
            or (has_failed and not any(each.findall(TEI + "msContents") for each in own))
            or (is_more and all(map(_is_bare, own)))
        ):
            return None
        root = excerpt({Group.SOURCE: own}, layout, self._ids, self._tree)
        return read_description(replace(self._tree, root=root), Group.SOURCE)

    def _is_written(self, source_doc: Element) -> bool:
        compressed = self._tree.compressor.within(source_doc)
        return has_words(source_doc) or any(each.has_words for each in compressed)

    def kept(
        self, member: Member, manuscripts: Manuscripts, layout: Layout, is_description: bool
    ) -> bytes:
        """It is read only when it is shown, so that it adds next to nothing to an ingest."""
        own, inherited = find_statements(member)
        groups = {
            Group.SOURCE: [] if is_description else manuscripts.own,
            Group.WITNESSES: manuscripts.others,
            Group.EDITION: own,
            Group.COLLECTION: inherited,
        }
        self._shown.update(manuscripts.own, manuscripts.others)
        if not any(groups.values()):
            return b""
        return etree.tostring(excerpt(groups, layout, self._ids, self._tree), encoding="utf-8")

    def report(self) -> None:
        """Once all its documents are read."""
        root = self._tree.root
        for corpus in root.iter(TEI + "teiCorpus"):
            for header in corpus.iterchildren(TEI + "teiHeader"):
                for each in descriptions_in(header):
                    if each not in self._shown and has_words(each):
                        self._tree.warn(UNPUBLISHED_DESCRIPTION, each, short_title(each))


def _is_bare(description: Element) -> bool:
    return not any(
        has_words(e) for e in description.iterchildren("*") if e.tag != TEI + "msIdentifier"
    )
