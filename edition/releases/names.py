"""A release's name, which stands in addresses for good and must do as a folder's name too."""

import re

from edition.releases.models import Release

_LONGEST = 64
_NAME = re.compile(r"[A-Za-z0-9]+(?:[._-][A-Za-z0-9]+)*")
# Windows keeps these for its devices, whatever suffix follows.
_DEVICE = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\..*)?", re.IGNORECASE)


class ReleaseError(Exception):
    pass


def check_name(name: str) -> None:
    if not _NAME.fullmatch(name) or len(name) > _LONGEST:
        raise ReleaseError(
            f"{name!r} cannot be the name of a release. Use up to {_LONGEST} letters from A to Z"
            " and digits, with a single hyphen, dot or underscore between them, as in 2027-a."
        )
    if _DEVICE.fullmatch(name) or name.lower().endswith((".htm", ".html")):
        raise ReleaseError(
            f"{name!r} cannot be the name of a release, since Windows or a web server would not"
            " take it for a folder. Choose another."
        )
    if taken := Release.objects.filter(name__iexact=name).first():
        raise ReleaseError(
            f"There is a release {taken.name} already, of {taken.day}. A release never changes,"
            " so choose another name, which differs by more than capitals."
        )
