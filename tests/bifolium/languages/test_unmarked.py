"""No word of the interface escapes translation."""

import re
import shutil
from io import BytesIO
from string import ascii_letters

import pytest
from babel.messages import Catalog
from babel.messages.pofile import write_po
from django.conf import settings
from django.template.base import Lexer, TokenType
from lxml import etree, html

from bifolium.languages.faults import forms
from bifolium.releasing import release
from tests.bifolium.languages.reading import page
from tests.sites import ROOT, SAMPLE, tei
from translations.extracting import source_messages

TEMPLATES = sorted((ROOT / "templates").rglob("*.html"))
# Of formats and programs, and the Latin of the apparatus.
NAMES = set(
    """ALTO BEACON Bifolium CMIF CSV DTS IIIF JSON LD PAGE RDF SPARQL TEI Triples Turtle VoID XML
    zip GeoNames Wikidata add om""".split()
)
SPOKEN = """alt aria-label label placeholder title data-blank data-extent data-label data-name
    data-number data-sign data-title data-unit""".split()
# Wide letters are letters too, but no English is written in them.
WIDE = {ord(letter): ord(letter) + 0xFEE0 for letter in ascii_letters}

CRITICAL = tei(
    """<div type="edition"><div type="book" n="1"><p n="1">a <app><lem wit="#A">b</lem>
    <rdg wit="#B"/><rdg wit="#C"><del>c</del></rdg></app> <gap reason="lost" quantity="3"
    unit="line"/> <space atLeast="4" unit="word" precision="low"/> <add place="above">d</add>
    <handShift new="#h"/><unclear>e</unclear><note>f</note> <w lemma="g">g</w>
    <ptr target="#t"/><witEnd/></p></div><div type="book" n="2"><p n="1">h</p></div></div>
    <div type="translation" xml:id="t" xml:lang="fr"><p>a</p></div>""",
    header='<profileDesc><creation><date notBefore="-0044-03-01"/></creation></profileDesc>',
)
LETTER = tei(
    "<p>a</p>",
    header="""<profileDesc><correspDesc><correspAction type="sent"><persName cert="low">a</persName>
    <date when="1816-07-21"/></correspAction></correspDesc></profileDesc><revisionDesc>
    <change when="2020-03-01">a</change></revisionDesc>""",
).replace(
    "<sourceDesc><p/>",
    """<sourceDesc><msDesc><msIdentifier><settlement>a</settlement><repository>b</repository>
    <idno>1</idno></msIdentifier><physDesc><objectDesc form="codex"><supportDesc material="perg">
    <support>a</support></supportDesc><layoutDesc><layout columns="2"/></layoutDesc></objectDesc>
    </physDesc><history><origin><origDate notBefore="1400-03">a</origDate></origin></history>
    </msDesc>""",
)
PAGES = """/ /?sort=date&author=x /nowhere /documents/x/ /documents/isaura/?part=9
    /documents/isaura/ /documents/de-isaura/?layer=diplomatic /documents/photograph/
    /documents/isaura/pages/ /documents/isaura/pages/p3/?zone=x
    /documents/de-isaura/pages/f17r/?zone=col-a-4 /documents/t/?lemmas=on /documents/t/?version=B
    /documents/t/?layer=diplomatic /documents/t/at/9 /compare/ /compare/?text=t&text=t:B
    /compare/?text=isaura&text=de-isaura /search?q=ｉｓａｕｒａ&scope=all /search?q=(
    /search?q=ａ&scope=all&view=table /search?q=ａ&match=lemma /search?q=ｃ&scope=notes
    /search?q=ａ&version=A /entities/ /entities/person/ /entities/?q=ａ /entities/map
    /entities/timeline /iiif/isaura/viewer /sparql /releases/ /releases/1/
    /releases/1/documents/t/changes/ /accounts/login/ /review/ /review/isaura/
    /review/isaura/pages/p3/ /review/isaura/words/ /review/x/ /about/a/ /about/x/
    /documents/l/ /collections/ /collections/x/
    /documents/monita/ /?sender=ａ""".split()


def words(text):
    return set(re.findall(r"[A-Za-z]{2,}", re.sub(r"https?://\S+", "", text))) - NAMES


def visible(tree):
    etree.strip_elements(tree, "script", "textarea", "code", etree.Comment, with_tail=False)
    values = (element.get(name, "") for element in tree.iter() for name in SPOKEN)
    return " ".join((*tree.itertext(), *values))


