"""The `teiHeader` of converted pages: what they are, and what made their transcription."""

import re
from collections import defaultdict
from datetime import datetime

from edition.formats.conversion.attributes import as_word
from edition.formats.conversion.markup import add
from edition.formats.conversion.page_description import Sheet, Step
from edition.formats.mods import Description
from edition.formats.xml import Element
from edition.source.dates.date import GREGORIAN, Date
from edition.source.dates.labels import label
from edition.source.documents import Name

# All that TEI accepts as the version of an application.
_VERSION = re.compile(r"\d+[a-z]*\d*(?:\.\d+[a-z]*\d*){0,3}", re.ASCII)


def add_header(tei: Element, name: str, sheets: list[Sheet], book: Description) -> Element:
    """Gives its `encodingDesc`."""
    header = add(tei, "teiHeader")
    steps = _distinct_steps(sheets)
    description = add(header, "fileDesc")
    titles = add(description, "titleStmt")
    add(titles, "title", book.title or name)
    if book.subtitle:
        add(titles, "title", book.subtitle, type="sub")
    for role, names in book.names.items():
        for each in names:
            _add_name(titles, role, each)
    if makers := dict.fromkeys(step.software for step in steps if step.software):
        statement = add(titles, "respStmt")
        add(statement, "resp", "Transcription")
        for maker in makers:
            add(statement, "name", maker)
    add(add(description, "extent"), "measure", unit="pages", quantity=str(len(sheets)))
    add(add(description, "publicationStmt"), "p")
    _add_notes(description, sheets)
    _add_source(add(description, "sourceDesc"), book)
    encoding = add(header, "encodingDesc")
    _add_encoding(encoding, sheets, steps)
    if book.languages:
        usage = add(add(header, "profileDesc"), "langUsage")
        for tag in book.languages:
            add(usage, "language", ident=tag)
    if steps:
        revisions = add(header, "revisionDesc")
        for step in steps:
            _add_change(revisions, step)
    return encoding


def _distinct_steps(sheets: list[Sheet]) -> list[Step]:
    """Each step once, with its dates on all pages."""
    dates = defaultdict[Step, list[str]](list)
    for step in (step for sheet in sheets for step in sheet.steps):
        dates[step._replace(dates=())] += filter(None, step.dates)
    steps = (step._replace(dates=tuple(sorted(set(days)))) for step, days in dates.items())
    return [step for step in steps if any(step)]


def _add_notes(description: Element, sheets: list[Sheet]) -> None:
    pages = defaultdict(list)
    for sheet in sheets:
        for note in sheet.notes:
            pages[note].append(f"#{sheet.id}")
    if pages:
        statement = add(description, "notesStmt")
        for note, targets in pages.items():
            add(statement, "note", note, target=" ".join(targets))


def _add_name(parent: Element, role: str, name: Name) -> Element:
    element = add(parent, "author" if role == "author" else "editor")
    if role == "translator":
        element.set("role", role)
    if name.surname and name.text == name.inverted:
        add(element, "surname", name.surname).tail = ", "
        add(element, "forename", name.forenames)
    elif name.text == f"{name.forenames} {name.surname}":
        add(element, "forename", name.forenames).tail = " "
        add(element, "surname", name.surname)
    else:
        element.text = name.text
    return element


def _add_source(source: Element, book: Description) -> None:
    authors = book.names.get("author", [])
    if not (authors or book.date):
        add(source, "p")
        return
    citation = add(source, "bibl")
    for author in authors:
        _add_name(citation, "author", author).tail = ", "
    title = add(citation, "title", book.title)
    if book.date:
        title.tail = ", "
        add(citation, "date", book.date.wording or label(book.date), **_dating(book.date))


def _dating(date: Date) -> dict[str, str]:
    """A date of another calendar is left to its words, from which it is read again."""
    if date.calendar != GREGORIAN:
        return {"calendar": f"#{as_word(date.calendar)}"}
    points = {"when": date.when, "notBefore": date.earliest, "notAfter": date.latest}
    return {name: str(point or "") for name, point in points.items()} | {
        "precision": "low" if date.is_approximate else "",
        "cert": "low" if date.is_doubtful else "",
    }


def _add_encoding(encoding: Element, sheets: list[Sheet], steps: list[Step]) -> None:
    units = " and ".join(dict.fromkeys(sheet.unit for sheet in sheets))
    account = (
        "Converted by Bifolium from page files. The id of a zone is that of its surface, two "
        f"hyphens, and its id in the page's file. The unit of coordinates is: {units}."
    )
    add(encoding, "p", account)
    versions = {step.software: _VERSION.search(step.version) for step in steps if step.version}
    known = {software: version[0] for software, version in versions.items() if software and version}
    if known:
        applications = add(encoding, "appInfo")
        for software, version in known.items():
            ident = re.sub(r"[^A-Za-z0-9.-]+|^(?=[^A-Za-z])", "_", software)
            add(add(applications, "application", ident=ident, version=version), "label", software)


def _add_change(revisions: Element, step: Step) -> None:
    moments = sorted(moment for text in step.dates if (moment := _moment(text)))
    unread = [text for text in step.dates if not _moment(text)]
    parts = (f"{step.software} {step.version}".strip(), step.description, *unread[:1])
    change = add(revisions, "change", "; ".join(filter(None, parts)))
    if len(set(moments)) == 1:
        change.set("when", moments[0])
    elif moments:
        change.attrib.update({"from": moments[0], "to": moments[-1]})


def _moment(text: str) -> str:
    """A date or a time as TEI wants it, or nothing."""
    try:
        moment = datetime.fromisoformat(text)
    except ValueError:
        return ""
    offset = moment.utcoffset()
    if ":" not in text or (offset and (offset.seconds % 60 or abs(offset).seconds > 14 * 3600)):
        return moment.date().isoformat()
    return moment.isoformat(timespec="seconds")
