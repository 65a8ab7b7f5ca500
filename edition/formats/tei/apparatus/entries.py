"""The entries of an apparatus, as their markup gives them."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from edition.formats.tei.pointers import bare_id
from edition.formats.xml import TEI, Element, local_name

_APP, _LEM, _RDG, _GROUP = (TEI + name for name in ("app", "lem", "rdg", "rdgGrp"))
BEGINNINGS = (TEI + "lacunaEnd", TEI + "witStart")
ENDINGS = (TEI + "lacunaStart", TEI + "witEnd")
_APART = (TEI + "listApp", TEI + "standOff", TEI + "note")
_CONJECTURE = re.compile("conj|emn|emend", re.IGNORECASE)
_LACUNA = re.compile("lac|deest|illeg|lost", re.IGNORECASE)
_CONTENT = tuple(TEI + name for name in ("app", "g", "gap", "space"))
_KINDS = {"orthographic": "orth.", "transposition": "transp."}
_NO_WORDS = ("", "app", "note", "wit", "witDetail")


@dataclass(eq=False)
class Reading:
    element: Element
    witnesses: list[str]
    editors: list[str]
    kind: str
    """Its `@type` and `@cause`, and those of its groups."""

    @property
    def is_conjecture(self) -> bool:
        return bool(_CONJECTURE.search(self.kind) or (self.editors and not self.witnesses))

    @property
    def is_empty(self) -> bool:
        inner = (e for e in self.element.iterdescendants("*") if e.tag in _CONTENT)
        return not words(self.element) and next(inner, None) is None

    @property
    def is_lacuna(self) -> bool:
        """It says that its witness has no text here, which is not to omit any."""
        return (self.has_limit or bool(_LACUNA.search(self.kind))) and self.is_empty

    @property
    def has_limit(self) -> bool:
        return next(self.element.iter(*BEGINNINGS, *ENDINGS), None) is not None

    def is_only(self, *names: str) -> bool:
        """Whether all its words are in elements of these names."""
        return bool(words(self.element)) and not words(self.element, *names)


@dataclass(eq=False)
class Entry:
    element: Element
    readings: list[Reading]
    lemma: Reading | None
    """The reading that is the text."""
    is_inline: bool
    """It stands in place of its words. Otherwise the text is whole without it."""
    inner: list["Entry"] = field(default_factory=list)

    @property
    def is_negative(self) -> bool:
        """It names only those who differ, so that the others have the lemma."""
        if self.lemma is None:
            return not self.is_inline or _is_proposal(self.readings)
        return not (self.lemma.witnesses or self.lemma.is_conjecture)


def find_entries(texts: list[Element], headers: list[Element]) -> list[Entry]:
    apps = [app for text in texts for app in text.iter(_APP)]
    declared = (e for header in headers for e in header.iter(TEI + "variantEncoding"))
    method = next((e.get("method", "") for e in declared), "") if apps else ""
    entries: dict[Element, Entry] = {}
    for app in apps:
        outer = next((entries[a] for a in app.iterancestors(_APP) if a in entries), None)
        readings = list(_readings(app, Reading(app, [], [], "")))
        is_inline = bool(outer) or _is_inline(app, method)
        entry = Entry(app, readings, _lemma(readings, is_inline), is_inline)
        entries[app] = entry
        if outer:
            outer.inner.append(entry)
    return list(entries.values())


def _readings(holder: Element, group: Reading) -> Iterator[Reading]:
    """However they are grouped, but not those of an entry inside it."""
    for child in holder.iterchildren(_LEM, _RDG, _GROUP):
        witnesses = cited(child, "wit") or group.witnesses
        # Of a witness's reading, `@resp` says who has read it.
        editors = cited(child, "source", *["resp"] * (not witnesses)) or group.editors
        kind = f"{group.kind} {child.get('type', '')} {child.get('cause', '')}".strip()
        reading = Reading(child, witnesses, editors, kind)
        yield from _readings(child, reading) if child.tag == _GROUP else (reading,)


def cited(element: Element, *attributes: str) -> list[str]:
    pointers = (pointer for name in attributes for pointer in element.get(name, "").split())
    # Some add the page on which it stands, as in `#ms?citedRange=19b`.
    return list(dict.fromkeys(bare_id(pointer.partition("?")[0]) for pointer in pointers))


def _lemma(readings: list[Reading], is_inline: bool) -> Reading | None:
    texts = [reading for reading in readings if not reading.is_lacuna]
    lemmas = [reading for reading in texts if reading.element.tag == _LEM]
    lemmas.sort(key=lambda lemma: next(lemma.element.iterancestors()).tag != _APP)
    return next(iter(lemmas + texts * (is_inline and not _is_proposal(readings))), None)


def _is_proposal(readings: list[Reading]) -> bool:
    """All that the entry has is what a scholar would put in here."""
    first = readings[0] if len(readings) == 1 else None
    return bool(first and first.element.get("source") and first.is_conjecture)


def _is_inline(app: Element, method: str) -> bool:
    holder = next(app.iterancestors(*_APART), None)
    if app.get("from") or (holder is not None and holder.tag != TEI + "note"):
        return False
    if method == "parallel-segmentation":
        return True
    return not app.get("loc") and (not method or _holds_words_of_the_text(app))


def _holds_words_of_the_text(app: Element) -> bool:
    """Whatever the header says, a lemma that stands nowhere else would be lost from the text."""
    lemma, parent = app.find(_LEM), app.getparent()
    if lemma is None or parent is None or not (own := words(lemma).casefold().split()):
        return False
    around = words(parent).casefold()
    return not (own[0].strip(".,;:…") in around and own[-1].strip(".,;:…") in around)


def words(element: Element, *left_out: str) -> str:
    """Without those of the notes and the entries in it."""
    inner = (
        ("" if local_name(child) in (*_NO_WORDS, *left_out) else words(child, *left_out))
        + (child.tail or "")
        for child in element
    )
    text = "".join((element.text or "", *inner))
    return text if local_name(element) not in ("lem", "rdg") else text.strip()


def remark_on(reading: Reading, entry: Entry) -> str:
    """What an apparatus says of a reading beyond its words."""
    is_lemma, is_editors = reading is entry.lemma, not reading.witnesses
    if reading.is_lacuna:
        return "deest" * (not reading.has_limit)
    if reading.is_only("surplus", "secl") or (is_editors and reading.is_only("del")):
        return "secl."
    if reading.is_only("del"):
        return "struck out in"
    if reading.is_empty and not is_lemma:
        return "secl." if is_editors and reading.editors else "om."
    if entry.lemma is None and entry.is_inline and "transpos" in entry.element.get("type", ""):
        return "transp."
    if (entry.lemma.is_empty if entry.lemma else entry.is_inline) and not is_lemma:
        return "add."
    if _CONJECTURE.search(reading.kind):
        return "em." if "em" in reading.kind.lower() else "conj."
    return _KINDS.get(reading.element.get("type", ""), "") * (not is_lemma)
