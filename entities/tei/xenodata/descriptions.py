"""What `xenoData` says of records, of the document and of other things."""

import re
from collections import defaultdict

from lxml import etree
from pyoxigraph import Literal, NamedNode, Triple

from edition.formats.tei.tree import Tree
from edition.formats.xml import Element
from edition.source.problems import Concern, Notice
from entities import warnings
from entities.authorities import canonical
from entities.rdf.vocabularies import RDFS
from entities.records import (
    Description,
    Fact,
    Listing,
    Name,
    Reference,
    Relation,
    Statement,
    digest,
)
from entities.tei.pointing import PointerReader
from entities.tei.xenodata import rdfxml
from entities.tei.xenodata.iris import FOLDER, HERE, pointer_in
from entities.tei.xenodata.sniffing import Block, Syntax, blocks

_HERE = NamedNode(HERE)
_SAME = re.compile(r".*(owl#sameAs|skos/core#exactMatch|schema\.org/sameAs)")


class XenoDataReader:
    def __init__(
        self, xeno: Element, tree: Tree, pointers: PointerReader, listing: Listing, is_shared: bool
    ) -> None:
        self._xeno, self._tree, self._pointers = xeno, tree, pointers
        self._listing, self._is_shared = listing, is_shared
        self._seed = digest(etree.tostring(xeno, with_tail=False))
        self._nodes: dict[str, int] = {}
        # That of the description being read, which may have been included from another.
        self._file = tree.path

    def read(self) -> None:
        """Into the listing."""
        for node in rdfxml.node_elements(self._xeno):
            self._file = self._tree.file_of(node)
            self._read_node(node, node.sourceline or 0)
        for block in blocks(self._xeno):
            self._file = self._tree.file_of(block.element)
            (self._read_xml if block.syntax is Syntax.RDF_XML else self._read_text)(block)

    def _read_xml(self, block: Block) -> None:
        try:
            nodes = rdfxml.node_elements_of_text(block.text)
        except etree.XMLSyntaxError as error:
            cause = f"not well-formed XML: {error.msg.partition(', line ')[0]}"
            self._warn(warnings.BAD_RDF, block.line + (error.lineno or 1) - 1, cause)
            return
        for node in nodes:
            self._read_node(node, block.line + (node.sourceline or 1) - 1)

    def _read_node(self, node: Element, line: int) -> None:
        """Each description is parsed by itself, so that a fault costs only that one."""
        try:
            triples = rdfxml.triples_of(node)
        except (SyntaxError, ValueError) as error:
            self._warn(warnings.BAD_RDF, line, str(error))
            return
        self._add(triples, line, rdfxml.records_of(node), rdfxml.about(node))

    def _read_text(self, block: Block) -> None:
        from entities.tei.xenodata.parsing import read

        triples, faults = read(block)
        for line, cause in faults:
            self._warn(warnings.BAD_RDF, line, f"{block.syntax}: {cause}")
        by_record = defaultdict(list)
        for triple in triples:
            pointer = pointer_in(triple.subject)
            subject = _HERE if pointer else triple.subject
            by_record[pointer].append(Triple(subject, triple.predicate, triple.object))
        for pointer, described in by_record.items():
            self._add(described, block.line_of(pointer), pointer.split())

    def _add(self, triples: list[Triple], line: int, written: list[str], about: str = "") -> None:
        """`written` has the pointers to the records that they describe, if they describe any."""
        if not written:
            # A list is no document, and has no URI for `rdf:about=""` to mean.
            here = self._term(str(_HERE))[1:-1] if self._is_shared else ""
            for triple in triples:
                self._check_link(triple, line)
                self._listing.statements.append(self._statement(triple, here))
            return
        records = tuple(map(self._pointers.pointer, written))
        names, authorities, own = [], [canonical(about)], []
        for triple in triples:
            is_own = triple.subject == _HERE
            is_of_record = is_own or str(triple.subject) == f"<{about}>"
            predicate, value = triple.predicate.value, triple.object
            statement = self._statement(triple)
            if is_of_record and (other := pointer_in(value)):
                fact = Fact(re.split("[/#]", predicate)[-1], line=line, predicate=predicate)
                fact.reference = Reference((self._pointers.pointer(other),))
                self._listing.relations.append(Relation(Reference(records), fact, is_mutual=False))
                continue
            self._check_link(triple, line)
            is_name = is_of_record and predicate == RDFS.label
            if is_name and isinstance(value, Literal) and value.value.strip():
                names.append(Name(" ".join(value.value.split()), value.language or ""))
            if not is_own:
                self._listing.statements.append(statement)
            elif _SAME.fullmatch(predicate):
                authorities.append(canonical(statement.object.strip('<>"')))
            # An entity has one label, or every query for its name would give two rows.
            elif not is_name:
                own.append(statement)
        self._listing.descriptions += [
            Description(record, line, names, list(filter(None, authorities)), own)
            for record in records
        ]

    def _check_link(self, triple: Triple, line: int) -> None:
        """Only a record's own statements can lead to a record, and none to the document."""
        if pointer := pointer_in(triple.object):
            self._warn(warnings.UNLINKED_RDF, line, f"{triple.predicate} {pointer}")
        elif triple.object == _HERE and not self._is_shared:
            self._warn(warnings.UNLINKED_RDF, line, f"{triple.predicate} <>")

    def _warn(self, concern: Concern, line: int, detail: str) -> None:
        self._tree.notices.append(Notice(concern, self._file, line, detail))

    def _statement(self, triple: Triple, here: str = "") -> Statement:
        subject = here if triple.subject == _HERE else self._term(str(triple.subject))[1:-1]
        return Statement(subject, str(triple.predicate), self._term(str(triple.object)))

    def _term(self, term: str) -> str:
        """Gives blank nodes lasting names, so that the same input makes the same graph."""
        if term.startswith(("_:", f"<{FOLDER}")):
            return f"<entities/#node-{self._seed}-{self._nodes.setdefault(term, len(self._nodes))}>"
        return term
