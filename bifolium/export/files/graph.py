"""The whole graph, and each entity's part of it, in every serialisation."""

import re

from django.conf import settings

from bifolium.export.addresses.address import Address
from bifolium.export.work import Work
from entities.graph.excerpts import entity_excerpt
from entities.graph.formats import FORMATS
from entities.graph.parts import Parts
from entities.graph.terms import Uris
from entities.rdf.answers import answer
from entities.rdf.syntax import convert, write
from entities.views.entity import find_entity


def write_graph(work: Work) -> None:
    """Not from the server's own dumps, which are of its address and tell of its endpoint."""
    parts = Parts(Uris(settings.SITE.base_url))
    dumps = {suffix: work.scratch / f"entities.{suffix}" for suffix in FORMATS}
    with dumps["nt"].open("wb") as output:
        write(parts.triples(parts.versions), "nt", parts.uris.prefixes, output)
    for suffix, dump in dumps.items():
        if suffix != "nt":
            convert(dumps["nt"], dump, parts.uris.prefixes)
        work.add(dump.name, dump)
    # The graph has a picture of each mention's ink.
    picture = re.compile(rf"<{re.escape(parts.uris.base)}(iiif/images/[^>#]+)".encode())
    with dumps["nt"].open("rb") as lines:
        for found in filter(None, map(picture.search, lines)):
            if link := work.links.to(found[1].decode()):
                work.need(link, "/entities.nt")


def write_excerpts(work: Work, address: Address) -> None:
    """What the entity's view gives for each `format`. The statements are gathered only once."""
    uris, folder = Uris(settings.SITE.base_url), address.place.path
    if entity := find_entity(address.path.removeprefix("entities/")):
        triples = entity_excerpt(uris, entity)
        for suffix in FORMATS:
            work.add(f"{folder}index.{suffix}", answer(triples, suffix, uris.prefixes))
