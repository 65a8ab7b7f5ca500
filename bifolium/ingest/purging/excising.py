"""Cutting a purged text out of the site's copy of a file that other documents still need."""

from collections.abc import Sequence
from pathlib import Path
from tempfile import TemporaryDirectory

from lxml import etree
from msgspec import json, structs

from bifolium.ingest.discarding import note_copies
from bifolium.ingest.identity.claims import ClaimRow
from bifolium.ingest.identity.documents import Arriving, is_text_of
from bifolium.ingest.reading.preparing import Prepared
from bifolium.ingest.reading.site_preparer import site_preparer
from bifolium.models import Accession
from edition.formats.read import read_source
from edition.formats.tei.results import Encoded
from edition.formats.tei.tree import Tree
from edition.formats.xml import XML_ID, Element, local_name, parse_bytes, parse_file
from edition.source.problems import RefusalError

# What may stand inside a document's element, and is another document.
_MEMBERS = {"TEI": ("TEI", "teiCorpus"), "text": ("text", "group")}
_CAUSE = (
    "a text to be purged cannot be cut out of the site's copy of this file, so nothing was removed."
    " Take it out of the file, ingest the file, and purge again"
)


def excise(accession: Accession, purged: Sequence[ClaimRow]) -> None:
    published = {(claim.name, claim.ordinal) for claim in accession.claims.all()}
    with (
        site_preparer() as preparer,
        TemporaryDirectory(prefix="bifolium-", ignore_cleanup_errors=True) as scratch,
    ):
        source = accession.stored.lay_out(preparer.copies, Path(scratch).resolve())

        def read() -> tuple[Prepared, list[int]]:
            """With the positions of the documents that must go."""
            prepared = preparer(source)
            if isinstance(prepared, RefusalError) or not published <= {
                (document.name, document.ordinal) for document in prepared.documents
            }:
                raise RefusalError(Path(accession.path), None, _CAUSE)
            found = (Arriving.of(each, prepared, accession.path) for each in prepared.documents)
            return prepared, [
                position
                for position, each in enumerate(found)
                if (each.name, each.ordinal) not in published
                and any(is_text_of(each, claim) for claim in purged)
            ]

        if not (doomed := read()[1]):
            return
        if not published:
            accession.is_current = False
            accession.save()
            return
        reading = read_source(source, preparer.options)
        cut = [reading.documents[position] for position in doomed]
        kept = [each for position, each in enumerate(reading.documents) if position not in doomed]
        _empty([each.element for each in cut], reading.tree, _surfaces(cut) - _surfaces(kept))
        prepared, left = read()
        stored = prepared.stored.read()
    if left:
        raise RefusalError(Path(accession.path), None, _CAUSE)
    stored = structs.replace(stored, root=accession.stored.root)
    accession.packed_source, accession.signature = json.encode(stored).decode(), ""
    accession.document_count, accession.packed_notices = len(prepared.documents), b""
    accession.save()
    note_copies({accession.id: stored})


def _surfaces(documents: list[Encoded]) -> set[str]:
    """The ids of theirs. They may stand apart, in a `sourceDoc` that all have in common."""
    roots = (parse_bytes(each.tei, Path()) for each in documents if each.tei)
    return {id for root in roots for e in root.iter("{*}surface") if (id := e.get(XML_ID))}


def _empty(elements: list[Element], tree: Tree, surfaces: set[str]) -> None:
    """The elements themselves stay, since their neighbours may be named by their positions."""
    pages = (e for e in tree.root.iter("{*}surface") if e.get(XML_ID) in surfaces)
    for file in {tree.file_of(element) for element in (*elements, *pages)}:
        root = parse_file(file, tree.folder).root
        for surface in [e for e in root.iter("{*}surface") if e.get(XML_ID) in surfaces]:
            del surface[:]
        read = (e for e in tree.root.iter("*") if _name(e) in _MEMBERS and tree.file_of(e) == file)
        written = [e for e in root.iter("*") if _name(e) in _MEMBERS]
        for original in [w for e, w in zip(read, written, strict=False) if e in elements]:
            original[:] = [
                c for c in original.iterchildren("*") if _name(c) in _MEMBERS[_name(original)]
            ]
            original.text = None
        # It may be a link to the copy itself.
        file.unlink()
        file.write_bytes(etree.tostring(root, encoding="UTF-8", xml_declaration=True))


def _name(element: Element) -> str:
    return local_name(element).removesuffix(".2")
