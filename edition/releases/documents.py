"""A document as a release has it, in the shape that the reading view expects."""

from bisect import bisect_right
from functools import cached_property

from django.core.exceptions import BadRequest
from django.http import Http404
from django.urls import reverse
from django.utils.translation import gettext

from edition.addresses.former import Address, whereabouts
from edition.addresses.responses import GoneError
from edition.display.paragraphs.writing import Html
from edition.models import Document
from edition.releases.form import Text, read_content, read_description, text_name
from edition.releases.links import within
from edition.releases.models import Piece, Release, ReleasedUnit, State
from edition.releases.wording import digests_today
from edition.views.selections import Selection


class ReleasedDocument:
    def __init__(self, release: Release, state: State) -> None:
        self.release, self.state = release, state
        self.id, self.title, self.tei = state.document, state.title, state.tei
        self.changed_on, self.units = state.changed_on, state.units
        frozen = read_description(state.description)
        self.metadata, self.convention = frozen.metadata, frozen.convention
        self.author = str(next(iter(frozen.metadata.authors), ""))
        self.contents, self.numberings = frozen.contents, frozen.numberings
        self.versions, self.parts = frozen.versions, frozen.parts
        self.part_names = [part.name for part in frozen.parts]
        self.authorities = {authority.id: authority for authority in frozen.authorities}
        self._plain = {text.name: text for text in frozen.plain_texts}

    def address(self, route: str) -> str:
        return reverse(f"releases:{route}", args=[self.release.name, self.id])

    def get_absolute_url(self) -> str:
        return self.address("document")

    def name_of(self, selection: Selection) -> str:
        """A later Bifolium may know of more layers."""
        if (name := text_name(selection)) not in self._plain:
            message = gettext("When this release was made, there was no layer “%(name)s”.")
            raise BadRequest(message % {"name": name})
        return name

    def part_with(self, place: int | str) -> int:
        """That of a passage or an `xml:id`, and the first if there is no such."""
        if isinstance(place, str):
            return next((n for n, part in enumerate(self.parts, 1) if place in part.anchors), 1)
        return bisect_right(self.parts, place, key=lambda part: part.first_passage) or 1

    def html(self, name: str, part: int) -> Html:
        text = self._text(self.parts[part - 1].piece, name)
        return Html(within(self.release, text.html), within(self.release, text.notes))

    def plain(self, name: str, start: int = 0, end: int | None = None) -> str:
        """Only the pieces that have this stretch are read."""
        found, offset = [], 0
        for stretch in self._plain[name].stretches:
            beyond = offset + stretch.length
            if start < beyond and (end is None or offset < end):
                text = self._text(stretch.piece, name).plain
                found.append(text[max(start - offset, 0) : None if end is None else end - offset])
            offset = beyond
        return "".join(found)

    def excerpt(self, name: str, first: ReleasedUnit, last: ReleasedUnit) -> str:
        if name in first.spans:
            text = self.plain(name, first.spans[name][0], last.spans[name][1]).strip(" \n")
            return text and f"{text}\n"
        if self.convention == "leiden" and first == last:
            return first.leiden
        kept = "whole, and for each single unit" if self.convention == "leiden" else "only whole"
        raise BadRequest(f"This release has the Leiden text of “{self.title}” {kept}.")

    def _text(self, piece: str, name: str) -> Text:
        return read_content(Piece.objects.get(document=self.id, digest=piece).content)[name]

    @cached_property
    def today(self) -> Document | None:
        """It may have been given another id since."""
        address, _ = whereabouts(Address(self.id))
        return Document.objects.filter(id=address.document).first()

    @cached_property
    def changed_texts(self) -> list[str]:
        """The names of the plain texts whose wording is another today."""
        if not self.today or self.today.version == self.state.version:
            return []
        then = {name: text.digest for name, text in self._plain.items() if text.digest}
        now = digests_today(self.today, self.today.version, "leiden" in then)
        return [name for name in then | now if then.get(name) != now.get(name)]


def find_release(name: str) -> Release:
    if release := Release.objects.filter(name=name).first():
        return release
    raise Http404(gettext("This edition has no release called “%(name)s”.") % {"name": name[:100]})


def find_released(name: str, id: str) -> ReleasedDocument:
    release = find_release(name)
    if not (state := release.states.filter(document=id).first()):
        message = gettext("The release %(name)s has no document called “%(id)s”.")
        raise Http404(message % {"name": name, "id": id[:200]})
    if state.withdrawn_on:
        raise GoneError("", state.withdrawn_on)
    return ReleasedDocument(release, state)
