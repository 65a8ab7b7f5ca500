"""All that is found out about a document before the walk over its text."""

from edition.formats.tei.apparatus.read import Apparatus
from edition.formats.tei.conventions import convention_of
from edition.formats.tei.members import Member
from edition.formats.tei.pages.layout import Layout
from edition.formats.tei.results import Options
from edition.formats.tei.text.rules import boundaries
from edition.formats.tei.text.rules.moves import Moves
from edition.formats.tei.text.rules.revisions import Revisions
from edition.formats.tei.tree import Tree
from edition.formats.tei.units.choosing import outlines
from edition.formats.tei.units.declared import Declarations
from edition.formats.tei.units.references import References
from edition.formats.tei.units.sections import find_sections
from edition.formats.tei.versions import Versions
from edition.formats.xml import Element
from edition.source.conventions import CONVENTIONS


class Plan:
    def __init__(
        self,
        member: Member,
        layout: Layout,
        tree: Tree,
        ids: dict[str, Element],
        declarations: Declarations,
        options: Options,
        tied: set[Element],
    ) -> None:
        self.tied = tied
        self.layout, self.tree, self.ids, self.roles = layout, tree, ids, options.roles
        self.texts = [*member.texts, *member.notes]
        sections = find_sections(member.texts)
        found = outlines(member, sections, declarations, bool(layout.pages))
        self.references = References(found, sections, tree)
        self.apparatus = Apparatus(member, self.references, tree, ids)
        self.versions = Versions(member.texts, sections, self.apparatus)
        stated = options.conventions and CONVENTIONS[options.conventions]
        self.convention = stated or convention_of(member, list(self.apparatus.entries.values()))
        written = [*self.texts, *(sheet.element for sheet in layout.sheets)]
        self.revisions = Revisions(written, ids, self.versions.transmitted)
        self.moves = Moves(self.texts, member.transpositions, ids)
        self.spaced = boundaries.keeping_space(written)
