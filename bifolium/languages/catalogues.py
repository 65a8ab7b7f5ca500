"""Reading a `.po` file, and saying in plain words why it cannot be used."""

import re
from gettext import GNUTranslations, c2py
from io import BytesIO
from pathlib import Path

from babel.messages import Catalog, Message
from babel.messages.mofile import write_mo
from babel.messages.pofile import PoFileError, PoFileParser

from bifolium.config.file import ConfigError, read_text
from bifolium.languages.faults import fault_in, forms

# Babel's parser would drop the first and last letter of a text that lacks its quotation marks.
_KEYWORD = r"(msgctxt|msgid|msgid_plural|msgstr|msgstr\[\d\]) +"
_LINE = re.compile(rf'(#.*|({_KEYWORD})?"([^"\\]|\\.)*")?')
_SHAPE = "a message is a msgid, followed by one msgstr or by one for each plural form"


class _RepeatedError(Exception):
    pass


class _Catalogue(Catalog):
    """Babel's own passes over a message that stands twice."""

    def __setitem__(self, id: str | tuple[str, ...] | list[str], message: Message) -> None:
        if id and (first := self.get(id, message.context)):
            cause = f"this message is already at line {first.lineno}; keep only one of the two"
            raise _RepeatedError(message.lineno, cause)
        super().__setitem__(id, message)


def read_catalogue(path: Path, code: str) -> Catalog:
    """Raises ConfigError. Without a header, it has the plurals that are usual in the language."""
    lines = [line.strip() for line in read_text(path).split("\n")]
    last = ""
    for number, line in enumerate(lines, 1):
        if not (found := _LINE.fullmatch(line)):
            raise ConfigError(f"{path}, line {number}: {_advice(line)}")
        if found[3] == "msgstr" and last != "msgid":
            raise ConfigError(f"{path}, line {number}: {_SHAPE}")
        last = found[3] or last
    catalogue = _Catalogue(locale=code.replace("-", "_"), fuzzy=False)
    try:
        PoFileParser(catalogue, abort_invalid=True).parse(lines)
        catalogue.charset = "utf-8"
        c2py(catalogue.plural_expr)
    except _RepeatedError as error:
        raise ConfigError("{}, line {}: {}".format(path, *error.args)) from error
    except PoFileError as error:
        raise ConfigError(f"{path}, line {error.lineno + 1}: {_SHAPE}") from error
    except ValueError as error:
        raise ConfigError(f"{path}: its header cannot be read: {error}") from error
    for message in translated(catalogue):
        if fault := fault_in(message):
            raise ConfigError(f"{path}, line {message.lineno}: {fault}")
    return catalogue


def _advice(line: str) -> str:
    if not re.match(rf'{_KEYWORD}|"', line):
        return 'a line has the form msgid "text" or msgstr "text", or begins with #'
    if line.count('"') > 2:
        return 'a straight quotation mark (") ends the text; inside it, use curly ones or « »'
    return 'put the text between straight quotation marks (")'


def translated(catalogue: Catalog) -> list[Message]:
    """The messages that count. Poedit calls the fuzzy ones "needs work"."""
    return [each for each in catalogue if each.id and any(forms(each.string)) and not each.fuzzy]


def compiled(catalogue: Catalog) -> GNUTranslations:
    """What gettext's compiler would write to a file, made in memory."""
    kept = Catalog(fuzzy=False)
    kept.mime_headers = [("Plural-Forms", catalogue.plural_forms)]
    for message in translated(catalogue):
        kept[message.id] = message
    write_mo(file := BytesIO(), kept)
    file.seek(0)
    return GNUTranslations(file)
