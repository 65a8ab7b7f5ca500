"""Pages that only lead on, in place of a server's redirects."""

from collections.abc import Sequence
from urllib.parse import parse_qsl, quote, urlencode, urlsplit

from django.conf import settings
from django.template.loader import render_to_string
from django.utils.safestring import mark_safe
from msgspec import json

from bifolium.export.addresses.address import Address
from bifolium.export.addresses.inventory import Cited
from bifolium.export.addresses.readings import Reading
from bifolium.export.letters import search_letters
from bifolium.export.pages.rewriting import Rewriter
from bifolium.export.work import Work
from bifolium.middleware import POLICY
from edition.display.signs.numbers import anchor_of, cited_as
from edition.static_copy.addresses import place_of

# Only a header can say who may frame a page.
_POLICY = "; ".join(rule for rule in POLICY.split("; ") if not rule.startswith("frame-ancestors"))
POLICY_TAG = mark_safe(f'<meta http-equiv="Content-Security-Policy" content="{_POLICY}">')


def forwarding_page(work: Work, targets: Sequence[tuple[str, str]]) -> str:
    """Each target is an address and a name. Among several, a script or the reader chooses."""
    context = {
        "targets": targets,
        "policy": POLICY_TAG,
        "language": settings.SITE.language,
        "root": work.copy.root,
        "folders": " ".join(filter(None, work.languages.values())),
    }
    return render_to_string("export/forward.html", context)


def write_references(work: Work, cited: Cited) -> None:
    """A page for each unit's address, and one for that of the box which takes a reference."""
    reading = work.links.reading(cited.id, cited.release)
    assert reading
    here = Address("edition:at", cited.folder)
    rewriter, document = Rewriter(work, here, here.place), reading.document
    url, title = document.get_absolute_url(), document.title
    pages = {here.place.file: [(rewriter.href(url, "") or "", title)]}
    for ref, numberings in reading.units.items():
        targets = []
        for numbering in numberings:
            query = urlencode({"ref": ref} | ({"tree": numbering} if numbering else {}))
            href = rewriter.href(f"{url}?{query}#{quote(anchor_of(numbering, ref), safe='')}", "")
            targets.append((href or "", f"{title}, {cited_as(numbering, ref)}"))
        pages.setdefault(place_of(here.route, cited.folder + ref).file, targets)
    for file, targets in pages.items():
        work.add(file, forwarding_page(work, targets).encode())


def write_places(work: Work, folder: str, reading: Reading) -> None:
    """In which part each unit, heading and anchor stands. It is fetched only for such a query."""
    document = reading.document
    names = [numbering.name for numbering in document.numberings]
    columns = ("ref", "numbering", "start_passage", "label", "title", "kind", "parent")
    rows = document.units.order_by("number").values_list(*columns)
    ordered = sorted(rows, key=lambda row: names.index(row[1]))
    places = {
        "units": [(ref, name, reading.part_at(at), *rest) for ref, name, at, *rest in ordered],
        "prefixes": [prefix for each in document.numberings for prefix in each.prefixes],
        "names": [document.title, document.author],
        "letters": search_letters(),
        "heading": reading.headings,
        "anchor": reading.anchors,
    }
    work.add(f"{folder}places.json", json.encode(places, order="sorted"))


def write_rows(work: Work, address: Address) -> None:
    """For a comparison: each reference, with the `from` of the page on which its row begins."""
    rows: list[tuple[str, str]] = []
    start: str | None = ""
    while start is not None:
        query = (*address.query, *[("from", start)] * bool(start))
        answer = json.decode(Address("compare:api", "api/compare", query).answer().content)
        rows += [(row["ref"], start) for row in answer.get("rows", ()) if row["ref"]]
        start = answer.get("next") and dict(parse_qsl(urlsplit(answer["next"]).query))["from"]
    work.add(f"{address.place.path}places.json", json.encode(rows))
