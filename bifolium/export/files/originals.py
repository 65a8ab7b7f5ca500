"""Which of the files that were ingested may be published: none that says more than the site."""

from collections.abc import Callable, Iterator
from pathlib import Path

from django.conf import settings
from django.db.models import Count, Q

from bifolium.deciding.downloads import files_for_readers
from bifolium.models import Accession, Claim, Withheld
from edition.formats.discovery.sniffing import sniff
from edition.formats.tei.pages import image_files
from edition.source.problems import RefusalError
from edition.storage.copies import Copies

Warn = Callable[[str], None]


class _LeftOutError(Exception):
    """Its message is the reason."""


def public_files(scratch: Path, warn: Warn) -> Iterator[tuple[tuple[str, str], Path | bytes]]:
    """Each after its path and the name of its copy. One with proposals is as readers have it."""
    counted = Accession.objects.annotate(published=Count("claims"))
    in_use = counted.filter(Q(published__gt=0) | Q(is_current=True, document_count=0))
    purged = set(Claim.objects.filter(withheld=Withheld.PURGED).values_list("path", flat=True))
    given: set[Path] = set()
    reasons: dict[Path, str] = {}
    for accession in in_use.order_by("id").defer("packed_notices").iterator():
        # A copy from which a text was cut has no signature. It may still name that text.
        was_cut = accession.path in purged and not accession.signature
        try:
            if was_cut or accession.published < accession.document_count:
                raise _LeftOutError("it also holds a document that is not published")
            files = _files_of(accession, scratch)
        except _LeftOutError as reason:
            reasons[Path(accession.path)] = str(reason)
            continue
        for name, file in files.items():
            if isinstance(file, str):
                reasons.setdefault(Path(accession.stored.root, name), file)
            else:
                given.add(Path(accession.stored.root, name))
                yield (name, accession.stored.files[name]), file
    for path in reasons.keys() - given:
        warn(f"{path} is left out of sources/, since {reasons[path]}.")


def _files_of(accession: Accession, scratch: Path) -> dict[str, Path | bytes | str]:
    """By their paths. A string is the reason for which one is left out."""
    copies, stored = Copies(settings.SITE.files), accession.stored
    texts = {n: copy for n, copy in stored.files.items() if not copy.endswith(image_files.SUFFIXES)}
    for name, copy in texts.items():
        if (path := copies.path(copy)).is_symlink() or not path.is_file():
            raise _LeftOutError(f"the site's copy of {name} is missing. Ingest it again")
    try:
        paths = {name: _restored(copies, copy, scratch) for name, copy in texts.items()}
        decided = files_for_readers(accession)
    except (RefusalError, FileNotFoundError) as error:
        raise _LeftOutError(f"the site's copy cannot be read: {error}. Ingest it again") from error
    files: dict[str, Path | bytes | str] = {}
    own = stored.own_files
    for name, path in paths.items():
        if name not in own and _is_tei(path):
            # The rest of it may be a text that was taken out, or was never ingested.
            files[name] = "the edition uses only a part of it"
        else:
            files[name] = decided.get(name, path) or "its proposed names cannot be taken out"
    return files


def _restored(copies: Copies, name: str, scratch: Path) -> Path:
    if not (path := scratch / name).exists():
        copies.restore(name, path)
    return path


def _is_tei(path: Path) -> bool:
    try:
        return sniff(path) == "tei"
    except RefusalError:  # Such as a list of entities.
        return False
