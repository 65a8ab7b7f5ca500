"""What a formula, a drawing or an example gives the page, and what it gives the text."""

import re
from html import escape
from textwrap import dedent
from typing import NamedTuple

from lxml import etree

from edition.formats.tei import warnings
from edition.formats.tei.embedded import formulas
from edition.formats.tei.embedded.allowed import MATHML, SVG, as_html
from edition.formats.tei.tree import Tree
from edition.formats.xml import Element, local_name

_DECLARATION = re.compile(r' xmlns(?::\w+)?="[^"]*"')


class Embedded(NamedTuple):
    html: str
    text: str
    is_aside: bool = False
    """Its text is no part of the work, and is found among the notes."""


def read_embedded(element: Element, name: str, tree: Tree) -> Embedded | None:
    """None for a `formula` whose content is ordinary text, or an element that holds MathML."""
    if name == "egXML":
        return _example(element)
    if name == "svg":
        labels = ("".join(e.itertext("*")) for e in element.iter("{*}text"))
        return Embedded(f'<span class="drawing">{as_html(element, SVG)}</span>', " ".join(labels))
    if name == "math":
        return _formula(element)
    if not (tex := formulas.tex_in(element)):
        return None
    try:
        return _formula(formulas.from_tex(tex))
    except ValueError as error:
        tree.warn(warnings.BAD_FORMULA, element, f"{tex[:40]}: {error}")
        return Embedded(f"<code>{escape(tex)}</code>", tex)


def _formula(math: Element) -> Embedded:
    if formulas.is_presentation(math):
        return Embedded(as_html(math, MATHML), formulas.linear(math))
    terms = ((e.text or "").strip() or local_name(e) for e in math.iter("*") if not len(e))
    text = " ".join(terms) if len(math) else math.text or ""
    return Embedded(f"<code>{escape(text)}</code>", text)


def _example(example: Element) -> Embedded:
    children = (etree.tostring(child, encoding="unicode") for child in example)
    markup = escape(example.text or "", quote=False) + _DECLARATION.sub("", "".join(children))
    markup = dedent(markup).strip()
    return Embedded(f'<code class="example">{escape(markup)}</code>', markup, is_aside=True)
