"""How a document, a page or a line is cited, by people and by reference managers."""

from typing import NamedTuple

from django.conf import settings
from django.http import HttpRequest
from django.utils.http import urlencode
from django.utils.translation import gettext as _
from django.utils.translation import pgettext
from msgspec.structs import replace

from edition.addresses.readable import Readable
from edition.addresses.references import references_under
from edition.display.signs.numbers import cited_as
from edition.models import CitableUnit
from edition.source.dates.labels import sortable_label, year_label
from edition.source.dates.phrases import day_in_figures
from edition.source.documents import Metadata, Name
from edition.source.versions import Version
from edition.static_copy.languages import per_language
from edition.views.selections import of_version


class Citation(NamedTuple):
    """The title stands between `authors` and `imprint`, and the address after `place`."""

    authors: str
    title: str
    imprint: str
    place: str
    url: str
    tags: list[tuple[str, str]]
    """Highwire Press, Dublin Core and PRISM, for `meta` elements."""


@per_language
def cite(
    document: Readable[CitableUnit],
    url: str,
    page: str = "",
    line: int | None = None,
    ref: str = "",
    release: str = "",
) -> Citation:
    metadata, changed = _completed(document.metadata), document.changed_on
    site = "" if settings.SITE.title in metadata.publisher else settings.SITE.title
    year = year_label(metadata.date, pgettext) if metadata.date else ""
    editors = _in_prose([name.spoken for name in metadata.editors])
    translators = _in_prose([name.spoken for name in metadata.translators])
    imprint = (
        "" if year in metadata.title else year,
        editors and _("Edited by %(names)s") % {"names": editors},
        translators and _("Translated by %(names)s") % {"names": translators},
        ", ".join(dict.fromkeys(filter(None, (site, metadata.publisher, metadata.published)))),
        release,
        _("Text last changed %(day)s") % {"day": day_in_figures(changed, pgettext)}
        if changed
        else "",
    )
    tags = (
        *_tags(metadata, url, page),
        ("DCTERMS.modified", str(changed or "")),
        ("prism.edition", release),
    )
    place = _("Page %(page)s, line %(line)s") if line else _("Page %(page)s")
    return Citation(
        authors=_sentences(_in_prose([name.text for name in metadata.authors])),
        title=_sentences(metadata.title),
        imprint=_sentences(*imprint),
        place=_sentences(page and place % {"page": page, "line": line}, ref),
        url=url,
        tags=[(name, value) for name, value in tags if value],
    )


def cite_reading(
    request: HttpRequest,
    document: Readable[CitableUnit],
    unit: CitableUnit | None,
    version: Version | None,
    release: str = "",
) -> Citation:
    """What the reading view shows: the document or one unit, in the edited text or a version."""
    path, places = document.address("document"), []
    if unit:
        path = references_under(document.address("go"))(unit.ref, unit.numbering)
        places.append(cited_as(unit.numbering, unit.ref))
    if version:
        path += f"{'&' if '?' in path else '?'}{urlencode({'version': version.id})}"
        label = of_version(version).label
        is_witness = version.kind == "witness"
        places.insert(0, _("Witness %(siglum)s") % {"siglum": label} if is_witness else label)
    return cite(document, request.build_absolute_uri(path), ref=", ".join(places), release=release)


def _completed(metadata: Metadata) -> Metadata:
    """With the edition's editors and publisher, where the header has none."""
    editors = metadata.editors or [Name(name) for name in settings.SITE.editors]
    publisher = metadata.publisher or settings.SITE.publisher.strip()
    return replace(metadata, editors=editors, publisher=publisher)


def _in_prose(names: list[str]) -> str:
    if len(names) < 2:
        return "".join(names)
    return _("%(names)s and %(last)s") % {"names": ", ".join(names[:-1]), "last": names[-1]}


def _sentences(*parts: str) -> str:
    return " ".join(part if part[-1] in ".?!。" else part + "." for part in parts if part)


def _tags(metadata: Metadata, url: str, page: str) -> list[tuple[str, str]]:
    publisher = metadata.publisher or settings.SITE.title
    date = published = sortable_label(metadata.date) if metadata.date else metadata.published
    if metadata.date and metadata.date.is_of_edition:
        # An edition's date is just what a reference manager means by that of publication.
        published = str(metadata.date)
    return [
        ("citation_title", metadata.title),
        *(("citation_author", name.inverted) for name in metadata.authors),
        *(("citation_editor", name.inverted) for name in metadata.editors),
        ("citation_publication_date", published),
        ("citation_publisher", publisher),
        ("citation_language", metadata.language),
        ("citation_firstpage", page),
        ("citation_public_url", url),
        ("DC.title", metadata.title),
        *(("DC.creator", name.inverted) for name in metadata.authors),
        *(("DC.contributor", name.inverted) for name in metadata.translators),
        ("DC.date", date),
        # Zotero takes anything with a citation_title for a journal article unless told otherwise.
        ("DC.type", "book"),
        ("DC.source", metadata.source),
        ("DC.rights", metadata.licence or metadata.licence_url),
        ("DC.identifier", url),
        ("description", metadata.summary),
    ]
