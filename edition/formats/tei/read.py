"""From a TEI tree to its documents."""

from collections import defaultdict
from dataclasses import replace
from typing import cast

from edition.formats.tei import warnings
from edition.formats.tei.apparatus.marking import mark_apparatus
from edition.formats.tei.descriptions.publishing import Headers
from edition.formats.tei.header.collections import add_memberships
from edition.formats.tei.header.language import language_of
from edition.formats.tei.header.manuscripts import find_manuscripts
from edition.formats.tei.header.metadata import read_metadata
from edition.formats.tei.header.work import work_of
from edition.formats.tei.members import CONTAINERS, Member, has_records, members, standalone
from edition.formats.tei.pages.doubles import without_doubles
from edition.formats.tei.pages.graphics import Graphic, ImageChooser
from edition.formats.tei.pages.layout import Layout, LayoutReader
from edition.formats.tei.pages.pagination import page_markers
from edition.formats.tei.pages.surfaces import Sheet, find_sheets
from edition.formats.tei.pointers import Pointers
from edition.formats.tei.renaming import Renaming
from edition.formats.tei.results import Encoded, Options, Reading, TextNode
from edition.formats.tei.text.plan import Plan
from edition.formats.tei.text.rules.copies import Copies
from edition.formats.tei.text.source_doc import SourceDoc
from edition.formats.tei.text.walk import Walk
from edition.formats.tei.ties import Ties
from edition.formats.tei.tree import Tree
from edition.formats.tei.units.contents import table_of_contents
from edition.formats.tei.units.declared import Declarations, declares_units
from edition.formats.tei.units.places import place_units
from edition.formats.xml import TEI, XML_ID, Element, local_name
from edition.source.documents import Document, Heading, Mention, Metadata
from edition.source.images.addresses import is_web_address
from edition.source.metadata.languages import direction
from edition.source.problems import Notice
from edition.source.roles import Role
from edition.source.sources import Source, without_suffixes
from edition.text.cutting import Cutter
from edition.text.hyphenation.line_ends import settle_line_ends
from edition.text.layers import plain_text
from edition.text.transcript import Ink, Transcript
from edition.text.zone_text import inscribe, narrow_to_words, words_by_line


def read_tei(tree: Tree, source: Source, options: Options) -> Reading:
    renaming = Renaming(tree.root, options.elements)
    reader = _FileReader(tree, source, options)
    documents = reader.documents()
    add_memberships(documents, source.name)
    with renaming.undone():
        for encoded in documents:
            encoded.tei = reader.standalone(encoded)
    return Reading(tree, documents, renaming)


