"""Pages that only lead on, in place of a server's redirects."""

from collections.abc import Sequence
from urllib.parse import quote, urlencode

from django.conf import settings
from django.template.loader import render_to_string
from django.utils.safestring import mark_safe

from bifolium.export.addresses.address import Address
from bifolium.export.addresses.inventory import Cited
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
