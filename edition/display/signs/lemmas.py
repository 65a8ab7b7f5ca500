"""A word's lemma and grammar, for the reader who asks."""

from collections.abc import Callable

from django.utils.translation import gettext as _

from edition.display.paragraphs.blocks import Inline
from edition.display.styles import html_attributes
from edition.source.passages import Tag

_GRAMMAR = ("pos", "msd", "msa")


def analysed(word: Tag, address: Callable[[str], str] | None) -> Inline | None:
    """As a tooltip, and with `address` also beneath the word, as a link to its other forms."""
    lemma = word.lemma
    grammar = " ".join(filter(None, map(word.attributes.get, _GRAMMAR))).replace("|", " ")
    if not (lemma or grammar):
        return None
    title = html_attributes({"title": " · ".join(filter(None, (lemma, grammar)))})
    if not address:
        return Inline(f"<span{title}>")
    link = {
        "href": lemma and address(lemma),
        "data-lemma": lemma,
        "aria-label": lemma and _("Lemma %(lemma)s") % {"lemma": lemma},
    }
    around = html_attributes({"class": "gloss", "data-grammar": grammar})
    gloss = f"<span{around}><a{html_attributes(link)}></a></span>"
    return Inline(f'<span class="analysed"{title}><span>', f"</span>{gloss}</span>")
