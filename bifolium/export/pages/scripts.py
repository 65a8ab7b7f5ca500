"""What the script of a page is told, so that it can do with a query what a server would."""

from msgspec import json

from bifolium.export.addresses.address import Address
from bifolium.export.addresses.links import USUAL, USUAL_ON_A_PAGE
from bifolium.export.addresses.readings import Reading
from bifolium.export.work import Work
from edition.models import Page
from edition.source.pages import Level, descend
from edition.static_copy.addresses import Place, place_of, variant_parameters
from edition.views.selections import layers_offered

Json = dict[str, object]


def page_settings(work: Work, address: Address, place: Place) -> str:
    """As JSON that is safe inside a script element."""
    route, settings = address.route, Json()
    if route in ("edition:document", "releases:document"):
        reading = work.links.reading_at(address.arguments)
        settings = _of_reading(reading) if reading else {}
    elif route == "edition:page":
        settings = {"usual": USUAL_ON_A_PAGE, "regions": _regions(**address.arguments)}
    elif route == "edition:pages":
        settings = {"labels": _labels(address)}
    common = {
        "route": route,
        "folder": place_of(route, address.path).address if route else place.address,
        "parameters": variant_parameters(route),
        "variant": place.variant,
        "usual": USUAL,
    }
    return json.encode(common | settings).decode().replace("<", "\\u003c")


def _of_reading(reading: Reading) -> Json:
    document = reading.document
    return {
        "usual": {"layer": reading.usual_layer, "lemmas": "off"},
        "layers": [each.name for each in layers_offered(document)],
        "versions": [(each.id, reading.first_part(each.id)) for each in document.versions],
        "parts": reading.first_passages,
        "has_places": has_places(reading),
    }


def has_places(reading: Reading) -> bool:
    return bool(reading.document.numberings) or len(reading.first_passages) > 1


def _regions(id: str, key: str) -> dict[str, list[str]]:
    """What lies within each. The text only tells of its lines and words."""
    regions: dict[str, list[str]] = {}
    for page in Page.objects.filter(document=id, key=key):
        for zone, ancestors in descend(page.zones):
            if zone.level is Level.REGION:
                regions[zone.id] = []
            is_outermost = all(each.level is Level.REGION for each in ancestors)
            for region in ancestors if is_outermost else ():
                regions[region.id].append(zone.id)
    return regions


def _labels(address: Address) -> dict[str, str]:
    """Where each leads. Of pages with the same, it is the first."""
    pages = Page.objects.filter(document=address.arguments["id"]).order_by("-number")
    rows = pages.values_list("label", "key")
    return {label: place_of("edition:page", f"{address.path}{key}/").address for label, key in rows}
