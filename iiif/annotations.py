"""A page's lines, zones, words and mentions as annotations.

Plain dicts, since iiif-prezi3 drops `textGranularity`.
"""

from collections import Counter
from collections.abc import Iterable, Iterator
from operator import attrgetter

from edition.addresses.regions import Locator
from edition.models import Link, Links, Page, Passage
from edition.source import passages
from edition.source.documents import Extent
from edition.source.labels import Label, line_type, region_type
from edition.source.pages import Level, Zone, descend
from edition.source.roles import Role
from edition.text.context import context
from iiif import texts
from iiif.canvases import Json, canvas_size
from iiif.ids import Ids, segment
from iiif.kinds import LEVELS, Kind
from iiif.targets import Targets

_GRANULARITIES = {Level.REGION: "block", Level.LINE: "line", Level.WORD: "word"}
# Mirador lists only what is `commenting`. Hundreds of words would bury the lines in its list.
_LISTED = ["supplementing", "commenting"]
_MOTIVATIONS = {Level.REGION: _LISTED, Level.LINE: _LISTED, Level.WORD: "supplementing"}


class Annotator:
    def __init__(self, ids: Ids, page: Page, language: str) -> None:
        self._ids, self._page = ids, page
        self._language = {"language": texts.language(language)} if language else {}
        canvas = ids.of_page("iiif:canvas", page.document_id, page.key)
        self._targets = Targets(canvas, canvas_size(page.canvas))

    def annotation_page(self, kind: Kind) -> Json:
        id = self._ids.of_page("iiif:annotations", self._page.document_id, self._page.key, kind)
        named = self._mentions() if kind is Kind.MENTIONS else self._zones(LEVELS[kind])
        return {
            "id": id,
            "type": "AnnotationPage",
            "label": texts.english(kind.capitalize()),
            "items": [{"id": f"{id}/{name}", "type": "Annotation"} | rest for name, rest in named],
        }

    def _zones(self, level: Level) -> Iterator[tuple[str, Json]]:
        for zone, _ in descend(self._page.zones):
            if zone.level is level:
                annotation = {
                    "motivation": _MOTIVATIONS[level],
                    "textGranularity": _GRANULARITIES[level],
                    "body": [*self._text(zone.text), *_tags([*_labels(zone), zone.role])],
                    "target": self._targets.of_zone(zone),
                }
                yield segment(zone.id), annotation

    def _mentions(self) -> Iterator[tuple[str, Json]]:
        """One for each line touched, named by the entity so that other mentions do not move it."""
        document, locator = self._page.document_id, Locator(self._page.zones)
        rows = Passage.objects.filter(document=document, page=self._page.number)
        contents = {row.number: row.content for row in rows.defer("packed_markup")}
        links = Links.among(document, list(contents))
        seen: Counter[str] = Counter()
        for link in sorted(links, key=attrgetter("passage", "start", "entity")):
            passage = contents[link.passage]
            for region in locator.regions(passage, [(link.start, link.end)]):
                seen[link.entity] += 1
                annotation = {
                    "motivation": ["identifying", "commenting"],
                    "textGranularity": "word",
                    "body": self._mention(link, passage, region.zone_type),
                    "target": self._targets.of_box(region.box),
                }
                name = ":".join(map(segment, link.entity.split("/")))
                yield f"{name}:{seen[link.entity]}", annotation

    def _mention(self, link: Link, passage: passages.Passage, zone_type: str | None) -> list[Json]:
        role = next((run.role for run in passage.runs if run.end > link.start), Role.MAIN)
        extent = Extent(link.passage, link.start, link.end)
        written = context([passage], [extent], passages.Layer.UNBROKEN, role).match.strip()
        entity = self._ids.absolute(link.get_absolute_url())
        pointer = f"<span>→ {texts.link(entity, link.label)}</span>"
        return [
            *self._text(written),
            {"type": "TextualBody", "purpose": "linking", "format": "text/html", "value": pointer},
            {"id": entity, "type": "Dataset", "purpose": "identifying"},
            *_tags(filter(None, (link.entity.partition("/")[0], zone_type, role))),
        ]

    def _text(self, text: str) -> list[Json]:
        """No body for no text: TIFY would fetch the annotation and show its JSON instead."""
        value = texts.shown(text)
        format = "text/plain" if value == text else "text/html"
        body = {"type": "TextualBody", "format": format, "value": value} | self._language
        return [body] if text else []


def _labels(zone: Zone) -> list[str]:
    """In SegmOnto's terms, and then as the source has it if that is another vocabulary's."""
    if not (label := zone.label):
        return []
    kind = {Level.REGION: region_type, Level.LINE: line_type}.get(zone.level)
    segmonto = Label((kind and kind(label)) or label.type, label.subtype, label.number)
    return [str(each) for each in dict.fromkeys((segmonto, label))]


def _tags(values: Iterable[str]) -> list[Json]:
    return [{"type": "TextualBody", "purpose": "tagging", "value": str(tag)} for tag in values]
