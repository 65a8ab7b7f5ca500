"""MathML and SVG as HTML. Only the elements and attributes listed here reach the page."""

import re
from html import escape

from edition.formats.xml import Element, local_name

MATHML = frozenset(
    """math menclose merror mfrac mi mmultiscripts mn mo mover mpadded mphantom mprescripts mroot
    mrow ms mspace msqrt mstyle msub msubsup msup mtable mtd mtext mtr munder munderover
    none""".split()
)
SVG = frozenset("circle ellipse g line path polygon polyline rect svg text tspan".split())
# Any other element is dropped with all that is in it, except these, whose content is kept.
_TRANSPARENT = {
    "a": "g",
    "switch": "g",
    "semantics": "mrow",
    "maction": "mrow",
    "mlabeledtr": "mtr",
}
_WITH_TEXT = frozenset("mi mn mo ms mtext text tspan".split())

_ATTRIBUTES = frozenset(
    """accent accentunder columnalign columnspan depth display displaystyle fence form largeop
    linethickness lspace mathvariant maxsize minsize movablelimits notation rowspan rspace
    scriptlevel separator stretchy symmetric
    cx cy d dx dy fill fill-opacity fill-rule font-size font-style font-weight height opacity points
    preserveAspectRatio r rx ry stroke stroke-dasharray stroke-linecap stroke-linejoin
    stroke-opacity stroke-width text-anchor transform viewBox width x x1 x2 y y1 y2""".split()
)
# Numbers, words, colours and transforms. No address can be written with these.
_VALUE = re.compile(r"(?:[\w\s.,%#+-]|(?<!url)\(|\))*", re.ASCII | re.IGNORECASE)


def as_html(element: Element, allowed: frozenset[str]) -> str:
    name = local_name(element)
    if name == "mfenced" and allowed is MATHML:
        return _fenced(element)
    name = _TRANSPARENT.get(name, name)
    if name not in allowed:
        return ""
    attributes = "".join(f' {key}="{escape(value)}"' for key, value in _attributes(element).items())
    if name in _WITH_TEXT:
        inner = (
            as_html(child, allowed & {"tspan"}) + escape(child.tail or "") for child in element
        )
        content = escape(element.text or "") + "".join(inner)
    else:
        content = "".join(as_html(child, allowed) for child in element)
    return f"<{name}{attributes}>{content}</{name}>"


def _attributes(element: Element) -> dict[str, str]:
    # Drawing programs put colours and widths into `style`, which is never passed on as such.
    styles = (rule.partition(":") for rule in element.get("style", "").split(";"))
    stated = dict(element.items()) | {key.strip(): value.strip() for key, _, value in styles}
    return {key: v for key, v in stated.items() if key in _ATTRIBUTES and _VALUE.fullmatch(v)}


def _fenced(fenced: Element) -> str:
    """Browsers no longer know `mfenced`, and would leave out its brackets."""
    opening, separator, closing = (f"<mo>{escape(sign)}</mo>" for sign in fences(fenced))
    parts = (as_html(child, MATHML) for child in fenced.iterchildren("*"))
    return f"<mrow>{opening}{separator.join(parts)}{closing}</mrow>"


def fences(fenced: Element) -> tuple[str, str, str]:
    return (
        fenced.get("open", "("),
        fenced.get("separators", ",").strip()[:1],
        fenced.get("close", ")"),
    )
