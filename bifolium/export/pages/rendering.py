"""A page of the site, in each language, with what it needs where there is no server."""

import re
from collections.abc import Callable, Iterable
from contextlib import suppress
from functools import partial
from html import unescape

from django.shortcuts import render
from django.template.loader import render_to_string
from django.templatetags.static import static
from django.utils import translation
from django.utils.translation import gettext

from bifolium.export.addresses import text_queries
from bifolium.export.addresses.address import Address
from bifolium.export.pages.forwarding import POLICY_TAG, forwarding_page
from bifolium.export.pages.rewriting import LANGUAGE, Rewriter
from bifolium.export.pages.scripts import page_settings
from bifolium.export.work import Work
from edition.static_copy.addresses import Kind, Place
from edition.static_copy.languages import Together, once_per_language

# These are nearly all the pages of a large edition. Tests hold that each is the same whether it is
# made for all languages together, or for one.
MADE_TOGETHER = frozenset(
    """edition:document edition:page edition:pages entities:entity compare:page
    releases:document""".split()
)
SORTED_LISTS = frozenset(("edition:library", "entities:register"))
# A policy holds only for what follows it, and the encoding must be stated early too.
_HEAD = re.compile(
    r"\A(.*?<head\b[^<>]*>(\s*<meta charset[^<>]*>)?|\s*<!doctype[^<>]*>|)", re.I | re.S
)
_MAIN = re.compile(r"<main\b|</body>|\Z", re.IGNORECASE)


class _AbsentError(Exception):
    pass


def write_page(work: Work, address: Address) -> None:
    """Nothing if the site has no such page. Where something links to it, that is reported."""
    place = address.place
    make = partial(answered, work, address, place)
    with suppress(_AbsentError):
        _add(work, place, in_each_language(work, make, groups_for(work, address)))


def write_own_page(work: Work, place: Place, template: str, context: dict[str, object]) -> None:
    """One that only the copy has."""
    here = Address("", place.path)

    def make() -> str:
        return _completed(work, here, place, render(here.request(), template, context).text)

    _add(work, place, in_each_language(work, make))


def write_missing_page(work: Work) -> None:
    """Most hosts show `404.html` where they have no file. Its script may know where to look."""
    here, front = Address("", "404.html"), Place(Kind.PAGE, "")
    with translation.override(next(code for code in work.languages if not work.languages[code])):
        context = {"message": gettext("There is nothing at this address.")}
        html = _completed(work, here, front, render(here.request(), "404.html", context).text)
    work.add(here.path, html.replace(LANGUAGE, "").encode())


def groups_for(work: Work, address: Address) -> list[Together]:
    """Not for the front page, since each language may have its own text there."""
    is_front_page = not (address.path or address.query)
    if address.route in SORTED_LISTS and not is_front_page:
        return work.by_alphabet
    return work.together if address.route in MADE_TOGETHER else []


def in_each_language(
    work: Work, make: Callable[[], str], groups: Iterable[Together] = ()
) -> dict[str, str]:
    """By the folder of each. It is made only once for the languages of each group."""
    texts: dict[str, str] = {}
    for group in groups:
        # Whatever stands in the way, each language by itself gives either the page or the cause.
        with suppress(Exception):
            texts.update(zip(group.codes, group.write(make), strict=True))
    for code in work.languages:
        if code not in texts:
            with translation.override(code):
                texts[code] = make()
    return {own: texts[code].replace(LANGUAGE, own) for code, own in work.languages.items()}


def answered(work: Work, address: Address, place: Place) -> str:
    response = address.answer()
    if response.status_code in (301, 302):
        target = Rewriter(work, address, place).href(response["Location"])
        return forwarding_page(work, [(target or "", response["Location"])])
    if response.status_code not in (200, 410):
        raise _AbsentError
    # Of a page that is gone there is no other view to ask for.
    here = address if response.status_code == 200 else address._replace(route="gone")
    return _completed(work, here, place, response.text)


def _add(work: Work, place: Place, texts: dict[str, str]) -> None:
    for folder, text in texts.items():
        work.add(folder + place.file, text.encode())


def _completed(work: Work, address: Address, place: Place, html: str) -> str:
    """Added here and not by a template, since the editor's own templates would lack it."""
    root = work.copy.root
    head = (
        f'\n  {POLICY_TAG}\n  <script type="application/json" id="copy-settings"'
        f' data-root="{root}" data-language-root="{root}{LANGUAGE}">'
        f"{page_settings(work, address, place)}</script>\n  {_assets()}"
    )
    if address.route == "gone":  # A file server answers 200 for it.
        head += '\n  <meta name="robots" content="noindex">'
    html = Rewriter(work, address, place).html(html)
    for spelt in text_queries.spelt_out(html):
        work.warn(
            f"{address} spells out {unescape(spelt)}, where the copy gives the whole reading text."
            " Make it a link with other words, and it will lead to the right file."
        )
    html = _HEAD.sub(lambda found: found[0] + head, html, count=1)
    has_query = address.route.partition(":")[0] not in ("", "about", "gone", "iiif", "search")
    return _MAIN.sub(lambda found: _notices(has_query) + found[0], html, count=1)


@once_per_language
def _assets() -> str:
    return (
        f'<link rel="stylesheet" href="{static("copy/copy.css")}">\n'
        f'  <script type="module" src="{static("copy/page.js")}"></script>'
    )


@once_per_language
def _notices(has_query: bool) -> str:
    return render_to_string("export/_notices.html", {"has_query": has_query})
