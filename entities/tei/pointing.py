"""Reading `@ref` and its kin: which id, in which file, or which outside authority."""

import re
from functools import cached_property, lru_cache, reduce
from urllib.parse import unquote, urljoin

from msgspec import structs

from edition.formats.tei.loading.prefixes import expand
from edition.formats.tei.pointers import bare_id
from edition.formats.tei.tree import Tree
from edition.formats.xml import TEI, XML_BASE, Element, local_name
from entities.authorities import canonical, identify, web_uri
from entities.kinds import KIND_OF_NAME
from entities.records import Pointer, Reference

# Q1 and Q2 are more often quartos than items of Wikidata.
_WIKIDATA_ITEM = re.compile(r"Q[1-9]\d+", re.ASCII)
_BETWEEN_KEYS = re.compile(r",?[\s;|]+")


class PointerReader:
    """The pointers of one file, in the light of its `prefixDef`s and of `xml:base`."""

    def __init__(self, tree: Tree) -> None:
        self._tree = tree
        self._known: dict[str, Pointer] = {}

    def reference(self, element: Element, *attributes: str) -> Reference | None:
        """From the first of the attributes that the element has."""
        for name in attributes:
            if value := element.get(name, "").strip():
                kind = KIND_OF_NAME.get(local_name(element)) or KIND_OF_NAME.get(
                    element.get("type", "").lower(), ""
                )
                if name == "key":
                    pointers: tuple[Pointer, ...] = (self.key(value),)
                elif value[0] == "#" and " " not in value and value.isprintable():
                    pointers = (_local(value),)
                else:
                    pointers = self.pointers(element, value)
                return Reference(pointers, kind, None, name == "who")
        return None

    def pointers(self, element: Element, value: str) -> tuple[Pointer, ...]:
        """Those in an attribute of the element."""
        values = value.split()
        # As in "GND: 118540238". An address, too, would fit with anything after it.
        if len(values) == 2 and "/" not in value and not identify(values[1]) and identify(value):
            values = [value]
        return tuple(self._based(self.pointer(written), element) for written in values)

    def key(self, value: str) -> Pointer:
        """A key is one value, spaces and all, unless no record has it and it is a list of ids."""
        pieces = filter(None, _BETWEEN_KEYS.split(value))
        parts = [p for piece in pieces for p in ([piece] if _is_one(piece) else piece.split(","))]
        if len(parts) < 2 or ("/" not in value and identify(value) and not identify(parts[-1])):
            return self.pointer(value)
        # Only the first part may say in which file, or under which prefix, the whole stands.
        is_plain = not any("#" in part or ":" in part for part in parts[1:])
        whole = self.pointer(value) if is_plain else Pointer(value, value)
        return structs.replace(whole, parts=tuple(map(self.pointer, filter(None, parts))))

    def pointer(self, written: str) -> Pointer:
        if written not in self._known:
            self._known[written] = self._read(written)
        return self._known[written]

    def _read(self, written: str) -> Pointer:
        if written.startswith("#"):
            return _local(written)
        text = expand(written, self.definitions, self._tree) if ":" in written else written
        identifier = identify(f"wd:{text}" if _WIKIDATA_ITEM.fullmatch(text) else text)
        if identifier:
            # Projects also take these for their records' ids.
            id = "" if ":" in written or "/" in written else written
            return Pointer(written, id, uri=identifier.uri)
        uri = web_uri(text)
        if "#" in text:
            return Pointer(written, bare_id(text), unquote(text.rpartition("#")[0]), uri)
        # A prefix or an address may lead to the project's own site, and the record be here.
        if not web_uri(written):
            return Pointer(written, bare_id(written), uri=uri)
        _, _, host, *path = uri.rstrip("/").split("/")
        return Pointer(written, unquote(path[-1]) if path and host in self._hosts else "", uri=uri)

    def _based(self, pointer: Pointer, element: Element) -> Pointer:
        """`#id` and `file.xml#id` stay within the edition, wherever that says it is published."""
        if pointer.uri or "#" in pointer.written or ":" in pointer.written:
            return pointer
        holders = []
        for holder in (element, *element.iterancestors()):
            holders += [holder] if holder.get(XML_BASE) else []
            if holder in self._tree.included:
                break
        if not holders:
            return pointer
        try:
            bases = (holder.get(XML_BASE, "") for holder in reversed(holders))
            uri = canonical(reduce(urljoin, (*bases, pointer.written)))
        except ValueError:
            return pointer
        # The base of a whole file is mostly its own address, and a word under it a mistyped id.
        is_of_file = holders[0].tag in (TEI + "TEI", TEI + "teiCorpus")
        is_of_file |= holders[0] in self._tree.with_file_base
        if not is_of_file or "/" in pointer.written or identify(uri):
            return structs.replace(pointer, uri=uri)
        return structs.replace(pointer, based=uri)

    @cached_property
    def definitions(self) -> list[Element]:
        return list(self._tree.root.iter(TEI + "prefixDef"))

    @cached_property
    def _hosts(self) -> set[str]:
        """Where the file says that it is published."""
        statements = self._tree.root.iterfind(f"{TEI}teiHeader/*/{TEI}publicationStmt")
        idnos = (idno for statement in statements for idno in statement.iter(TEI + "idno"))
        return {uri.split("/")[2] for idno in idnos if (uri := web_uri((idno.text or "").strip()))}


@lru_cache(maxsize=4096)
def _local(written: str) -> Pointer:
    """Nearly all pointers are of this kind, and the same in file after file."""
    id = bare_id(written)
    return Pointer(written, id, uri=authority_in_id(id))


def authority_in_id(id: str) -> str:
    """The URI that an id such as `gnd-118540238` spells. In `viaf-2` it may only be counting."""
    identifier = identify(id) if id[-1:].isdigit() or id.endswith("X") else None
    return identifier.uri if identifier and (len(identifier.id) > 4 or "Q" in identifier.id) else ""


def _is_one(piece: str) -> bool:
    return "," not in piece or "/" in piece or bool(identify(piece))
