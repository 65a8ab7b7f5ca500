"""Outside identifiers, each brought to the one URI that its authority uses in RDF."""

import re
from functools import lru_cache
from typing import NamedTuple
from urllib.parse import quote

MAX_URI_LENGTH = 1000


class Authority(NamedTuple):
    name: str
    prefixes: str
    """What `idno/@type` and private URIs call it. The first is ours."""
    id: str
    addresses: str
    """All that may stand between the scheme and the id."""
    uri: str
    kind: str = ""
    """Of entity, where it lists only one."""


_GND_ID = r"\d{1,10}-?[\dX]"
AUTHORITIES = (
    Authority(
        "Wikidata", "wikidata wd wiki", r"Q\d+",
        r"(?:m\.)?wikidata\.org/(?:wiki/(?:Special:EntityData/)?|entity/)",
        "http://www.wikidata.org/entity/{}",
    ),
    Authority(
        "GND", "gnd pnd", _GND_ID,
        r"(?:d-nb\.info|lobid\.org|explore\.gnd\.network)/gnd/", "https://d-nb.info/gnd/{}",
    ),
    Authority("VIAF", "viaf", r"\d+", r"viaf\.org/(?:\w\w/)?viaf/", "http://viaf.org/viaf/{}"),
    Authority(
        "GeoNames", "geonames geoname geon gn", r"\d+", r"(?:sws\.)?geonames\.org/",
        "https://sws.geonames.org/{}/", "place",
    ),
    Authority(
        "Pleiades", "pleiades", r"\d+", r"pleiades\.stoa\.org/places/",
        "https://pleiades.stoa.org/places/{}", "place",
    ),
    *(
        Authority(
            f"Getty {name.upper()}", f"{name} getty{name}", r"\d+",
            rf"(?:vocab\.getty\.edu/(?:page/)?{name}/|getty\.edu/vow/{name}FullDisplay\?.*subjectid=)",
            f"http://vocab.getty.edu/{name}/{{}}", "place" if name == "tgn" else "",
        )
        for name in ("ulan", "tgn", "aat")
    ),
    Authority(
        "ORCID", "orcid", r"(?:\d{4}-){3}\d{3}[\dX]", r"orcid\.org/", "https://orcid.org/{}"
    ),
    Authority(
        "WorldCat", "oclc worldcat", r"\d+", r"(?:search\.)?worldcat\.org/oclc/",
        "http://www.worldcat.org/oclc/{}",
    ),
)  # fmt: skip

_FLAGS = re.ASCII | re.IGNORECASE
_BY_PREFIX = {prefix: known for known in AUTHORITIES for prefix in known.prefixes.split()}
_ADDRESS = re.compile(
    r"(?:https?://)?(?:www\.)?(?:{})(?:[/?#&.-].*)?".format(
        "|".join(f"{known.addresses}({known.id})" for known in AUTHORITIES)
    ),
    _FLAGS,
)
# These are too like a project's own ids to count without a colon.
_SHORT_PREFIXES = ("geon", "gn", "wiki")
_SPELT = re.compile(
    r"(?:urn:)?({})(?:[-_ ]?id)?(?:[-_,./=:] ?| |(?=\w{{5}}))([\dQ][\dX-]*)".format(
        "|".join(prefix for prefix in (*_BY_PREFIX, "getty") if prefix not in _SHORT_PREFIXES)
    ),
    _FLAGS,
)
# How MARC records call the GND.
_MARC_GND = re.compile(r"^\(DE-588\) ?")
_WEB = re.compile(r"(https?)://([\w.-]+(?::\d{1,5})?)((?:[/?#].*)?)", _FLAGS)
_STRAY_PERCENT = re.compile(r"%(?![\da-f]{2})", _FLAGS)


class Identifier(NamedTuple):
    authority: Authority
    id: str

    @property
    def uri(self) -> str:
        return self.authority.uri.format(self.id)

    def __str__(self) -> str:
        return f"{self.authority.prefixes.split()[0]}:{self.id}"


@lru_cache(maxsize=4096)
def identify(text: str, scheme: str = "") -> Identifier | None:
    """Read an address, a name such as `viaf:123` or `tgn,7011270`, or a bare id in a scheme."""
    if len(text) > MAX_URI_LENGTH:
        return None
    if (match := _ADDRESS.fullmatch(text)) and match.lastindex:
        return Identifier(AUTHORITIES[match.lastindex - 1], match[match.lastindex].upper())
    if match := _SPELT.fullmatch(_MARC_GND.sub("gnd:", text)):
        prefix, id = match.groups()
    else:
        prefix, _, id = text.rpartition(":")
    name = re.sub(r"[\W_]|(?<!orc)id$", "", (prefix or scheme).lower())
    known = _BY_PREFIX.get(_getty_vocabulary(id.strip()) if name == "getty" else name)
    if known and re.fullmatch(known.id, id.strip(), _FLAGS):
        return Identifier(known, id.strip().upper())
    return None


def _getty_vocabulary(id: str) -> str:
    """Each of the Getty's vocabularies has its own range of numbers."""
    return {"300": "aat", "500": "ulan"}.get(id[:-6], "tgn" if len(id) == 7 else "")


def canonical(text: str, scheme: str = "") -> str:
    """The URI that an identifier or a web address means, or "" if it is neither."""
    identifier = identify(text, scheme)
    return identifier.uri if identifier else web_uri(text)


def web_uri(text: str) -> str:
    """An http or https address with all escaped that RDF forbids, or "" if it is none."""
    match = _WEB.fullmatch(text)
    if not match:
        return ""
    rest, mark, fragment = _STRAY_PERCENT.sub("%25", match[3]).partition("#")
    rest, fragment = (quote(part, safe="%/?:@!$&'()*+,;=") for part in (rest, fragment))
    uri = f"{match[1].lower()}://{match[2]}{rest}{mark}{fragment}"
    return uri if len(uri) <= MAX_URI_LENGTH else ""
