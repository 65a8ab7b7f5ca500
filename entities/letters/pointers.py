"""Which document a pointer in `correspContext` means."""

import posixpath
import re
from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping
from unicodedata import normalize
from urllib.parse import parse_qsl, unquote, urlsplit

from django.conf import settings
from msgspec import msgpack

from edition.formats.tei.pointers import bare_id
from edition.source.metadata.letters import Letter
from edition.storage.database import batches
from entities.authorities import web_uri
from entities.models import Survey
from entities.resolving.directory import file_name
from entities.resolving.sisters import Files

# Their addresses do not tell on which site an edition is published.
_RESOLVERS = re.compile(r"(.*\.)?(doi\.org|handle\.net|nbn-resolving\.\w+|n2t\.net|purl\.org)")
_PAGE_SUFFIX = re.compile(r"\.x?html?$", re.IGNORECASE)


def read_files(documents: Collection[str]) -> dict[str, str]:
    """The editor's file of each that the site has, spelt as pointers are compared with it."""
    rows = Survey.objects.values_list("pk", "packed_files")
    found = (row for ids in batches(documents) for row in rows.filter(pk__in=ids))
    return {id: _plain(msgpack.decode(packed, type=Files).own[0]) for id, packed in found}


def names_of(id: str, file: str, letter: Letter | None) -> Iterator[str]:
    """All under which a `Directory` has a document."""
    yield from (id, file_name(file))
    if letter:
        yield from (*letter.ids, *map(_without_scheme, letter.addresses))


def names_in(pointer: str) -> Iterator[str]:
    """All under which a `Directory` may look for what it means."""
    if uri := web_uri(pointer):
        yield _without_scheme(uri)
        names = _names_at(uri)
    else:
        file, _, fragment = pointer.partition("#")
        yield file_name(_wanted(unquote(file))) if file else ""
        names = [unquote(fragment), bare_id(pointer)]
    for name in names:
        yield from (name, file_name(_plain(name)), name.lower())


class Directory:
    """Some documents, by the names that a letter may call them."""

    def __init__(self, files: Mapping[str, str], letters: Mapping[str, Letter]) -> None:
        self._files, self._letters = files, letters
        self._by_file: dict[str, list[str]] = defaultdict(list)
        self._by_id: dict[str, list[str]] = defaultdict(list)
        self._by_address: dict[str, list[str]] = defaultdict(list)
        for id, file in files.items():
            self._by_file[file_name(file)].append(id)
        for id, letter in letters.items():
            for name in set(letter.ids):
                self._by_id[name].append(id)
            for address in set(map(_without_scheme, letter.addresses)):
                self._by_address[address].append(id)

    def find(self, pointer: str, source: str) -> str:
        """The id of the one document that it means in the letter `source`, or ""."""
        if uri := web_uri(pointer):
            found = self._at(uri, source)
        else:
            file, _, fragment = pointer.partition("#")
            found = self._in_file(unquote(file), unquote(fragment), source) if file else []
            if not (found or (file and fragment)):
                found = self._named(bare_id(pointer))
        return self._nearest([id for id in found if id != source], source)

    def _at(self, uri: str, source: str) -> list[str]:
        if len(exact := self._by_address.get(_without_scheme(uri), [])) == 1:
            return exact
        for name in _names_at(uri):
            found = [id for id in self._named(name) if self._is_published_at(uri, name, id, source)]
            if found:
                return found
        return []

    def _is_published_at(self, uri: str, name: str, *documents: str) -> bool:
        """Another edition may well have a letter of the same name."""
        stated = (a for id in documents if id in self._letters for a in self._letters[id].addresses)
        hosts = {host for host in map(_host, stated) if not _RESOLVERS.fullmatch(host)}
        if _host(uri) in (*hosts, _host(settings.SITE.base_url)):
            return True
        return not hosts and not file_name(name).isdigit()

    def _in_file(self, file: str, fragment: str, source: str) -> list[str]:
        wanted = _wanted(file)
        beside = posixpath.normpath(posixpath.join(posixpath.dirname(self._files[source]), wanted))
        folders = [step for step in wanted.split("/")[:-1] if step not in ("", "..")]
        named = self._by_file.get(file_name(wanted), [])
        found = [id for id in named if self._files[id] == beside] or [
            id for id in named if self._files[id].split("/")[-1 - len(folders) : -1] == folders
        ]
        if len(found) > 1 and fragment:
            return [id for id in found if id in self._named(fragment)]
        return found

    def _named(self, name: str) -> list[str]:
        if "/" in name:
            return []
        found = self._by_id.get(name) or self._by_file.get(file_name(_plain(name)))
        return found or [id for id in [name.lower()] if id in self._files]

    def _nearest(self, found: list[str], source: str) -> str:
        """Of several, the one in its own file, or else in its own folder."""
        file = self._files[source]
        in_file = [id for id in found if self._files[id] == file]
        folder = posixpath.dirname(file)
        in_folder = [id for id in found if posixpath.dirname(self._files[id]) == folder]
        nearest = in_file or in_folder or found
        return nearest[0] if len(nearest) == 1 else ""


def _names_at(uri: str) -> list[str]:
    address = urlsplit(uri)
    last = _PAGE_SUFFIX.sub("", unquote(address.path.rstrip("/").rpartition("/")[2]))
    # Of the parameters, only one that says so names a letter: `page=2` does not.
    asked = [v for k, v in parse_qsl(address.query) if k.lower().startswith(("id", "doc"))]
    return [name for name in (*asked, unquote(address.fragment), last) if name]


def _wanted(file: str) -> str:
    return posixpath.normpath(_plain(file))


def _plain(path: str) -> str:
    return normalize("NFC", path).replace("\\", "/").casefold()


def _without_scheme(uri: str) -> str:
    return uri.partition("://")[2].removeprefix("www.").rstrip("/")


def _host(uri: str) -> str:
    return (urlsplit(uri).hostname or "").removeprefix("www.")
