"""A site's own catalogues: checking them before a command runs, and starting one."""

from collections.abc import Callable
from pathlib import Path

from babel.messages import Catalog, Message
from babel.messages.pofile import write_po

from bifolium.config.languages import FOLDER, PACKAGED, SHIPPED, lineage, site_files
from bifolium.config.values import nearest
from bifolium.languages.catalogues import read_catalogue, translated
from bifolium.languages.faults import forms

# Close enough to take a message for one of ours, since a site's templates may have any others.
_ALIKE = 0.85


def check_site_files(home: Path, warn: Callable[[str], object]) -> None:
    """Raises ConfigError."""
    ours = _every_message()
    known = {(message.context, message.id) for message in ours}
    by_text = {forms(message.id)[0]: message for message in ours}
    for path, code in site_files(home).items():
        if not code:
            warn(f"{path} is not read; name it after its language, as in {FOLDER}/nl.po")
            continue
        for message in translated(read_catalogue(path, code)):
            if (message.context, message.id) in known:
                continue
            # With a context, it may be a word of the sources, such as the name of a language.
            if not message.context and (near := nearest(forms(message.id)[0], by_text, _ALIKE)):
                cause = f"the interface has no such message; did you mean {_spelt(by_text[near])}?"
                warn(f"{path}, line {message.lineno}: {cause}")


def _spelt(message: Message) -> str:
    keywords = zip(("msgctxt", "msgid", "msgid_plural"), (message.context, *forms(message.id)))  # noqa: B905
    return " ".join(f'{keyword} "{text}"' for keyword, text in keywords if text)


def _every_message() -> list[Message]:
    """Each catalogue that is shipped has them all."""
    return translated(read_catalogue(PACKAGED / f"{SHIPPED[-1]}.po", SHIPPED[-1]))


def complete_site_file(home: Path, code: str) -> tuple[Path, int]:
    """Give it the messages that it lacks, untranslated. Returns it, and how many those were."""
    own = [path for path, language in site_files(home).items() if language == code]
    path = own[0] if own else home / FOLDER / f"{code}.po"
    catalogue = read_catalogue(path, code)
    catalogue.header_comment = catalogue.header_comment if own else "# Bifolium's interface."
    base = lineage(code)[0]
    shipped = read_catalogue(PACKAGED / f"{base}.po", base)
    new = [each for each in _every_message() if not catalogue.get(each.id, each.context)]
    for message in new:
        today = forms((shipped.get(message.id, message.context) or Message("")).string)
        comments = [*message.auto_comments, *(f"Now: {t}" for t in today if t)]
        blank = ("",) * catalogue.num_plurals if message.pluralizable else ""
        catalogue.add(message.id, blank, auto_comments=comments, context=message.context)
    save_catalogue(catalogue, path)
    return path, len(new)


def save_catalogue(catalogue: Catalog, path: Path) -> None:
    """The file is replaced only once the new one is whole."""
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_name(f".{path.name}")
    with draft.open("wb") as file:
        write_po(file, catalogue, width=100, include_lineno=False)
    draft.replace(path)
