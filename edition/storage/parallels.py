"""A document's parallels. They are looked up when asked for, so no order of ingests matters."""

from collections.abc import Iterator

from django.db.models import Q, QuerySet

from edition.models import Document, Passage, TiedFile
from edition.static_copy.remembering import unchanging
from edition.storage.named_files import documents_named, has_anchor
from edition.storage.prepared import prepared


@unchanging
def parallels_of(document: Document) -> list[str]:
    """The ids of the other texts of its work, and of those that ties join it to."""
    same_work = Document.objects.filter(work=document.work) if document.work else None
    found = set(same_work.values_list("id", flat=True) if same_work is not None else ())
    finder = _Finder()
    for row in finder.naming(document):
        found.update(finder.joined(row))
    for row in _own_ties(document.id):
        for original in finder.documents(row):
            found.add(original.id)
            # Two translations of one text are parallels. Two works that quote it are not.
            siblings = finder.naming(original) if row.is_whole else ()
            found.update(each.document_id for each in siblings if each.is_whole)
    return sorted(found - {document.id})


@prepared
def _own_ties(id: str) -> QuerySet[TiedFile]:
    return TiedFile.objects.filter(document=id, is_own=True).select_related("document")


@prepared
def _ties_to(file_name: str, id: str) -> QuerySet[TiedFile]:
    return TiedFile.objects.filter(~Q(document=id), file_name=file_name).select_related("document")


class _Finder:
    def __init__(self) -> None:
        self._named: dict[tuple[str, str], list[Document]] = {}
        self._markup: dict[str, bytes] = {}

    def naming(self, document: Document) -> list[TiedFile]:
        """The rows in which other documents name this one."""
        return [
            row
            for row in _ties_to(document.file_name, document.id)
            if document in (named := self._in_file(row))
            and (len(named) == 1 or self._holds(document, row.anchor))
        ]

    def joined(self, row: TiedFile) -> Iterator[str]:
        """The documents that the same ties join."""
        yield from [row.document_id] * row.is_own
        for other in row.document.tied_files.filter(group=row.group).exclude(id=row.id):
            yield from (each.id for each in self.documents(other))

    def documents(self, row: TiedFile) -> list[Document]:
        """The one that it names, if the site has it."""
        if len(named := self._in_file(row)) < 2:
            return named
        return next(([each] for each in named if self._holds(each, row.anchor)), [])

    def _in_file(self, row: TiedFile) -> list[Document]:
        if (key := (row.document.file, row.file)) not in self._named:
            self._named[key] = documents_named(row.file, row.document)
        return [each for each in self._named[key] if each.id != row.document_id]

    def _holds(self, document: Document, anchor: str) -> bool:
        if document.id not in self._markup:
            rows = Passage.objects.filter(document=document).values_list("packed_markup", flat=True)
            self._markup[document.id] = b"".join(rows)
        return has_anchor(self._markup[document.id], anchor)
