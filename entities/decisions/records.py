"""The records that were made in review, as a shared list like any other."""

import re
from collections.abc import Iterable
from itertools import count
from pathlib import Path
from unicodedata import normalize

from django.db.models import QuerySet
from lxml import etree

from edition.formats.conversion.markup import add
from edition.formats.xml import TEI, XML_ID, Element
from edition.models import Naming, Stamp
from entities.decisions.models import Decision, MadeRecord
from entities.kinds import KINDS
from entities.models import Address
from entities.records import digest
from entities.resolving.directory import Index, file_name

# The list has no file on any disk, and a number that no source of the editor's has.
FILE = Path("made-in-review.xml")
ACCESSION = 0
# The element that names one, for each kind that can be tagged.
ELEMENTS = {name: kind.names.split()[0] for name, kind in KINDS.items() if name != "work"}

_PUBLISHED = "records made in review"


def free_id(kind: str, name: str) -> str:
    """An id that no record has or has had, unless it was this very one, made here and undone."""
    # In ASCII, since the schemas of TEI allow in an id only some letters of other scripts.
    plain = normalize("NFKD", name.casefold()).encode("ascii", "ignore").decode()
    stem = "-".join(re.findall(r"[a-z0-9]+", plain))[:60].rstrip("-")
    stem = stem if stem[:1].isalpha() else f"{kind}-{stem or digest(name)[:6]}"
    given = Address.objects.filter(record__startswith=stem)
    taken = {*given.exclude(file=str(FILE), label=name).values_list("record", flat=True)}
    taken.update(MadeRecord.objects.filter(id__startswith=stem).values_list("id", flat=True))
    ids = (stem + f"-{number}" * (number > 1) for number in count(1))
    return next(id for id in ids if id not in taken)


def as_tei() -> bytes:
    """Nothing if there are no records."""
    if not (records := MadeRecord.objects.order_by("id")):
        return b""
    root = etree.Element(TEI + "TEI", nsmap={None: TEI.strip("{}")})
    description = add(add(root, "teiHeader"), "fileDesc")
    add(add(description, "titleStmt"), "title", "Records made in review")
    for name in ("publicationStmt", "sourceDesc"):
        add(add(description, name), "p")
    apart, lists = add(root, "standOff"), {}
    for record in records:
        if record.kind not in lists:
            lists[record.kind] = add(apart, f"list{record.kind.title()}")
        _describe(add(lists[record.kind], record.kind, **{XML_ID: record.id}), record)
    etree.indent(root)
    return etree.tostring(root, encoding="UTF-8", xml_declaration=True)


def _describe(element: Element, record: MadeRecord) -> None:
    holder = add(element, "objectIdentifier") if record.kind == "object" else element
    add(holder, ELEMENTS[record.kind], record.name)
    for name, when in (("birth", record.birth), ("death", record.death)):
        if when:
            add(element, name, **{"when-iso": when})
    if record.latitude is not None:
        add(add(element, "location"), "geo", f"{record.latitude:f} {record.longitude:f}")
    if record.identifier:
        add(holder, "idno", record.identifier, type="URI")


def is_due() -> bool:
    return _state() != Stamp.read(_PUBLISHED)


def publish() -> bytes:
    """The list as it now is, for a change that supersedes `ACCESSION`."""
    Stamp.write(_PUBLISHED, _state())
    return as_tei()


def _state() -> str:
    rows = list(MadeRecord.objects.order_by("id").values_list())
    return digest(rows) if rows else ""


def await_paths() -> bool:
    return Decision.objects.exclude(record=None).exists()


def hand_over(shared: Index) -> None:
    """Tell decisions the paths of their records, and let go of those that a file has taken over."""
    for record in MadeRecord.objects.all():
        entries = [each for each in shared.by_key.get(record.id, []) if each.kind == record.kind]
        if not (own := next((each for each in entries if str(FILE) in each.files), None)):
            continue
        Decision.objects.filter(record=record).update(entity=own.path, record=None)
        downloads = [f for each in entries for f in each.files if file_name(f) == FILE.stem]
        if len(own.files) > 1 or len(downloads) > 1:
            record.delete()


def paths() -> dict[str, str]:
    """Of those that are published, by their ids."""
    held = Address.objects.filter(file=str(FILE), is_gone=False, successor="")
    return dict(held.values_list("record", "path"))


def discard_unused(records: QuerySet[MadeRecord], undone: Iterable[str] = ()) -> None:
    """Those of them that nothing needs. `undone` are documents whose mentions do not count."""
    known, ignored = paths(), set(undone)
    for record in records:
        path = known.get(record.id)
        is_chosen = Decision.objects.filter(**{"entity": path} if path else {"record": record})
        mentions = Naming.objects.filter(entity=path).values_list("document", flat=True)
        if not is_chosen.exists() and ignored.issuperset(mentions):
            record.delete()
