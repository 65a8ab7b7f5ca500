"""What the `teiHeader` says about a document."""

from edition.formats.tei.dating import read_date
from edition.formats.tei.header.document_date import document_date
from edition.formats.tei.header.language import inherited_language, text_language
from edition.formats.tei.header.lookup import Header
from edition.formats.tei.header.manuscripts import Manuscripts
from edition.formats.tei.header.names import NAMES, read_names
from edition.formats.tei.header.sources import source_authors, source_citation
from edition.formats.tei.header.titles import Titles, read_titles
from edition.formats.tei.members import Member
from edition.formats.tei.prose import prose
from edition.formats.tei.tree import Tree
from edition.formats.xml import TEI, Element, local_name
from edition.source.dates.labels import sortable_label
from edition.source.documents import Credit, Metadata, Name
from edition.source.images.addresses import is_web_address
from edition.source.metadata.language_clues import Clues
from edition.text.transcript import Ink

_ROLES = {"principal": "Principal researcher", "funder": "Funder", "sponsor": "Sponsor"}
_PUBLISHERS = ("publisher", "authority", "distributor")


def read_metadata(
    member: Member, manuscripts: Manuscripts, inks: list[Ink], tree: Tree
) -> Metadata:
    """`inks` are its main text."""
    header = Header(member.headers)
    # A catalogue of several manuscripts has the shelf mark and the summary of none.
    is_catalogue = not inks and len(manuscripts.own) > 1
    sources = [] if is_catalogue else manuscripts.own
    marked = [each for each in sources if member.headers[0] in each.iterancestors()]
    titles = read_titles(header, bool(inks), marked[0] if marked else None)
    summary, is_summary_described = _summary(header, sources)
    language = text_language(member, header, inks, tree)
    editors = header.all("titleStmt/editor")
    licence = header.first("publicationStmt//licence", "publicationStmt/availability")
    licence_url = "" if licence is None else licence.get("target", "").strip()
    publisher = header.first(*(f"publicationStmt/{name}" for name in _PUBLISHERS))
    published = filter(None, map(read_date, header.all("publicationStmt/date")))
    return Metadata(
        title=titles.title,
        subtitle=titles.subtitle,
        title_language=_title_language(titles) or language,
        authors=_authors(header, is_catalogue),
        editors=read_names(editor for editor in editors if not _is_translator(editor)),
        translators=read_names(filter(_is_translator, editors)),
        credits=_credits(header),
        date=document_date(header, language, tree, manuscripts, is_catalogue),
        language=language,
        summary=summary,
        source=source_citation(header, sources),
        publisher="" if publisher is None else ", ".join(map(str, read_names([publisher]))),
        published=next(map(sortable_label, published), ""),
        licence=prose(licence),
        licence_url=licence_url if is_web_address(licence_url) else "",
        is_summary_described=is_summary_described,
    )


def _summary(header: Header, manuscripts: list[Element]) -> tuple[str, bool]:
    """With whether it is from one of these."""
    if (abstract := header.first("abstract")) is not None:
        return prose(abstract), False
    paths = (f".//{TEI}msContents/{TEI}{name}" for name in ("summary", "p"))
    found = (each for path in paths for source in manuscripts for each in source.iterfind(path))
    return prose(next(found, None)), True


def _title_language(titles: Titles) -> str:
    tag = "" if titles.element is None else inherited_language(titles.element)
    return "" if not tag or Clues(titles.title).rules_out_script(tag) else tag


def _authors(header: Header, is_catalogue: bool) -> list[Name]:
    """A letter is by its senders, whoever wrote the book in which it is printed."""
    return (
        read_names(header.all("fileDesc/titleStmt/author"))
        or read_names(filter(_is_sender, header.all("correspAction[@type='sent']/*")))
        or read_names([] if is_catalogue else source_authors(header))
    )


def _is_sender(element: Element) -> bool:
    is_place = element.get("type", "").lower().startswith(("place", "settlement", "loc", "ort"))
    if local_name(element) == "orgName":
        # Beside a person, it is the office from which that person wrote.
        siblings = (*element.itersiblings(), *element.itersiblings(preceding=True))
        return all(sibling.tag != TEI + "persName" for sibling in siblings)
    return element.tag in NAMES and not is_place


def _is_translator(editor: Element) -> bool:
    return editor.get("role", "").lower().lstrip("#").startswith(("transl", "trl"))


def _credits(header: Header) -> list[Credit]:
    credits: dict[str, list[Name]] = {}
    for statement in header.all("titleStmt/respStmt") + header.all("editionStmt/respStmt"):
        role = prose(statement.find(TEI + "resp")) or prose(statement.find(f"{TEI}resp/{TEI}note"))
        credits.setdefault(role, []).extend(read_names(statement.iterchildren(*NAMES)))
    for name, role in _ROLES.items():
        credits[role] = read_names(header.all(f"titleStmt/{name}"))
    spoken = {role: dict.fromkeys(name.spoken for name in names) for role, names in credits.items()}
    return [Credit(role, list(names)) for role, names in spoken.items() if names]
