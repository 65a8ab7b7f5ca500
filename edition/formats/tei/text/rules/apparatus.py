"""Which entries of an apparatus stand in place of the text's words, and which reading they give."""

from collections.abc import Iterator

from edition.formats.xml import TEI, Element, local_name

_APP, _LEM, _RDG, _GROUP = (TEI + name for name in ("app", "lem", "rdg", "rdgGrp"))
_LIMITS = tuple(TEI + name for name in ("lacunaStart", "lacunaEnd", "witStart", "witEnd"))
_PARALLEL = "parallel-segmentation"


class Apparatus:
    def __init__(self, headers: list[Element]) -> None:
        declared = (e for header in headers for e in header.iter(TEI + "variantEncoding"))
        self._method = next((e.get("method", "") for e in declared), "")
        self._bases: dict[Element, Element | None] = {}

    def is_in_the_text(self, element: Element, name: str) -> bool:
        """For an `app`, whether it stands in place of words; for a reading, whether it is them."""
        if name == "app":
            return self._is_inline(element)
        app = next(element.iterancestors(_APP), None)
        if app is None:
            return name == "lem"
        if app not in self._bases:
            self._bases[app] = _base(app)
        # The lemma of an entry that stands apart is part of that entry's own flow.
        return self._bases[app] is element and (name == "lem" or self._is_inline(app))

    def _is_inline(self, app: Element) -> bool:
        if (
            app.get("from")
            or next(app.iterancestors(TEI + "listApp", TEI + "standOff"), None) is not None
        ):
            return False
        if self._method == _PARALLEL:
            return True
        return not app.get("loc") and (not self._method or _holds_words_of_the_text(app))


def _readings(entry: Element) -> Iterator[Element]:
    """However they are grouped, but not those of an entry inside it."""
    for child in entry.iterchildren(_LEM, _RDG, _GROUP):
        yield from _readings(child) if child.tag == _GROUP else (child,)


def _base(app: Element) -> Element | None:
    readings = [reading for reading in _readings(app) if not _only_marks_a_limit(reading)]
    lemmas = (*app.iterchildren(_LEM), *(each for each in readings if each.tag == _LEM))
    return next((each for each in (*lemmas, *readings) if each in readings), None)


def _only_marks_a_limit(reading: Element) -> bool:
    """It says that its witness breaks off or resumes, and gives no text."""
    is_marked = next(reading.iter(*_LIMITS), None) is not None or reading.get("type") == "lacuna"
    return is_marked and not _words(reading)


def _holds_words_of_the_text(app: Element) -> bool:
    """Whatever the header says, a lemma that stands nowhere else would be lost from the text."""
    lemma, parent = app.find(_LEM), app.getparent()
    if lemma is None or parent is None or not (words := _words(lemma).casefold().split()):
        return False
    around = _words(parent).casefold()
    return not (words[0].strip(".,;:…") in around and words[-1].strip(".,;:…") in around)


def _words(element: Element) -> str:
    inner = (
        ("" if local_name(child) in ("", "app", "note", "wit") else _words(child))
        + (child.tail or "")
        for child in element
    )
    return "".join((element.text or "", *inner)).strip()
