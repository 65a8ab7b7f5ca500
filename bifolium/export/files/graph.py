"""The whole graph, in each serialisation."""

import re

from django.conf import settings

from bifolium.export.work import Work
from entities.graph.formats import FORMATS
from entities.graph.parts import Parts
from entities.graph.terms import Uris
from entities.rdf.syntax import convert, write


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