def pseudo_language():
    def widened(text):
        pieces = re.split(r"(<[^>]*>|%\(\w+\)s|&\w+;)", text)
        return "".join(p if index % 2 else p.translate(WIDE) for index, p in enumerate(pieces))

    catalogue = Catalog(fuzzy=False)
    for message in filter(lambda message: message.id, source_messages()):
        wide = tuple(map(widened, forms(message.id)))
        catalogue.add(message.id, wide if wide[1:] else wide[0], context=message.context)
    write_po(file := BytesIO(), catalogue)
    return file.getvalue()


def test_a_pseudo_language_leaves_no_english(site, add_catalogue, client, django_user_model):
    """The sources' text is widened too. The attributes of the sample are shown as they are."""
    shutil.copytree(SAMPLE, site.project, dirs_exist_ok=True)
    site.write("t.xml", CRITICAL)
    site.write("l.xml", LETTER)
    (about := settings.SITE.home / "about").mkdir()
    for name in ("a.md", "a.fr.md"):
        (about / name).write_text(
            "# ａ\n\n## ｂ\n\n## ｃ\n\n## ｄ[^1]\n\n[^1]: ｅ", encoding="utf-8"
        )
    own = {"Astrolabe", "Museum", "Photographer"}
    for path in site.project.rglob("*.xml"):
        tree = etree.parse(path)
        own |= words(path.name)
        for element in tree.iter("{*}*"):
            element.tail = element.tail and element.tail.translate(WIDE)
            if etree.QName(element).localname != "idno":
                element.text = element.text and element.text.translate(WIDE)
            if path.name not in ("t.xml", "l.xml"):
                own |= words(" ".join((*element.attrib.values(), element.text or "")))
        tree.write(path)
    site.ingest()
    release("1")
    # Unicode's data gives the names of languages, in Greek letters for this one.
    add_catalogue("el.po", pseudo_language())
    client.force_login(django_user_model.objects.create_user("1"))
    records = page(client, "/entities/?q=ａ", "el").xpath("//tbody//a/@href")
    collections = page(client, "/collections/", "el").xpath("//main//a/@href")
    assert records
    assert collections
    found = {}
    for path in (*PAGES, *records, *collections):
        tree = page(client, path, "el")
        for switch in tree.cssselect(".languages"):
            switch.drop_tree()
        if unmarked := words(visible(tree)) - own:
            found[path] = unmarked
    assert not found, str(found)


@pytest.mark.parametrize("path", TEMPLATES, ids=lambda path: path.name)
def test_no_branch_of_a_template_has_bare_words(path):
    pieces, ending = [], ""
    for token in Lexer(path.read_text(encoding="utf-8")).tokenize():
        command = token.contents.split()[:2] if token.token_type is TokenType.BLOCK else [""]
        if ending:
            ending = "" if command[0] == ending else ending
        elif command[0] in ("blocktranslate", "comment") or command == ["block", "body_class"]:
            ending = f"end{command[0]}"
        elif token.token_type is TokenType.TEXT:
            pieces.append(token.contents)
        else:
            assert not re.search(r"""(default|yesno|pluralize):["'][^"']*[A-Z ]""", token.contents)
    assert words(visible(html.fromstring(f"<div>{' '.join(pieces)}</div>"))) == set()


def test_our_names_of_languages_are_not_hidden_by_djangos_filter():
    for path in TEMPLATES:
        if "|language_name" in (text := path.read_text(encoding="utf-8")):
            loaded = " ".join(re.findall(r"\{% load (.*?) %\}", text))
            assert loaded.rfind("i18n") < loaded.rfind("display"), path


def test_scripts_and_stylesheets_have_no_words_of_their_own():
    patterns = {
        ".css": r'(?<!-)content:([^;}"]|"[^"]*")*"[^"\\]*[A-Za-z]{2}',
        ".js": r"""["`] ?[A-Z][a-z]+[ …"`]""",
    }
    found = [
        (path.name, line.strip())
        for path in (ROOT / "static").rglob("*")
        if path.suffix in patterns and "vendor" not in path.parts
        for line in path.read_text(encoding="utf-8").splitlines()
        if re.search(patterns[path.suffix], line.replace('startsWith("Arrow")', ""))
    ]
    assert found == []