class _FileReader:
    def __init__(self, tree: Tree, source: Source, options: Options) -> None:
        self._tree, self._source, self._options = tree, source, options
        self._pointers = Pointers(tree)
        self._copies = Copies(tree, self._pointers.ids)
        self._declarations = Declarations(tree)
        self._headers = Headers(tree, self._pointers.ids)
        self._borrowed: dict[Element, tuple[Member, list[Element]]] = {}
        self._chooser = ImageChooser(tree, source, options)
        self._members = list(members(tree.root))
        # The pointers of recognised pages are many, and all lead to zones.
        stating = self._members if source.format == "tei" else []
        self._ties = Ties(tree, self._pointers.ids, stating)
        self._sheets: dict[Element, list[Sheet]] = defaultdict(list)
        for container in tree.root.iter(*CONTAINERS):
            if (owner := container.getparent()) is not None and owner.tag not in CONTAINERS:
                self._sheets[owner] += find_sheets(container, self._pointers.ids, tree.compressor)
        # Surfaces of a corpus, or of a file with several texts, go to the texts that point to them.
        owners = {member.element for member in self._members}
        shared = [
            s for owner, sheets in self._sheets.items() if owner not in owners for s in sheets
        ]
        self._unused = dict.fromkeys(shared)
        self._shared = {
            name: (position, sheet) for position, sheet in enumerate(shared) for name in sheet.ids()
        }

    def documents(self) -> list[Encoded]:
        found = [encoded for member in self._members if (encoded := self._document(member))]
        for sheet in self._unused if self._members else ():
            self._tree.warn(warnings.UNUSED_SURFACE, sheet.element, sheet.element.get(XML_ID, ""))
        self._headers.report()
        return found

    def _document(self, member: Member) -> Encoded | None:
        has_text = member.has_text
        if has_text and member.is_list:
            return None
        layout, borrowed = self._layout(member)
        headers, manuscripts = self._headers, find_manuscripts(member)
        description = None if has_text else headers.in_place_of_text(member, manuscripts, layout)
        if not (has_text or layout.pages or description or self._ties.join_other_files(member)):
            if not has_records(member.element):
                self._tree.warn(warnings.EMPTY_DOCUMENT, member.element, self._name(member))
            return None
        ids, tied = self._pointers.ids, self._ties.elements(member)
        plan = Plan(member, layout, self._tree, ids, self._declarations, self._options, tied)
        walk = Walk(plan, self._copies)
        source_doc = SourceDoc(walk, layout, is_to_be_tagged=bool(self._source.decisions))
        if has_text:
            walk.text()
            source_doc.read_unedited(self._tree)
        else:
            source_doc.read()
        layout.estimate_sizes()
        for element, tag in walk.tagger.graphics.items():
            tag.image = self._chooser.choose([Graphic(element, tag.attributes["url"].strip())], [])
        self._settle(walk, plan)
        metadata = read_metadata(member, manuscripts, _inks(walk), self._tree)
        cutter = _cut(walk.transcript, layout)
        units = place_units(plan.references, cutter, member.texts)
        authorities = plan.apparatus.witnesses.authorities
        mark_apparatus(cutter, walk.written_entries, authorities)
        for version in plan.versions.all:
            own = (p.number for p in cutter.passages if plain_text([p], version.layer))
            version.first_passage = next(own, 0)
        contents = table_of_contents(walk.tagger.headings, cutter, units[0] if units else [])
        document = Document(
            name=self._name(member),
            metadata=self._completed(metadata, member, cutter, contents),
            pages=layout.pages,
            passages=cutter.passages,
            markup=cutter.markup,
            contents=contents,
            mentions=_mentions(walk, cutter),
            numberings=plan.references.numberings,
            units=[[unit for unit, _ in each] for each in units],
            versions=plan.versions.all,
            authorities=list(authorities.values()),
            convention=plan.convention.name,
            ties=self._ties.placed(member, cutter.stretches),
            header=headers.kept(member, manuscripts, layout, bool(description)),
        )
        nodes = cast("list[list[TextNode | None]]", cutter.nodes)
        if description:
            document.passages, document.markup = description
            document.metadata.is_description = True
            nodes = [[None] * len(passage.runs) for passage in document.passages]
        self._borrowed[member.element] = member, borrowed
        return Encoded(
            document,
            member.element,
            header=next(iter(member.headers), None),
            tei=None,
            nodes=nodes,
            figures=[tag.image for tag in walk.tagger.graphics.values()],
            mentions=list(walk.tagger.mentions),
            manuscripts=manuscripts.own,
            cited=plan.references.numbers if declares_units(member) else (),
        )

    def standalone(self, encoded: Encoded) -> bytes | None:
        is_the_file = encoded.element is self._tree.root and not self._tree.altered
        return None if is_the_file else standalone(*self._borrowed[encoded.element])

    def _layout(self, member: Member) -> tuple[Layout, list[Element]]:
        """Its pages, and the surfaces that it takes from a facsimile shared with others."""
        ids = self._pointers.ids
        markers = page_markers(member.texts, ids)
        tied = self._pointers.from_text(member.texts, markers)
        pointed = dict(
            self._shared[n] for names in tied.values() for n in names if n in self._shared
        )
        borrowed = [pointed[position] for position in sorted(pointed)]
        for sheet in borrowed:
            self._unused.pop(sheet, None)
        sheets = without_doubles(self._sheets[member.element], ids) + list(map(replace, borrowed))
        if not sheets and not markers:
            return Layout(), []
        layout = LayoutReader(self._pointers, self._chooser).read(sheets, markers, tied)
        return layout, [sheet.element for sheet in borrowed]

    def _settle(self, walk: Walk, plan: Plan) -> None:
        walk.finish()
        plan.layout.forget_places()
        versions = [version.layer for version in plan.versions.all]
        for early in settle_line_ends(walk.transcript, language_of, versions):
            notice = Notice(warnings.EARLY_BREAK, self._tree.path, early.line, 'break="no"')
            self._tree.notices.append(notice)

    def _name(self, member: Member) -> str:
        if member.element is self._tree.root:
            return self._source.name
        ids = (element.get(XML_ID) for element in (member.element, *member.texts[:1]))
        if name := next(filter(None, ids), None):
            return name.removesuffix(".xml")
        if file := self._tree.included.get(member.element):
            return without_suffixes(file.name)
        position = self._members.index(member) + 1
        return f"{self._source.name}-{position}" if len(self._members) > 1 else self._source.name

    def _completed(
        self, metadata: Metadata, member: Member, cutter: Cutter, contents: list[Heading]
    ) -> Metadata:
        if member.element.find(TEI + "teiHeader") is None and len(self._members) > 1:
            # The header is the collection's, and its title would be every member's.
            headings = (heading.title for heading in contents if heading.number is not None)
            own = next(headings, member.element.get("n", ""))
            metadata.title, metadata.subtitle = own or self._name(member), metadata.title
            metadata.title_language = metadata.language
        metadata.title = metadata.title or self._name(member)
        passages = cutter.passages
        sample = "".join(p.text[:200] for p in passages[:: len(passages) // 5 + 1])
        metadata.direction = direction(sample)
        links = (e.get("sameAs", "") for e in member.element.iterchildren(*CONTAINERS))
        metadata.same_as = next(filter(is_web_address, links), "")
        metadata.work = work_of(member)
        return metadata


def _inks(walk: Walk) -> list[Ink]:
    return [e for e in walk.transcript.flows[Role.MAIN] if isinstance(e, Ink) and e.text]


def _cut(transcript: Transcript, layout: Layout) -> Cutter:
    if not layout.pages:
        return Cutter(transcript)
    words = list(map(words_by_line, layout.pages))
    inscribe(transcript, layout.pages)
    cutter = Cutter(transcript)
    for passage in cutter.passages:
        passage.page = passage.page or 1
        narrow_to_words(passage, words[passage.page - 1])
    return cutter


def _mentions(walk: Walk, cutter: Cutter) -> list[Mention]:
    return [
        Mention(
            element=local_name(element),
            attributes={"who": element.get("who", "")}
            if local_name(element) != tag.name
            else tag.attributes,
            line=element.sourceline or 0,
            role=tag.role,
            text=cutter.mentions[index].text,
            extents=cutter.mentions[index].extents,
        )
        for index, (element, tag) in enumerate(walk.tagger.mentions.items())
    ]
