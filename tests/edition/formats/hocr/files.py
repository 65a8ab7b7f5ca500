"""Small hOCR files."""

from tests.edition.formats.pagefiles import Book, lay_out

TIDE = "the tide came in over the long marsh"
MILL = "a windmill stood behind the granary"
FERRY = "nobody had seen the ferryman since noon"


def hocr(*pages, system="tesseract 5.3.0", head=""):
    return (
        '<?xml version="1.0" encoding="UTF-8"?>\n'
        '<!DOCTYPE html PUBLIC "-//W3C//DTD XHTML 1.0 Transitional//EN"\n'
        '  "http://www.w3.org/TR/xhtml1/DTD/xhtml1-transitional.dtd">\n'
        '<html xmlns="http://www.w3.org/1999/xhtml" xml:lang="en" lang="en"><head><title/>'
        f"<meta name='ocr-system' content='{system}'/>{head}</head>\n"
        f"<body>{''.join(pages)}</body></html>\n"
    )


def page(*content, title="bbox 0 0 1000 1500", id="page_1"):
    return f"<div class='ocr_page' id='{id}' title='{title}'>\n{''.join(content)}</div>\n"


def span(name, content, title="", more=""):
    return f"<span class='{name}' title='{title}' {more}>{content}</span>"


def word(content, left=100, top=100, more=""):
    return span("ocrx_word", content, f"bbox {left} {top} {left + 90} {top + 40}; x_wconf 91", more)


def line(text, top=100, name="ocr_line", title="", left=100):
    """Each word is 90 by 40, and begins 100 after the one before."""
    words = [word(each, left + 100 * n, top) for n, each in enumerate(text.split())]
    box = f"bbox {left} {top} {left + 100 * len(words) - 10} {top + 40}"
    return span(name, "\n " + "\n ".join(words) + "\n", f"{box}; {title}") + "\n"


def block(name, *content, title=""):
    return f"<div class='{name}' title='{title}'>{''.join(content)}</div>\n"


def paragraph(*lines, more=""):
    return block("ocr_carea", f"<p class='ocr_par' {more}>{''.join(lines)}</p>")


def leaves(*texts, image="", **options):
    """A page for each text. `image` may have a place for the page's number."""
    titles = (f'image "{image.format(n + 1)}"; bbox 0 0 1000 1500; ppageno {n}' for n in range(999))
    pages = (page(line(text), title=title) for text, title in zip(texts, titles, strict=False))
    return hocr(*pages, **options)


def read(folder, *content, title="bbox 0 0 1000 1500", **options):
    return read_file(folder, hocr(page(*content, title=title), **options))


def read_file(folder, content, name="f1.hocr"):
    return Book(lay_out(folder / "book", {name: content}))


def boxes(book, level):
    return [zone.box and tuple(zone.box) for zone in book.zones(level)]
