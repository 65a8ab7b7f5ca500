"""Which of the forms that the markup offers stands in which layer."""

import re

from edition.formats.tei.pointers import bare_id
from edition.formats.tei.vocabulary import EDITED_FORMS, LEVELS, WRITTEN_FORMS
from edition.formats.xml import TEI, Element, local_name
from edition.source.passages import Layer

LAYERED = frozenset(("add", "am", "del", "ex", "metamark", "supplied", "surplus"))
_NORMALISED = re.compile("norm|standard|modern|simpl|reg", re.IGNORECASE)


def layers_of(element: Element, name: str, outer: int) -> int:
    """For an element of `LAYERED` that is not an alternative in a choice."""
    parent = element.getparent()
    assert parent is not None
    match name:
        case "ex" | "supplied":
            return outer & Layer.EDITED
        case "metamark":
            return outer & Layer.DIPLOMATIC
        case "am":
            expansion = next(element.iterancestors(TEI + "expan"), parent.find(TEI + "ex"))
            return outer & Layer.WRITTEN if expansion is not None else outer
        case "add":
            # Search sees the word before and after the change, not the two run together.
            return outer & ~Layer.UNBROKEN if _replaces(element) else outer
    if parent.tag == TEI + "restore":
        return outer
    return Layer.WRITTEN if outer & Layer.DIPLOMATIC else outer & Layer.WRITTEN


def follows_deletion(element: Element) -> bool:
    previous = element.getprevious()
    if previous is None or previous.tag != TEI + "del":
        return False
    return not previous.tail or (previous.tail.isspace() and _revision(element) is not None)


def _revision(element: Element) -> Element | None:
    parent = element.getparent()
    return parent if parent is not None and parent.tag in (TEI + "subst", TEI + "mod") else None


def _replaces(addition: Element) -> bool:
    revision = _revision(addition)
    return (
        follows_deletion(addition) if revision is None else revision.find(TEI + "del") is not None
    )


def ends_revised_word(addition: Element) -> bool:
    """Whether it stands right after a deletion, with no more of the word after it."""
    revision = _revision(addition)
    tail = addition.tail if revision is None else revision.tail
    return follows_deletion(addition) and not (tail or "")[:1].isalpha()


def follows_whole_addition(deletion: Element) -> bool:
    """EpiDoc puts the new word first, as in `<subst><add/><del/></subst>`."""
    revision, previous = _revision(deletion), deletion.getprevious()
    if revision is None or previous is None or previous.tag != TEI + "add":
        return False
    before, parent = revision.getprevious(), revision.getparent()
    left = before.tail if before is not None else parent.text if parent is not None else ""
    return not ((left or "")[-1:].isalpha() or (revision.tail or "")[:1].isalpha())


def transpositions(text: Element, ids: dict[str, Element]) -> dict[Element, Element]:
    """For each pointer that marks where a moved stretch is written, that stretch."""
    found = {}
    for ptr in text.iterfind(f".//{TEI}ptr[@type='transposition-orig']"):
        moved = ids.get(bare_id(ptr.get("target", "")))
        # A stretch that holds such a pointer could lead the walk in a circle.
        if moved is not None and moved.find(f".//{TEI}ptr[@type='transposition-orig']") is None:
            found[ptr] = moved
    return found


def alternatives(choice: Element) -> dict[Element, int]:
    """The layers of each child of a choice. One with no alternative beside it is in all."""
    children = [child for child in choice.iterchildren("*") if local_name(child) != "note"]
    if not children:
        return {}
    # A level that is not filled in yet is no form, while an empty `corr` is a deletion.
    forms = [c for c in children if local_name(c) not in LEVELS or len(c) or c.text] or children
    names = {local_name(child): child for child in reversed(forms)}
    written = next((names[name] for name in WRITTEN_FORMS if name in names), None)
    edited = next((names[name] for name in EDITED_FORMS if name in names), None)
    if edited is None:
        edited = next((child for child in forms if child is not written), forms[0])
    layers = dict.fromkeys(children, 0)
    layers[edited] |= Layer.EDITED
    layers[edited if written is None else written] |= Layer.WRITTEN
    # A third form is shown in neither view, but takes a layer in which search finds it.
    if third := [child for child in forms if not layers[child]]:
        layers[edited] &= ~Layer.HYPHENATED
        layers[third[0]] = Layer.HYPHENATED
    return layers


def has_levels(word: Element) -> bool:
    """Menota's levels may stand in a token with no `choice` around them."""
    return any(local_name(child) in LEVELS for child in word)


def is_in_the_text(element: Element, name: str) -> bool:
    """For an `app`, whether it stands in place of the words; for a `rdg`, whether it is them."""
    if name == "app":
        is_listed = next(element.iterancestors(TEI + "listApp"), None) is not None
        return not (is_listed or element.get("from") or element.get("loc"))
    app = next(element.iterancestors(TEI + "app"), None)
    if name != "rdg" or app is None or not is_in_the_text(app, "app"):
        return False
    groups = (app, *app.iterchildren(TEI + "rdgGrp"))
    has_lemma = any(group.find(TEI + "lem") is not None for group in groups)
    return not has_lemma and next(app.iter(TEI + "rdg")) is element


def declared_forms(g: Element, ids: dict[str, Element]) -> dict[str, int]:
    """What an empty `g` stands for according to `charDecl`, with the layers of each form."""
    declaration = ids.get(bare_id(g.get("ref", "")))
    mappings = [] if declaration is None else declaration.findall(TEI + "mapping")
    forms = {_character(m.text.strip()): m.get("type", "") for m in mappings if m.text}
    edited = next((form for form, kind in forms.items() if _NORMALISED.match(kind)), None)
    written = next((form for form in forms if form != edited), None)
    if edited and written:
        return {edited: Layer.EDITED, written: Layer.WRITTEN}
    return dict.fromkeys(list(forms)[:1], Layer.ALL)


def _character(mapping: str) -> str:
    is_code_point = re.fullmatch(r"U\+(?!00[01]|D[89A-F])[0-9A-F]{4}", mapping)
    return chr(int(mapping[2:], 16)) if is_code_point else mapping
