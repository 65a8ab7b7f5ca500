"""A formula as one line of text in which its numbers keep their places, and TeX as MathML."""

import re
from html import unescape

from lxml import etree

from edition.formats.tei.embedded.allowed import MATHML, fences
from edition.formats.xml import MAX_NESTING, Element, local_name

_MAX_TEX = 10_000
_DELIMITED = re.compile(r"(\$\$|\\\[)(.*)(?:\$\$|\\\])|(?:\$|\\\()(.*)(?:\$|\\\))", re.DOTALL)
# A macro can expand without end.
_DEFINING = re.compile(r"\\(?:[egx]?def|let|(?:re)?new[a-z]+|providecommand|Declare\w+)\b")
_PATTERNS = {
    "mfrac": "{}/{}", "msup": "{}^{}", "msub": "{}_{}", "msubsup": "{}_{}^{}", "mroot": "{}^(1/{})",
    "munder": "{}_{}", "mover": "{}^{}", "munderover": "{}_{}^{}",
}  # fmt: skip
_BETWEEN = {"mtable": "; ", "mtr": ", ", "mlabeledtr": ", ", "mmultiscripts": " "}
_UNSEEN = frozenset(("", "annotation", "annotation-xml", "mphantom"))
_TOKENS = frozenset("mi mn mo ms mtext".split())


def linear(element: Element) -> str:
    """Three quarters is 3/4, and x squared is x^2."""
    name = local_name(element)
    if name in _TOKENS or (not len(element) and name not in _UNSEEN):
        text = "".join(element.itertext("*"))
        return text if name == "mtext" else text.strip() or " " * (name == "mspace")
    children = [child for child in element if local_name(child) not in _UNSEEN]
    parts = [linear(child) for child in children]
    if name in _PATTERNS and len(parts) == _PATTERNS[name].count("{}"):
        return _PATTERNS[name].format(*map(_grouped, parts))
    if name == "mfenced":
        opening, separator, closing = fences(element)
        return opening + f"{separator} ".join(parts) + closing
    text = _BETWEEN[name].join(parts) if name in _BETWEEN else _in_a_row(parts)
    return f"√{_grouped(text)}" if name == "msqrt" else text


def _in_a_row(parts: list[str]) -> str:
    """Two and three quarters is not twenty-three quarters."""
    text = ""
    for part in parts:
        text += " " * (text[-1:].isdigit() and part[:1].isdigit()) + part
    return text


def _grouped(part: str) -> str:
    return part if len(part) == 1 or re.fullmatch(r"[\d.,]+|[^\W\d]+", part) else f"({part})"


def is_presentation(math: Element) -> bool:
    """Content MathML says what a formula means, and no browser sets it."""
    return any(local_name(e) in _TOKENS for e in math.iter("*")) and not any(
        local_name(child) in ("apply", "ci", "cn") for child in math
    )


def tex_in(formula: Element) -> str:
    """Its TeX, if that is what it holds."""
    text, notation = (formula.text or "").strip(), formula.get("notation", "").lower()
    is_tex = notation.endswith("tex") or (not notation and re.search(r"\\[a-z]{2}|^\$.*\$$", text))
    return text if is_tex and not len(formula) else ""


def from_tex(tex: str) -> Element:
    """Raises ValueError, with the cause."""
    from latex2mathml.converter import convert_to_element

    if len(tex) > _MAX_TEX or _DEFINING.search(tex):
        raise ValueError(f"it defines macros, or is longer than {_MAX_TEX:,} characters")
    delimited = _DELIMITED.fullmatch(tex)
    source = (delimited[2] or delimited[3] or "") if delimited else tex
    try:
        made = convert_to_element(
            source, display="block" if delimited and delimited[1] else "inline"
        )
    except Exception as error:
        raise ValueError("it is not TeX that can be read") from error
    # Its elements hold their text unescaped, and their characters as references.
    math = etree.Element("math", display=made.get("display", ""))
    pending = [(child, math, 1) for child in made]
    for old, parent, depth in pending:
        if old.tag == "mi" and re.fullmatch(r"\\[A-Za-z]+", old.text or ""):
            raise ValueError(f"{old.text} is not known")
        if depth > MAX_NESTING // 2:
            raise ValueError("it is nested too deep")
        new = etree.SubElement(parent, old.tag if old.tag in MATHML else "mrow", old.attrib)
        new.text = unescape(old.text or "")
        pending += [(child, new, depth + 1) for child in old]
    return math
