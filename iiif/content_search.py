"""Content Search 1 and 2: the site's own search in one document, or else all its lines."""

import html
import math
import re
from dataclasses import dataclass
from urllib.parse import urlencode

from edition.models import Document
from edition.search.hits.in_document import complete
from edition.source.geometry import Box
from edition.source.roles import Role
from iiif import texts
from iiif.canvases import Json, canvas_size
from iiif.ids import Ids
from iiif.matches import Match, all_lines, hits_of
from iiif.targets import Targets

PAGE_SIZE = 100
TERMS = 20

CONTEXTS = {version: f"http://iiif.io/api/search/{version}/context.json" for version in (1, 2)}

# A page's text is `painting` in the terms of version 1, and `supplementing` in those of version 2.
_OF_TEXT = {"painting", "supplementing"}


def services(ids: Ids, document: str) -> list[Json]:
    """Mirador and Universal Viewer use only version 1, and only if it has a profile."""
    completion_1 = {
        "@id": ids.of("iiif:autocomplete", document, 1),
        "@type": "AutoCompleteService1",
        "profile": "http://iiif.io/api/search/1/autocomplete",
    }
    completion_2 = {"id": ids.of("iiif:autocomplete", document, 2), "type": "AutoCompleteService2"}
    return [
        {
            "@id": ids.of("iiif:search", document, 1),
            "@type": "SearchService1",
            "profile": "http://iiif.io/api/search/1/search",
            "service": [completion_1],
        },
        {
            "id": ids.of("iiif:search", document, 2),
            "type": "SearchService2",
            "service": [completion_2],
        },
    ]


@dataclass
class Search:
    """One request to either service. Its answers may raise QueryError."""

    ids: Ids
    document: Document
    version: int
    query: str
    motivation: str

    def results(self, page: int) -> Json:
        start = (page - 1) * PAGE_SIZE
        total, hits = self._matches(start)
        last = max(1, math.ceil(total / PAGE_SIZE))
        near = {"prev": page - 1, "next": page + 1}
        steps = {name: self._address(n) for name, n in near.items() if 1 <= n <= last}
        ends = {"first": self._address(1), "last": self._address(last)}
        id = self._address(page)
        # A hit before the first page break is on no canvas.
        named = {f"{id}#hit-{n}": hit for n, hit in enumerate(hits, start + 1) if hit.places}
        if self.version == 1:
            within = {"@type": "sc:Layer", "total": total} | ends
            return self._list(id, named) | {"within": within, "startIndex": start} | steps
        whole = {"id": f"{self._address(1)}#all", "type": "AnnotationCollection", "total": total}
        paging = {"partOf": whole | _references(ends), "startIndex": start} | _references(steps)
        return self._page(id, named) | paging

    def terms(self, least: int) -> Json:
        """Words that begin with the query and occur at least so often."""
        counted = complete(self.query, self.document.id, Role.MAIN, TERMS) if self._is_met else []
        counted = sorted((term for term in counted if term[1] >= least), key=lambda t: t[0].lower())
        id = self._address(1, "iiif:autocomplete")
        if self.version == 2:
            items = [{"value": word, "total": count} for word, count in counted]
            return {"@context": CONTEXTS[2], "id": id, "type": "TermPage", "items": items}
        search = self.ids.of("iiif:search", self.document.id, 1)
        terms = [
            {"match": word, "url": f"{search}?{urlencode({'q': word})}", "count": count}
            for word, count in counted
        ]
        return {"@context": CONTEXTS[1], "@id": id, "@type": "search:TermList", "terms": terms}

    @property
    def _is_met(self) -> bool:
        """Whether any of the motivations, with or without its prefix, is that of the answers."""
        asked = {re.split("[:#]", name)[-1] for name in self.motivation.split()}
        others = {self._own_motivation, "non-painting"} if self.version == 2 else set()
        return not asked or bool(asked & (_OF_TEXT | others))

    @property
    def _own_motivation(self) -> str:
        """In version 2."""
        return "highlighting" if self.query else "supplementing"

    def _matches(self, start: int) -> tuple[int, list[Match]]:
        if not self._is_met:
            return 0, []
        if self.query:
            return hits_of(self.query, self.document, start, PAGE_SIZE)
        return all_lines(self.document, start, PAGE_SIZE)

    def _address(self, page: int, route: str = "iiif:search") -> str:
        given = {"q": self.query, "motivation": self.motivation, "page": page if page > 1 else ""}
        query = urlencode({name: value for name, value in given.items() if value})
        return f"{self.ids.of(route, self.document.id, self.version)}?{query}".removesuffix("?")

    def _list(self, id: str, hits: dict[str, Match]) -> Json:
        """An annotation for each line that a hit touches."""
        resources, described = [], []
        for name, hit in hits.items():
            before, match, after = map(_escaped, hit.context)
            places = {f"{name}-{n}": place for n, place in enumerate(self._places(hit), 1)}
            resources += [
                {
                    "@id": annotation,
                    "@type": "oa:Annotation",
                    "motivation": "sc:painting",
                    "resource": {"@type": "cnt:ContentAsText", "chars": match},
                    "on": place,
                }
                for annotation, place in places.items()
            ]
            quoted = {"before": before, "match": match, "after": after}
            described.append({"@type": "search:Hit", "annotations": list(places)} | quoted)
        return {
            "@context": ["http://iiif.io/api/presentation/2/context.json", CONTEXTS[1]],
            "@id": id,
            "@type": "sc:AnnotationList",
            "resources": resources,
            "hits": described,
        }

    def _page(self, id: str, hits: dict[str, Match]) -> Json:
        """An annotation for each hit, with a target for each line that it touches."""
        items, contexts = [], []
        for name, hit in hits.items():
            before, match, after = hit.context
            places = self._places(hit)
            items.append(
                {
                    "id": name,
                    "type": "Annotation",
                    "motivation": self._own_motivation,
                    "body": {"type": "TextualBody", "format": "text/plain", "value": match},
                    "target": places if len(places) > 1 else places[0],
                }
            )
            quote = {"type": "TextQuoteSelector", "prefix": before, "exact": match, "suffix": after}
            contexts.append(
                {
                    "id": f"{name}-context",
                    "type": "Annotation",
                    "motivation": "contextualizing",
                    "target": {"type": "SpecificResource", "source": name, "selector": [quote]},
                }
            )
        return {
            "@context": CONTEXTS[2],
            "id": id,
            "type": "AnnotationPage",
            "items": items,
            "annotations": [{"id": f"{id}#contexts", "type": "AnnotationPage", "items": contexts}],
        }

    def _places(self, hit: Match) -> list[str]:
        """Always with a box, without which Universal Viewer fails."""
        places = []
        for page, box in hit.places:
            canvas = self.ids.of_page("iiif:canvas", self.document.id, page.key)
            targets = Targets(canvas, canvas_size(page))
            place = targets.of_box(box)
            places.append(targets.of_box(Box(0, 0, *targets.size)) if place == canvas else place)
        return places


def _references(pages: dict[str, str]) -> Json:
    return {name: {"id": id, "type": "AnnotationPage"} for name, id in pages.items()}


def _escaped(text: str) -> str:
    """Mirador shows a hit's words as HTML."""
    return html.escape(text, quote=False) if texts.looks_like_markup(text) else text
