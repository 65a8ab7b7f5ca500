"""Small TEI files whose texts are unlike each other, alone and gathered."""

from tests.sites import tei


def words(name):
    return f"<p>tide {' '.join(f'{name}{number}' for number in range(12))}</p>"


def text(name, series=""):
    source = tei(words(name), title=name.title())
    return source.replace("<sourceDesc>", f"{series}<sourceDesc>")


def _header(title, series=""):
    return f"""<teiHeader><fileDesc><titleStmt><title>{title}</title></titleStmt>{series}
    </fileDesc></teiHeader>"""


def member(name):
    return text(name).replace("<TEI ", f'<TEI xml:id="{name}" ')


def corpus(title, *members):
    inner = "".join(each if "<" in each else member(each) for each in members)
    return f'<teiCorpus xmlns="http://www.tei-c.org/ns/1.0">{_header(title)}{inner}</teiCorpus>'


def group(*texts):
    one = '<text xml:id="{0}"><body><pb/><head>{0}</head>{1}</body></text>'
    return f"<group>{''.join(t if '<' in t else one.format(t, words(t)) for t in texts)}</group>"


def book(title, *texts, series=""):
    header = _header(title, series)
    return f'<TEI xmlns="http://www.tei-c.org/ns/1.0">{header}<text>{group(*texts)}</text></TEI>'


def series(title, more=""):
    return f"<seriesStmt><title>{title}</title>{more}</seriesStmt>"


def warnings(report):
    return [(notice.concern.kind, notice.detail) for notice in report.notices]
