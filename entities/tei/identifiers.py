"""The ids and web addresses that a record gives for its entity."""

from edition.formats.xml import TEI, XML_ID, Element
from entities.authorities import canonical, web_uri
from entities.records import Fact, Pointer, Record, Reference
from entities.tei.pointing import PointerReader, authority_in_id
from entities.web_addresses import Bearing, add_address, bearing


def add_attributes(
    record: Record, element: Element, pointers: PointerReader, is_name: bool = False
) -> None:
    """Of the record's own element, or of one of its names."""
    for attribute, written in element.items():
        value = written.strip()
        if attribute in (XML_ID, "key") and value:
            record.keys.append(value)
            for uri in (
                _spelt(pointers.key(value)) if attribute == "key" else [authority_in_id(value)]
            ):
                _add_identifier(record, uri)
        elif attribute in ("ref", "corresp"):
            for pointer in pointers.pointers(element, value):
                _add_identifier(record, pointer.uri, identifies=attribute == "ref")
        elif attribute == "sameAs":
            others = _add_same(record, pointers.pointers(element, value))
            # On a name it may only say that a namesake is called the same.
            if not is_name:
                record.same_as = others
        elif attribute in ("source", "facs"):
            for uri in filter(None, map(web_uri, value.split())):
                add_address(record, uri, Bearing.PICTURE if attribute == "facs" else Bearing.PAGE)


def _spelt(key: Pointer) -> list[str]:
    uris = [part.uri for part in key.parts]
    return uris if uris and all(uris) else [key.uri]


def _add_same(record: Record, pointers: tuple[Pointer, ...]) -> Reference | None:
    """Gives those of the pointers that may lead to another record."""
    record.authorities += [pointer.uri for pointer in pointers if pointer.uri]
    # Only `sameAs` is sure to mean another record, and worth a warning if it dangles.
    if not (others := tuple(p for p in pointers if not p.uri or p.written.startswith("#"))):
        return None
    record.facts.append(Fact("sameAs", reference=Reference(others), line=record.line))
    return Reference(others, record.kind)


def add_idno(record: Record, idno: Element) -> None:
    text = " ".join((idno.text or "").split())
    scheme, subtype = idno.get("type", ""), idno.get("subtype", "")
    if uri := canonical(text, subtype) or canonical(text, scheme):
        _add_identifier(record, uri, scheme, subtype)
    elif text:
        record.facts.append(Fact("idno", f"{text} ({scheme})" if scheme else text))


def add_link(record: Record, link: Element) -> None:
    """A `ptr` or `ref`."""
    types = link.get("type", ""), link.get("subtype", "")
    for uri in filter(None, map(canonical, link.get("target", "").split())):
        add_address(record, uri, bearing(uri, types, identifies=False))


def add_figure(record: Record, figure: Element) -> None:
    for graphic in figure.iter(TEI + "graphic"):
        if uri := web_uri(graphic.get("url", "").strip()):
            add_address(record, uri, Bearing.PICTURE)


def _add_identifier(record: Record, uri: str, *types: str, identifies: bool = True) -> None:
    if uri:
        relation = bearing(uri, types, identifies=identifies)
        add_address(record, uri, relation)
        if relation is not Bearing.IDENTITY:
            record.aliases.append(uri)
