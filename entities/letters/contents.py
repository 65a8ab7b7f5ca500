"""What the site's CMIF can truthfully say, and what the editor must be told of the rest."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from django.conf import settings
from msgspec import Struct, msgpack

from edition import models
from edition.source.documents import Name
from edition.source.metadata.letters import RECEIVED, SENT, Description, Letter

_ACCEPTED = ("creativecommons.org/licenses/by/4.0", "creativecommons.org/publicdomain/zero/1.0")
_AROUND_A_LICENCE = re.compile(r"^https?://(www\.)?|/?((deed|legalcode)(\.[\w-]+)?)?/?$")
_EXAMPLES = {
    "editor": "Your name",
    "publisher": "Your institution",
    "licence": "https://creativecommons.org/licenses/by/4.0/",
}
_NAMELESS = "their correspDesc names neither a sender nor a recipient"


class _Header(Struct):
    """As much of `Metadata` as is needed here."""

    editors: list[Name] = []
    publisher: str = ""
    licence_url: str = ""


_HEADER, _LETTER = msgpack.Decoder(_Header), msgpack.Decoder(Letter)


class Contents(NamedTuple):
    letters: dict[str, list[Description]]
    """By their documents' ids."""
    editors: list[str]
    publishers: list[str]
    licence: str
    left_out: dict[str, list[str]]
    """The ids of the other letters, by the reason."""

    @property
    def obstacle(self) -> str:
        """Why there can be no valid file, or ""."""
        if not self.letters:
            return "There are no letters to list."
        given = zip(_EXAMPLES, (self.editors, self.publishers, self.licence), strict=True)
        if not (missing := [key for key, value in given if not value]):
            return ""
        lines = "; ".join(f'{key} = "{_EXAMPLES[key]}"' for key in missing)
        return (
            f"Missing in the settings and in the letters' headers: {', '.join(missing)}."
            f" Put your own in bifolium.toml, in this form: {lines}"
        )

    def remarks(self, most: int | None = None) -> Iterator[str]:
        """`most` limits the ids that each names."""
        for reason, ids in self.left_out.items():
            yield f"Letters left out, since {reason} ({len(ids):,}): {listed(ids, most)}."
        if others := models.Document.objects.filter(letter=None).count():
            yield f"Documents that have no correspDesc, and so count as no letters: {others:,}."
        if self.licence and _licence_key(self.licence) not in _ACCEPTED:
            yield f"correspSearch takes only CC BY 4.0 or CC0, and the licence is {self.licence}."


def listed(ids: list[str], most: int | None) -> str:
    shown = ids[:most]
    return ", ".join(shown) + (f" and {len(ids) - len(shown):,} more" if shown != ids else "")


def cmif_contents() -> Contents:
    site = settings.SITE
    letters, headers, left_out = {}, {}, defaultdict(list)
    rows = models.Letter.objects.values_list("pk", "packed", "document__packed_metadata")
    for id, packed, header in rows.iterator():
        if named := list(filter(_names_someone, _LETTER.decode(packed).descriptions)):
            letters[id], headers[id] = named, _HEADER.decode(header)
        else:
            left_out[_NAMELESS].append(id)
    letters = dict(sorted(letters.items()))
    headers = {id: headers[id] for id in letters}
    for ids in left_out.values():
        ids.sort()
    licence = site.licence or _commonest_licence(headers.values())
    # One licence covers the whole file, so it may hold only the letters that have it.
    for id, own in list(headers.items()) if licence and not site.licence else ():
        if _licence_key(own.licence_url) != _licence_key(licence):
            left_out[f"no licence is set and their headers do not give {licence}"].append(id)
            del letters[id], headers[id]
    editors = site.editors or _ranked(n.spoken for h in headers.values() for n in h.editors)
    publishers = _ranked([site.publisher.strip()]) or _ranked(h.publisher for h in headers.values())
    return Contents(letters, editors, publishers, licence, left_out)


def _names_someone(description: Description) -> bool:
    return any(description.merged(kind).correspondents for kind in (SENT, RECEIVED))


def _ranked(texts: Iterable[str]) -> list[str]:
    return [text for text, _ in Counter(filter(None, texts)).most_common()]


def _commonest_licence(headers: Iterable[_Header]) -> str:
    addresses = [header.licence_url for header in headers if header.licence_url]
    counts = Counter(map(_licence_key, addresses))
    return max(addresses, key=lambda address: counts[_licence_key(address)], default="")


def _licence_key(address: str) -> str:
    """The same for all the usual addresses of one licence."""
    return _AROUND_A_LICENCE.sub("", address.lower())
