"""Every row of the registers, with the words by which it is found."""

from collections.abc import Iterator, Sequence
from functools import partial

from django.db.models import F
from django.template.loader import get_template
from django.utils.translation import ngettext, pgettext

from bifolium.export.alphabets import search_letters
from bifolium.export.lists.index import Json, plurals, write_index
from bifolium.export.work import Work
from edition.storage.alphabet import alphabetical
from entities.models import Entity
from entities.views.registers import BY_NAME, PAGE_SIZE, description


def write_registers(work: Work) -> None:
    rows = Entity.objects.order_by(*BY_NAME).defer("packed_entry")
    entities = list(rows.annotate(document_title=F("document__title")))
    lasting = {
        "size": PAGE_SIZE,
        "entities": [(e.kind, e.category, e.mention_count, e.words) for e in entities],
        "letters": search_letters(),
    }
    write_index(
        work,
        "entities/registers.json",
        partial(_rows, entities),
        lambda: lasting | _worded(entities),
    )


def _rows(entities: Sequence[Entity]) -> Iterator[str]:
    template = get_template("entities/_row.html")
    return (template.render({"entity": each, "about": description(each)}) for each in entities)


def _worded(entities: Sequence[Entity]) -> Json:
    numbers = {entity.path: number for number, entity in enumerate(entities)}
    by_name = alphabetical(Entity.objects.order_by(*BY_NAME).only("path"), sort_key="label")
    categories = sorted({entity.category for entity in entities} - {""})
    words = {
        "total": plurals(lambda n: ngettext("%(number)s entry", "%(number)s entries", n)),
        "found": plurals(
            lambda n: ngettext(
                "%(number)s entry for “<bdi>%(query)s</bdi>”",
                "%(number)s entries for “<bdi>%(query)s</bdi>”",
                n,
            )
        ),
    }
    return {
        "order": [numbers[entity.path] for entity in by_name[:]],
        "categories": [(name, pgettext("catalogue", name)) for name in categories],
        "words": words,
    }
