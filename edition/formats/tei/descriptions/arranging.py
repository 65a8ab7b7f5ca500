"""Setting a description out in sections and rows, as a text that the walk can read."""

from collections.abc import Mapping
from functools import cache

from lxml import etree

from edition.formats.tei.descriptions import elements, nesting
from edition.formats.tei.descriptions.languages import quoted_language
from edition.formats.tei.descriptions.loci import LINKED_PAGE
from edition.formats.tei.descriptions.particulars import is_figures, name_of, read_field, unit_of
from edition.formats.tei.descriptions.phrases import add_text, is_notation, link, mend
from edition.formats.tei.elements import FIELDS
from edition.formats.tei.header.manuscripts import short_title
from edition.formats.tei.prose import has_own_words, prose
from edition.formats.xml import TEI, XML_ID, XML_LANG, Element, local_name, without_namespace
from edition.source.metadata.fields import Field, Shape

# The attribute that has the index of an element's field. No file's own attribute is copied to it.
FIELD = "field"

_KEPT = (XML_ID, XML_LANG, "rend", "rendition", "style")


class Arranger:
    """Each method that returns a truth value says whether it has added anything to `out`."""

    def __init__(self, ids: Mapping[str, Element]) -> None:
        self._ids, self._positions = ids, cache(nesting.positions)
        self.fields: list[Field] = []

    def arrange(self, parts: list[Element], heading: str, titles_each: bool) -> Element:
        """A `text`. With `titles_each`, each `msDesc` stands under its shelfmark."""
        text = etree.Element(TEI + "text")
        whole = self._new("div", Field(Shape.SECTION, heading))
        for part in parts:
            if part.tag == TEI + "msDesc":
                self._section(part, whole, is_titled=titles_each)
            else:
                self._item(part, whole, "encodingDesc")
        text.extend([whole] * bool(len(whole)))
        return text

    def _new(self, name: str, field: Field, source: Element | None = None) -> Element:
        kept = {} if source is None else {k: v for k in _KEPT if (v := source.get(k))}
        self.fields.append(field)
        new = etree.Element(TEI + name, kept | {FIELD: str(len(self.fields) - 1)})
        if source is not None and field.shape is not Shape.PHRASE:
            # The document's own language is that of the manuscript, and not of its cataloguer.
            stated = (each.get(XML_LANG) for each in (source, *source.iterancestors()))
            new.set(XML_LANG, next(filter(None, stated), "und"))
        return new

    def _section(self, element: Element, out: Element, is_titled: bool = True) -> bool:
        field = read_field(element, Shape.SECTION, self._ids)
        positions = self._positions(next(element.iterancestors()), str(element.tag))
        position = positions.get(element, "")
        if field.name in elements.NUMBERED:
            field.number = field.number or position
        elif field.name == "msDesc":
            field.name, field.kind = "", ""
            field.number = (short_title(element) or position) * is_titled
        section = self._new("div", field, element)
        if has_own_words(element) or nesting.is_deep(element):
            is_said = self._content(element, section)
        else:
            is_said = self._items(element, section, "")
        return _append(out, section, is_said or bool(field.particulars or field.date))

    def _items(self, holder: Element, out: Element, group: str) -> bool:
        return sum(self._item(child, out, group) for child in holder.iterchildren("*")) > 0

    def _item(self, element: Element, out: Element, group: str) -> bool:
        """A child of a section, or of a group in one."""
        name = local_name(element)
        if name in elements.SECTIONS:
            return self._section(element, out)
        if name in elements.GROUPS and not (has_own_words(element) or nesting.is_deep(element)):
            field = read_field(element, Shape.ROW, self._ids)
            is_said = bool(field.particulars or field.date or field.kind)
            _append(out, self._new("p", field, element), is_said)
            return self._items(element, out, name) or is_said
        if name in elements.PROSE and (group or name != "summary"):
            return self._row(element, out, group) if group else self._phrase(element, out)
        return self._row(element, out, name)

    def _row(self, element: Element, out: Element, label: str) -> bool:
        name = local_name(element)
        is_phrase = name in elements.KEPT_IN_ROWS or name == "locus" or is_notation(element)
        field = Field(Shape.ROW, "") if is_phrase else read_field(element, Shape.ROW, self._ids)
        field.name = label
        row = self._new("p", field, element)
        if is_phrase:
            return _append(out, row, self._phrase(element, row))
        if name in elements.QUOTING and XML_LANG not in element.attrib:
            for aside in element.iterchildren(TEI + "locus", TEI + "locusGrp", TEI + "note"):
                aside.set(XML_LANG, aside.get(XML_LANG, "") or row.get(XML_LANG, ""))
            row.set(XML_LANG, quoted_language(element) or row.get(XML_LANG, ""))
        is_said = self._content(element, link(element, row), in_row=True)
        return _append(out, row, is_said or bool(field.particulars or field.date))

    def _phrase(self, element: Element, out: Element) -> bool:
        """Anything that stands in the flow of the words, also a paragraph or a list."""
        name = local_name(element)
        if is_notation(element):
            return _append(out, etree.fromstring(etree.tostring(element, with_tail=False)), True)
        if name in ("cb", "pb"):
            field = Field(Shape.PHRASE, "pb", number=element.get("n", ""))
            out.append(self._new("seg", field))
            return self._content(element, out) or True
        read_as = elements.READ_AS.get(name, name)
        if name in elements.PLAIN and LINKED_PAGE not in element.attrib:
            # A description has no units to cite.
            dropped = (FIELD,) if name == "item" else (FIELD, "n")
            attributes = {k: v for k, v in element.items() if without_namespace(k) not in dropped}
            new = etree.Element(element.tag if read_as == name else TEI + read_as, attributes)
            is_said = name in elements.SIGNS
        else:
            field = read_field(element, Shape.PHRASE, self._ids)
            is_named = name in elements.LABELLED_PHRASES or name == "locus"
            field.name *= is_named or nesting.is_note(element)
            new = self._new(read_as, field, element)
            new.tag = element.tag if read_as == name else new.tag
            is_said = bool(field.particulars or field.date)
        new.sourceline = min(element.sourceline or 1, 65535)  # type: ignore[misc]
        is_said |= self._content(element, link(element, new))
        is_said = mend(element, new) or is_said
        # An empty line or cell still keeps its neighbours apart.
        _append(out, new, is_said or name in ("cell", "lb", "anchor"))
        return is_said

    def _content(self, element: Element, out: Element, in_row: bool = False) -> bool:
        if nesting.is_deep(element):
            return add_text(out, " ".join(element.itertext("*")))
        children = element.findall("*")
        if in_row and len(children) > 1 and not has_own_words(element):
            out = nesting.holder_for(children, out)
        is_said = add_text(out, element.text)
        rows = nesting.rows_in(element, children) if in_row else ()
        for child in element:
            name = local_name(child)
            if child in rows or nesting.is_block(child):
                is_said |= self._item(child, out, "")
            elif name:
                if name in FIELDS and not (child.text or len(child) or has_own_words(element)):
                    add_text(out, " ")  # Its attributes will be words.
                is_line = out.tag == TEI + "lg" and element.tag != TEI + "lg"
                is_said |= self._phrase(child, etree.SubElement(out, TEI + "p") if is_line else out)
            is_said |= add_text(out, child.tail)
        return self._complete(element, out, is_said)

    def _complete(self, element: Element, out: Element, is_said: bool) -> bool:
        """A bare number gets its unit, and an empty name the words of what it points to."""
        if not len(element) and (unit := unit_of(element)) and is_figures(prose(element)):
            add_text(out, f" {unit}")
        if is_said or local_name(element) in elements.PLAIN:
            return is_said
        pointers = (element.get(name, "").strip() for name in ("ref", "key", "corresp", "target"))
        return add_text(out, name_of(next(filter(None, pointers), ""), self._ids))


def _append(out: Element, new: Element, is_said: bool) -> bool:
    if is_said:
        out.append(new)
    return is_said
