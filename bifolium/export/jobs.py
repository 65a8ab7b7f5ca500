"""Who writes what."""

from django.core.exceptions import ImproperlyConfigured
from msgspec import json

from bifolium.export.addresses import text_queries
from bifolium.export.addresses.address import Address
from bifolium.export.addresses.inventory import Inventory
from bifolium.export.files.answers import write_answer
from bifolium.export.files.assets import write_assets
from bifolium.export.files.graph import write_excerpts, write_graph
from bifolium.export.files.images import write_service
from bifolium.export.files.sources import write_sources
from bifolium.export.lists.library import write_library
from bifolium.export.lists.registers import write_registers
from bifolium.export.pages.forwarding import write_references
from bifolium.export.pages.places import write_places, write_rows
from bifolium.export.pages.rendering import write_missing_page, write_page
from bifolium.export.pages.scripts import has_places
from bifolium.export.problems import ExportError
from bifolium.export.work import Job, Work
from edition.search.browser.files import search_files
from edition.static_copy.addresses import Kind


def large_jobs(inventory: Inventory) -> list[Job]:
    """Each writes many files, or large ones. The slowest come first."""
    whole = (
        _write_search,
        write_graph,
        write_registers,
        write_library,
        write_sources,
        write_assets,
    )
    return [
        *map(Job, whole),
        *(Job(write_references, (cited,)) for cited in inventory.cited),
        Job(_write_for_the_missing, (inventory.removed,)),
    ]


def write_address(work: Work, address: Address) -> None:
    try:
        _write(work, address)
    except Exception as error:
        error.add_note(f"This happened while writing {address}.")
        raise


def _write(work: Work, address: Address) -> None:
    route, place = address.route, address.place
    if route == "iiif:image_service":
        write_service(work, address)
    elif place.kind is not Kind.PAGE:
        write_answer(work, address, work.links.of(address, address.arguments).place)
    else:
        write_page(work, address)
    if route == "entities:entity" and not address.query:
        write_excerpts(work, address)
    elif route == "compare:page" and {name for name, _ in address.query} == {"text"}:
        write_rows(work, address)
    elif route in ("edition:document", "releases:document") and not address.query:
        reading = work.links.reading_at(address.arguments)
        if reading and has_places(reading):
            write_places(work, place.path, reading)


def _write_search(work: Work) -> None:
    try:
        for path, content in search_files():
            work.add(path, content)
    except ImproperlyConfigured as error:
        raise ExportError(str(error)) from error


def _write_for_the_missing(work: Work, removed: list[str]) -> None:
    write_missing_page(work)
    known = {
        "renamed": dict(work.copy.renamed),
        "removed": removed,
        "folders": list(work.languages.values()),
        "text_parameters": text_queries.PARAMETERS,
    }
    work.add("addresses.json", json.encode(known))
