"""Telling the editor what is amiss in the pages."""

import threading
import time
from collections.abc import Callable, Iterator, Mapping
from contextlib import closing, suppress

from django.db import DatabaseError, connection
from django.utils import translation

from bifolium.about.folder import fingerprint, overlooked_pages
from bifolium.about.markdown import destination
from bifolium.about.pages import EditorialPage, Version, default_language, read_pages
from bifolium.about.problems import Problem
from bifolium.about.rendering import render
from edition.display.languages import language_name
from edition.storage.database import one_moment


def page_warnings() -> list[str]:
    """In English, as all that the commands say."""
    with one_moment(), translation.override("en"):
        pages, problems = read_pages()
        problems += overlooked_pages()
        for page in pages.values():
            for version in page.versions:
                problems += (*version.problems, *_of_language(page, version))
                problems += _of_links(pages, version)
    problems.sort(key=lambda problem: (problem.file, problem.line or 0))
    return list(dict.fromkeys(map(str, problems)))


def check_when_saved(warn: Callable[[list[str]], object]) -> None:
    """For as long as this process lives, since a saved page is shown with no command."""
    threading.Thread(target=_poll, args=(fingerprint(), warn), daemon=True).start()


def _poll(seen: str, warn: Callable[[list[str]], object]) -> None:
    """The folder is small and may not be there yet, so asking is simpler than being told."""
    while True:
        time.sleep(1)
        if (now := fingerprint()) != seen:
            with suppress(DatabaseError), closing(connection):
                warn(page_warnings())
                seen = now


def _of_language(page: EditorialPage, version: Version) -> Iterator[Problem]:
    advice = f"put its language in its name, as in {page.slug}.de.md"
    tags = [page.tag_of(other) for other in page.versions if other is not version]
    if not version.language:
        cause = (
            f"it does not seem to be in {language_name(default_language())}, the site's language"
        )
        yield Problem(version.path, None, f"{cause}; {advice}")
    elif page.tag_of(version) in (*tags, "und"):
        cause = f"another file has this page in {language_name(version.language)} too"
        yield Problem(version.path, None, f"{cause}; {advice}")


def _of_links(pages: Mapping[str, EditorialPage], version: Version) -> Iterator[Problem]:
    for token, error in render(pages, version).broken:
        what = f"the {'picture' if token.type == 'image' else 'link'} “{destination(token)[:100]}”"
        yield Problem(version.path, token.meta["line"], f"{what}: {error.explanation()}")
