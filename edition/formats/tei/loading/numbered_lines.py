"""Verse that a P4 file gives as a paragraph with an `lb` before each line."""

from edition.formats.xml import TEI, Element, text_before

_LB = TEI + "lb"
_ENOUGH_LINES = 4


def make_verse(body: Element) -> None:
    """Lines that are counted, though there are no pages, are those of the work and not a book's."""
    if body.find(f".//{TEI}pb") is None:
        for paragraph in list(body.iter(TEI + "p")):
            if _is_verse(paragraph):
                _into_lines(paragraph)


def _is_verse(paragraph: Element) -> bool:
    breaks = list(paragraph.iter(_LB))
    if len(breaks) < _ENOUGH_LINES or (paragraph.text or "").strip():
        return False
    numbers = ((lb.get("n", ""), position) for position, lb in enumerate(breaks))
    firsts = [int(n) - position for n, position in numbers if n.isdecimal() and len(n) < 9]
    is_counted = len(firsts) > 1 and len(set(firsts)) == 1
    return is_counted and paragraph[0] is breaks[0] and all(_begins_verse(lb) for lb in breaks)


def _begins_verse(lb: Element) -> bool:
    """It stands in no other element and in no word, and says nothing but its number."""
    before, parent = text_before(lb), lb.getparent()
    is_plain = set(lb.keys()) <= {"n"} and parent is not None and parent.tag == TEI + "p"
    return is_plain and not before[-1:].isalpha() and not before.rstrip().endswith(("-", "¬", "="))


def _into_lines(paragraph: Element) -> None:
    paragraph.tag, line = TEI + "lg", paragraph[0]
    for child in list(paragraph):
        if child.tag == _LB:
            line = child
            line.tag, line.text, line.tail = TEI + "l", line.tail, None
        else:
            line.append(child)
