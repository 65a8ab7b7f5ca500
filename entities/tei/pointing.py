"""Reading `@ref` and its kin: which id, in which file, or which outside authority."""

from functools import cached_property
from urllib.parse import unquote

from edition.formats.tei.loading.prefixes import expand
from edition.formats.tei.pointers import bare_id
from edition.formats.tei.tree import Tree
from edition.formats.xml import TEI, Element, local_name
from entities.authorities import identify, web_uri
from entities.kinds import KIND_OF_NAME
from entities.records import Pointer, Reference


class PointerReader:
    """The pointers of one file, in the light of its `prefixDef`s."""

    def __init__(self, tree: Tree) -> None:
        self._tree = tree
        self._known: dict[str, Pointer] = {}

    def reference(self, element: Element, *attributes: str) -> Reference | None:
        """From the first of the attributes that the element has."""
        for name in attributes:
            if value := element.get(name, "").strip():
                # A key is one value, spaces and all.
                pointers = map(self.pointer, [value] if name == "key" else value.split())
                kind = KIND_OF_NAME.get(local_name(element)) or KIND_OF_NAME.get(
                    element.get("type", "").lower(), ""
                )
                return Reference(tuple(pointers), kind)
        return None

    def pointer(self, written: str) -> Pointer:
        if written not in self._known:
            self._known[written] = self._read(written)
        return self._known[written]

    def _read(self, written: str) -> Pointer:
        if written.startswith("#"):
            return Pointer(written, bare_id(written))
        text = expand(written, self.definitions, self._tree) if ":" in written else written
        if identifier := identify(text):
            return Pointer(written, uri=identifier.uri)
        uri = web_uri(text)
        if "#" in text:
            return Pointer(written, bare_id(text), unquote(text.rpartition("#")[0]), uri)
        # A prefix may lead to the project's own site, while the record is here all the same.
        return Pointer(written, "" if web_uri(written) else bare_id(written), uri=uri)

    @cached_property
    def definitions(self) -> list[Element]:
        return list(self._tree.root.iter(TEI + "prefixDef"))
