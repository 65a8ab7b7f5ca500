"""RDF/XML, as people write it.

Oxigraph parses it, since rdflib's parser drops misplaced text without a word.
"""

import re
from copy import deepcopy

from lxml import etree
from pyoxigraph import RdfFormat, Triple, parse

from edition.formats.xml import TEI, XML_BASE, XML_LANG, Element
from entities.rdf.vocabularies import RDF
from entities.tei.xenodata.iris import HERE, RECORD, authority_form, check_subject

_RDF = "{" + RDF.IRI + "}"
_IRI_ATTRIBUTES = (_RDF + "about", _RDF + "resource", _RDF + "datatype")
_NODE_ATTRIBUTES = {_RDF + "about", _RDF + "ID", _RDF + "nodeID"}
_DECLARATION = re.compile(r"<\?xml\s.*?\?>", re.DOTALL)


def node_elements(holder: Element) -> list[Element]:
    """The descriptions in an element, with or without an `rdf:RDF` around them."""
    wrapped = [node for rdf in holder.iter(_RDF + "RDF") for node in rdf.iterchildren("*")]
    return wrapped + [
        node
        for node in holder.iterchildren("*")
        if node.tag == _RDF + "Description" or _NODE_ATTRIBUTES.intersection(node.keys())
    ]


def node_elements_of_text(text: str) -> list[Element]:
    """Raises XMLSyntaxError. Their lines count from the start of the text."""
    # The text is decoded already, whatever encoding it declares.
    bare = _DECLARATION.sub(lambda found: "\n" * found[0].count("\n"), text, count=1)
    holder = etree.Element("xenoData")
    # Leave `collect_ids` on: without it, libxml2 reads a DTD that the text names.
    parser = etree.XMLParser(no_network=True, resolve_entities="internal")
    holder.append(etree.fromstring(bare.encode(), parser))
    return node_elements(holder)


def about(node: Element) -> str:
    if id := node.get(_RDF + "ID"):
        return f"#{id}"
    return _expanded(node.get(_RDF + "about", ""), node)


def records_of(node: Element) -> list[str]:
    """The pointers to the records that a description is about."""
    subject = about(node)
    written = node.get(TEI + "ref") or node.get("ref")
    return written.split() if written else [subject] if RECORD.fullmatch(subject) else []


def triples_of(node: Element) -> list[Triple]:
    """Raises SyntaxError or ValueError."""
    outer = [item for rdf in node.iterancestors(_RDF + "RDF") for item in rdf.items()]
    inherited = {name: value for name, value in outer if name in (XML_LANG, XML_BASE)}
    alone = etree.Element(_RDF + "RDF", inherited, node.nsmap)
    alone.append(copy := deepcopy(node))
    _tidy(copy)
    subject = about(node)
    if (not subject or RECORD.fullmatch(subject)) and _RDF + "nodeID" not in copy.attrib:
        # It is about a record or the document, whose URI is not known yet.
        copy.attrib.pop(_RDF + "ID", "")
        copy.set(_RDF + "about", HERE)
    triples = [q.triple for q in parse(etree.tostring(alone), RdfFormat.RDF_XML, base_iri=HERE)]
    for triple in triples:
        check_subject(triple.subject)
    return triples


def _tidy(description: Element) -> None:
    """Make RDF/XML of what people write for it."""
    etree.strip_tags(description, etree.Comment)
    for element in description.iter("*"):
        # Pasted indentation has no-break spaces, which RDF/XML takes for text.
        if element is description or not (element.tail or "").strip():
            element.tail = None
        if len(element) and not (element.text or "").strip():
            element.text = None
        for name, value in element.items():
            if name in _IRI_ATTRIBUTES:
                element.set(name, _expanded(value, element))
            elif name == "ref" or name.startswith(TEI):
                del element.attrib[name]


def _expanded(value: str, element: Element) -> str:
    """RDF/XML has no prefixed names in values, but people write them."""
    prefix, _, rest = value.strip().partition(":")
    namespace = element.nsmap.get(prefix) if rest and not rest.startswith("//") else None
    return authority_form(namespace + rest if namespace else value.strip())
