"""Giving Django the catalogues, which it would otherwise read only from compiled files."""

import logging
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache

from django.conf import settings
from django.utils import translation
from django.utils.translation import trans_real

from bifolium.config import ConfigError
from bifolium.config.languages import PACKAGED, SOURCE, lineage, site_files
from bifolium.languages.catalogues import compiled, read_catalogue

_log = logging.getLogger(__name__)


@contextmanager
def in_language(code: str) -> Iterator[None]:
    # What a language lacks is taken from English, with the words that the site has changed.
    for each in (SOURCE, code):
        _complete(trans_real.translation(each))
    with translation.override(code):
        yield


@cache
def _complete(django_own: trans_real.DjangoTranslation) -> None:
    """The site's words win over the package's, and those for de-at over those for de."""
    own = site_files(settings.SITE.home)
    for code in lineage(django_own.language()):
        for path in (PACKAGED / f"{code}.po", *(path for path in own if own[path] == code)):
            try:
                django_own.merge(compiled(read_catalogue(path, code)))
            except ConfigError as error:
                # It was whole when the server started. Readers should not pay for that.
                _log.error("%s", error)
