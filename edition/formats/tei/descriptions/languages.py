"""The language of what a description quotes from its manuscript."""

from edition.formats.tei.prose import prose
from edition.formats.xml import TEI, Element
from edition.source.metadata.language_clues import Clues
from edition.source.metadata.languages import language_tag


def quoted_language(quotation: Element) -> str:
    """That of the nearest `textLang`, if it names only one and the words do not belie it."""
    stated = (holder.find(TEI + "textLang") for holder in quotation.iterancestors())
    declaration = next((each for each in stated if each is not None), None)
    if declaration is None or declaration.get("otherLangs", "").strip():
        return ""
    tag = language_tag(declaration.get("mainLang", ""))
    clues = Clues(prose(quotation, quotation.findall(TEI + "locus")))
    if not tag or not clues.script or clues.rules_out(tag):
        return ""
    if clues.support(tag) < 0:
        return "" if "-" in tag or clues.support("en") else f"{tag}-Latn"
    return tag
