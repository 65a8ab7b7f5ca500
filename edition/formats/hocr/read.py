"""The pages of an hOCR file."""

from edition.formats.conversion.from_model.nesting import xml_safe
from edition.formats.conversion.numbers import PageFile
from edition.formats.conversion.page_description import Sheet
from edition.formats.hocr.head import Head
from edition.formats.hocr.layout import Layout
from edition.formats.hocr.names import page_names
from edition.formats.hocr.origins import SizeOfImage, place_page, turn_upright
from edition.formats.hocr.parsing import Markup, Page
from edition.formats.hocr.properties import properties
from edition.formats.hocr.regions import regions_of
from edition.formats.hocr.vocabulary import Kind, classes, kind_of
from edition.source.problems import Concern, Notice, RefusalError

OUTSIDE_PAGES = Concern(
    "outside-pages",
    "It was left out. If it belongs to the text, move it into an element of the class ocr_page.",
)

_QUOTED = 40


def read_hocr(file: PageFile, size_of_image: SizeOfImage = lambda _: None) -> list[Sheet]:
    markup = Markup(file.path)
    head = Head(markup.head)
    file.notices += filter(None, [markup.notice])
    sheets, stray = [], []
    names = page_names(file.path, markup.start_tags())
    for page, (name, image) in zip(markup.pages(), names, strict=True):
        _check_classes(page, file)
        layout = Layout(page, file, spells_spaces=_spells_spaces(page, head))
        sheet = Sheet(
            file=file.path,
            name=name,
            regions=regions_of(layout.whole, is_ordered=head.is_ordered),
            images=[image] if image else [],
            label=xml_safe(properties(page.element).get("lpageno", "")),
            right_to_left=head.is_right_to_left or page.element.get("dir") == "rtl",
            steps=head.steps,
            page_ids=(layout.whole.id,) if layout.whole.id else (),
            description=head.description(layout.languages),
        )
        place_page(sheet, layout.whole, size_of_image, file)
        if "ocrop" in head.system.lower():
            turn_upright(sheet, layout.whole, size_of_image, file)
        sheets.append(sheet)
        stray += layout.stray
    if stray:
        line, words = stray[0][0], " ".join(xml_safe(stray[0][1]).split())[:_QUOTED]
        detail = f"text such as “{words}” is on no page"
        file.notices.append(Notice(OUTSIDE_PAGES, file.path, line, detail))
    return sheets


def _check_classes(page: Page, file: PageFile) -> None:
    """Lines or words without a page are one page. With none of them it is no hOCR."""
    if "ocr_page" not in classes(page.element) and not any(
        kind_of(element)[1] for element in page.root.iter("*")
    ):
        cause = "it has no element of the class ocr_page, so there is no page in it"
        raise RefusalError(file.path, page.line_of(page.element), cause)


def _spells_spaces(page: Page, head: Head) -> bool:
    """kraken gives each space as a word, and may give a word in several pieces."""
    words = (each for each in page.root.iter("*") if kind_of(each)[0] is Kind.WORD)
    return head.system.startswith("kraken") and any(word.text == " " for word in words)
