"""From the excerpt of a header to passages, by the same walk that reads a text."""

from typing import NamedTuple

from edition.formats.tei.descriptions.arranging import FIELD, Arranger
from edition.formats.tei.descriptions.excerpts import group_in
from edition.formats.tei.header.language import language_of
from edition.formats.tei.members import Member
from edition.formats.tei.pages.layout import Layout
from edition.formats.tei.results import Options
from edition.formats.tei.text.plan import Plan
from edition.formats.tei.text.rules.copies import Copies
from edition.formats.tei.text.walk import Walk
from edition.formats.tei.tree import Tree
from edition.formats.tei.units.declared import Declarations
from edition.formats.xml import XML_ID
from edition.source.metadata.fields import Group
from edition.source.passages import Markup, Passage, Tag
from edition.text.cutting import Cutter
from edition.text.hyphenation.line_ends import settle_line_ends

_OPTIONS = Options(conventions="documentary")


class Description(NamedTuple):
    passages: list[Passage]
    markup: list[Markup]


def read_description(excerpt: Tree, group: Group, heading: str = "") -> Description | None:
    """None if that group says nothing. `heading` is the key of one for the whole."""
    root = excerpt.root
    if not (parts := group_in(root, group)):
        return None
    ids = {id: element for element in root.iter("*") if (id := element.get(XML_ID))}
    arranger = Arranger(ids)
    text = arranger.arrange(parts, heading, len(parts) > 1 or group is Group.WITNESSES)
    if not len(text):
        return None
    member, declarations = Member(text, [text]), Declarations(excerpt)
    plan = Plan(member, Layout(), excerpt, ids, declarations, _OPTIONS, tied=set())
    walk = Walk(plan, Copies(excerpt, ids))
    walk.text()
    walk.finish()
    settle_line_ends(walk.transcript, language_of, [])
    cutter = Cutter(walk.transcript)
    for tag in (e for markup in cutter.markup for e in markup.events if isinstance(e, Tag)):
        # Its names are among the mentions of the header, and its verses are not cited.
        tag.mention, tag.numbers = None, ()
        if index := tag.attributes.pop(FIELD, ""):
            tag.field = arranger.fields[int(index)]
    return Description(cutter.passages, cutter.markup)
