"""Writing the site's collections anew, where `adjusting` is not enough."""

from collections import Counter
from collections.abc import Callable, Mapping, Sequence

from edition.collections.gathering import Gathered, gather
from edition.collections.models import (
    SPACING,
    Collection,
    Content,
    Member,
    Memberships,
    Slug,
    Standing,
)
from edition.collections.slugs import Slugs
from edition.collections.standings import read_memberships, write_standings
from edition.formats.discovery.findings import natural_order
from edition.models import Document
from edition.source.metadata.collections import Kind
from edition.storage.database import insert
from edition.text.sort_keys import filed

# For the id of each document, the editor's file and its place in the catalogue.
Origins = Mapping[str, tuple[str, int | None]]


def add_memberships(packed: Mapping[str, bytes]) -> None:
    insert(Memberships, ("document_id", "packed"), (row for row in packed.items() if row[1]))


def arrange(find_origins: Callable[[], Origins]) -> None:
    said = read_memberships(Memberships.objects.order_by("document"))
    if not (said or Standing.objects.exists() or Slug.objects.filter(removed_on=None).exists()):
        return
    origins = find_origins()
    claimants = [each.coming_from(*origins[each.id]) for each in said]
    # In the order of the catalogue, whose first spelling of a title counts.
    claimants.sort(key=lambda each: (each.row is None, each.row or 0))
    slugs = Slugs().give(collections := gather(claimants))
    write_standings(collections, slugs)
    for model in (Content, Member, Collection):
        model.objects.all().delete()
    Collection.objects.bulk_create(_collections(slugs), 500)
    members = (
        (slug, number * SPACING, *((each, None) if isinstance(each, str) else (None, slugs[each])))
        for collection, slug in slugs.items()
        for number, each in enumerate(collection.members)
    )
    insert(Member, ("collection_id", "position", "document_id", "part_id"), members)
    contents = (
        (slug, number * SPACING, id)
        for collection, slug in slugs.items()
        for number, id in enumerate(collection.documents)
    )
    insert(Content, ("collection_id", "position", "document_id"), contents)


def _collections(slugs: Mapping[Gathered, str]) -> list[Collection]:
    total = Document.objects.count()
    parts = {c for c in slugs if c.kind is not Kind.SERIES or len(c.documents) < total}
    inner = {member for collection in parts for member in collection.members}
    labels = {each: " / ".join(outer.title for outer in _named_by(each)) for each in slugs}
    uses = Counter(labels.values())
    return [
        Collection(
            slug=slugs[each],
            kind=each.kind,
            title=each.title,
            label=labels[each] + f" ({slugs[each]})" * (uses[labels[each]] > 1),
            number=number,
            size=len(each.documents),
            whole=slugs[each.lineage[0]],
            is_part=each in parts,
            is_top=each in parts and each not in inner,
        )
        for number, each in enumerate(_in_order(list(slugs)))
    ]


def _named_by(collection: Gathered) -> list[Gathered]:
    """A book or a corpus has a title that can stand alone."""
    return [collection] if collection.kind.is_in_file else collection.lineage


def _in_order(collections: Sequence[Gathered]) -> list[Gathered]:
    """The catalogue's in its own order, then the others by title. Each has its parts after it."""

    def descend(collection: Gathered) -> list[Gathered]:
        parts = (m for m in collection.members if isinstance(m, Gathered) and m.above is collection)
        return [collection, *(each for part in parts for each in descend(part))]

    outermost = [each for each in collections if not each.above]
    titled = [each for each in outermost if each.kind is not Kind.CATALOGUE]
    titled.sort(key=lambda each: natural_order(f"{filed(each.title)}."))
    listed = [each for each in outermost if each.kind is Kind.CATALOGUE]
    return [each for top in (*listed, *titled) for each in descend(top)]
