"""The address of a reference, and the unit that a typed one means."""

import re
from collections.abc import Callable, Iterator
from urllib.parse import quote

from django.db.models import Count, QuerySet

from edition.addresses.readable import AnyUnit, Readable
from edition.models import CitableUnit, Document, Unit
from edition.paths import path_of
from edition.source.units import Level
from edition.text.references import MAX_LENGTH, reference_key

_RANGE = re.compile(r"\s*(?:[-–—]|ff?\b\.?|sqq?\b\.?).*")
_SPAN = re.compile(r"[^-–]*\d[^-–]*–.*|[^-–]*\d[.,:][^-–]*-[^-–]*")
_CTS_WORK = re.compile(r"(urn:cts:[^:]+:[^:]+):(.*)", re.IGNORECASE)
# Between an outermost unit and the rest stands a delimiter, or a letter meets a digit.
_JOINT = re.compile(r"[.,:;/ ]{1,2}|(?<=\d)(?=\D)|(?<=\D)(?=\d)")


def reference_url(document_id: str, ref: str, numbering: str = "") -> str:
    """The address to cite."""
    return reference_urls(document_id)(ref, numbering)


def reference_urls(document_id: str) -> Callable[[str, str], str]:
    """The same for the thousands that one page may have."""
    return references_under(path_of("edition:go", document_id))


def references_under(base: str) -> Callable[[str, str], str]:
    return lambda ref, numbering: (
        base + quote(ref, safe=":,~") + f"?tree={quote(numbering)}" * bool(numbering)
    )


def exact_unit(document: Document, ref: str, numbering: str) -> Unit | None:
    """For programs, to which a reference that is nearly right must not give another's text."""
    units = document.units.filter(numbering=numbering)
    prefixes = [p for each in document.numberings if each.name == numbering for p in each.prefixes]
    refs = [ref]
    for prefix in prefixes:
        joints = (_JOINT.match(each, len(prefix)) for each in refs if each.startswith(prefix))
        refs += [joint.string[joint.end() :] for joint in joints if joint]
    found = (units.filter(key=reference_key(each), ref=each).first() for each in refs)
    return next(filter(None, found), None) or _numbered_through(units, ref)


def _numbered_through(units: QuerySet[AnyUnit], label: str) -> AnyUnit | None:
    """Verses that are counted through a whole play need no act and scene."""
    alike = list(units.filter(label=label)[:2])
    if len(alike) != 1:
        return None
    counts = units.filter(kind=alike[0].kind).aggregate(
        units=Count("id"),
        labels=Count("label", distinct=True),
        parents=Count("parent", distinct=True),
    )
    # A few numbers are repeated by mistake, and many where they begin anew in each poem.
    is_through = counts["parents"] > 1 and counts["labels"] > 0.9 * counts["units"]
    return alike[0] if is_through else None


def find_unit(
    document: Readable[AnyUnit], typed: str, numbering: str | None = None
) -> AnyUnit | None:
    """In the numbering named, or else in the first that has it."""
    order = [each.name for each in document.numberings if numbering in (None, each.name)]
    units = document.units.filter(numbering__in=order)
    for ref in _meanings(document, typed.strip()[: 2 * MAX_LENGTH]):
        alike = units.filter(key=reference_key(ref)).order_by("number")[:100]
        # 1.22–23 is two chapters, and not the section 1.22.23.
        if found := [u for u in alike if not _SPAN.fullmatch(typed) or _RANGE.search(u.ref)]:
            best = min(found, key=lambda unit: (unit.ref != ref, order.index(unit.numbering)))
            # 13 is the verse of that number, and only failing that the stanza XIII.
            is_other = best.ref != ref and ref.isdecimal()
            first = document.units.filter(numbering=order[0])
            return (is_other and _numbered_through(first, ref)) or best
    if titled := _titled(units, typed.strip()):
        return titled
    return (
        _numbered_through(document.units.filter(numbering=order[0]), typed.strip())
        if order
        else None
    )


def _titled(units: QuerySet[AnyUnit], typed: str) -> AnyUnit | None:
    """A title needs neither its capitals nor its stops."""
    key = reference_key(typed)
    titles = units.exclude(title="").order_by("number").values_list("pk", "title") if key else ()
    alike = [(title != typed, pk) for pk, title in titles if reference_key(title) == key]
    return units.get(pk=min(alike, key=lambda each: each[0])[1]) if alike else None


def _meanings(document: Readable[CitableUnit], typed: str) -> Iterator[str]:
    """As it is typed, then without what may stand before it."""
    yield typed
    prefixes = [prefix for each in document.numberings for prefix in each.prefixes]
    if urn := _CTS_WORK.fullmatch(typed):
        if any(f"{prefix}.".lower().startswith(f"{urn[1]}.".lower()) for prefix in prefixes):
            yield from _meanings(document, urn[2])
        return
    key = reference_key(typed)
    names = (document.title, document.author, *_kinds(document))
    words = [word for name in names for word in reference_key(name).split() if not word.isdigit()]
    parts = key.split()
    bare = [p for p in parts if len(p) < 2 or not any(word.startswith(p) for word in words)]
    for each in dict.fromkeys((key, " ".join(bare))):
        yield from [each] * (each != key)
        for prefix in map(reference_key, prefixes):
            yield from [each.removeprefix(f"{prefix} ")] * each.startswith(f"{prefix} ")


def _kinds(document: Readable[CitableUnit]) -> Iterator[str]:
    levels: list[Level] = [level for each in document.numberings for level in each.levels]
    for level in levels:
        levels += level.inner
        yield level.kind


def first_of_range(typed: str) -> str:
    """A reader who asks for 1.22–23 or 5ff. wants to begin there."""
    return _RANGE.sub("", typed)
