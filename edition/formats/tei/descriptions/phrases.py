"""The phrases of a description that a text would show otherwise, or not at all."""

from lxml import etree

from edition.formats.tei.descriptions.elements import PLAIN
from edition.formats.tei.descriptions.loci import LINKED_PAGE
from edition.formats.xml import TEI, Element, local_name
from edition.source.images.addresses import is_web_address


def add_text(out: Element, text: str | None) -> bool:
    """At its end. Says whether that is more than white space."""
    if text and len(out):
        out[-1].tail = (out[-1].tail or "") + text
    elif text:
        out.text = (out.text or "") + text
    return bool(text and text.strip())


def is_notation(element: Element) -> bool:
    """Mathematics, a drawing or an example of markup. A formula of quires is only words."""
    name = local_name(element)
    if name == "formula":
        is_tex = "tex" in element.get("notation", "").lower().replace("text", "")
        return is_tex or element.find("{*}math") is not None
    return name in ("egXML", "math", "svg")


def link(element: Element, out: Element) -> Element:
    """Where its content goes: into a link, if it names a place on the web and has no other."""
    stated = " ".join(element.get(name, "") for name in ("ref", "target", "facs")).split()
    stated += (element.text or "").split() if element.tag == TEI + "idno" else []
    address = next(filter(is_web_address, stated), "")
    if not address or local_name(element) in PLAIN or LINKED_PAGE in element.attrib:
        return out
    return etree.SubElement(out, TEI + "ref", target=address)


def mend(element: Element, new: Element) -> bool:
    """Makes its copy say what it says, and tells whether that copy has gained anything."""
    name, is_empty = local_name(element), not (len(new) or (new.text or "").strip())
    if name == "del":
        new.set("rend", "strikethrough")
    elif name == "surplus" and not is_empty:
        new.text = "{" + (new.text or "")
        add_text(new, "}")
    elif name == "unclear" and is_empty:
        new.tag = TEI + "gap"
        new.set("reason", element.get("reason", "illegible"))
        return True
    elif name in ("graphic", "media", "ptr", "ref") and is_empty:
        return _spell_out(new, (element.get("url", "") or element.get("target", "")).strip())
    elif name in ("biblScope", "citedRange") and is_empty:
        ends = dict.fromkeys(filter(None, map(element.get, ("from", "to"))))
        return add_text(new, "–".join(ends) or element.get("n"))
    return False


def _spell_out(pointer: Element, target: str) -> bool:
    """The walk has words for one that leads into the file."""
    pointer.tag = TEI + "ref"
    pointer.set("target", target)
    return bool(target) if target.startswith("#") else add_text(pointer, target)
