"""The stylesheets, scripts and fonts."""

from collections.abc import Iterator
from pathlib import Path

from django.conf import settings

from bifolium.export.safety import is_link
from bifolium.export.work import Work
from edition.static_copy.names import safe_path

_FOR_A_SERVER = ("names/", "review/", "js/reload.js")


def write_assets(work: Work) -> None:
    """The site's own take the place of Bifolium's."""
    # An installer may well have linked Bifolium's own files into place.
    shipped = _files(settings.ASSETS / "static", None)
    files = {name: file for name, file in shipped if not name.startswith(_FOR_A_SERVER)}
    files |= _files(settings.SITE.home / "static", work)
    for name, file in files.items():
        work.add(safe_path(f"static/{name}", {}), file)
    # Without it, GitHub Pages leaves out every name that begins with a dot or an underscore.
    work.add(".nojekyll", b"")


def _files(path: Path, wary: Work | None, name: str = "") -> Iterator[tuple[str, Path]]:
    """With `wary`, a link is reported and not followed."""
    if wary and is_link(path):
        wary.warn(f"{path} is a symbolic link, and is left out. Put a copy in its place.")
    elif path.is_file():
        yield name, path
    elif path.is_dir():
        for child in sorted(path.iterdir()):
            if not child.name.startswith("."):
                yield from _files(child, wary, f"{name}/{child.name}".removeprefix("/"))
