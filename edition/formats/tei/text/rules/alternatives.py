"""Which of the forms that a `choice` offers stands in which layer."""

from edition.formats.tei.elements import LEVELS, SILENT
from edition.formats.tei.versions import Versions
from edition.formats.xml import Element, local_name
from edition.source.passages import Layer

# The first is preferred.
_EDITED_FORMS = ("norm", "corr", "reg", "expan", "ex", "supplied", "dipl")
_WRITTEN_FORMS = ("facs", "sic", "orig", "abbr", "am", "dipl")
_NO_FORMS = SILENT | {"note"}
_CERTAINTIES = {"high": 0.9, "medium": 0.6, "low": 0.2}
_UNSTATED = 0.7


def alternatives(choice: Element, versions: Versions) -> dict[Element, int]:
    """The layers of each child of a choice. One with no alternative beside it is in all."""
    children = [child for child in choice.iterchildren("*") if local_name(child) not in _NO_FORMS]
    if not children:
        return {}
    # A level that is not filled in yet is no form, while an empty `corr` is a deletion.
    forms = [c for c in children if local_name(c) not in LEVELS or len(c) or c.text] or children
    forms.sort(key=certainty, reverse=True)
    names = {local_name(child): child for child in reversed(forms)}
    written = next((names[name] for name in _WRITTEN_FORMS if name in names), None)
    edited = next((names[name] for name in _EDITED_FORMS if name in names), None)
    if edited is None:
        edited = next((child for child in forms if child is not written), forms[0])
    written = edited if written is None else written
    # A witness has its own errors and spellings, and an inscription is printed in its spelling.
    own = {"sic": versions.transmitted, "orig": versions.transmitted | Layer.LEIDEN}
    as_written = Layer.WRITTEN | own.get(local_name(written), 0)
    layers = dict.fromkeys(children, 0)
    layers[edited] |= ~as_written
    layers[written] |= as_written
    # A third form is shown in neither view, but has a layer in which search finds it.
    claims = [(child, Layer.THIRD) for child in forms if not layers[child]][:1]
    for form, layer in (*claims, *((c, versions.levels.get(local_name(c), 0)) for c in children)):
        layers = {
            child: other & ~layer | layer * (child is form) for child, other in layers.items()
        }
    return layers


def certainty(form: Element) -> float:
    """`@cert` is a word, or a number from 0 to 1."""
    if not (stated := form.get("cert", "").strip()):
        return _UNSTATED
    try:
        return _CERTAINTIES.get(stated) or float(stated.rstrip("%")) / (100 if "%" in stated else 1)
    except ValueError:
        return _UNSTATED


def has_levels(word: Element) -> bool:
    """Menota's levels may stand in a token with no `choice` around them."""
    return any(local_name(child) in LEVELS for child in word)
