"""Both searches give the same page: its hits, totals, context, references, crops and facets."""

from random import Random

from edition.models import Document
from tests.edition.formats.tei.apparatus.test_versions import app, listed
from tests.edition.search.browser.queries import searches
from tests.edition.search.generated import Edition, random_query
from tests.edition.search.witnesses import COMMON, RARE, SIGLA, critical_edition
from tests.sites import tei

REAL_FILES = (
    "corpus/cjk-genji/03.xml",
    "corpus/genetic-shelley-godwin/bl/bl-to_laughter.xml",
    "corpus/rtl-haqaiq/oclc_644997575-i_1.TEIP5.xml",
    "corpus/rtl-page-tarima/litho",
    "editions/dictionary-freedict",
    "editions/epidoc-campa/DHARMA_INSCIC00013.xml",
    "editions/epidoc-papyri",
    "editions/lemma-menota/AM-1056-IX-4to.xml",
    "editions/p4-perseus/phi0692.phi005.perseus-lat1.xml",
)


def with_hits(answers):
    return sum(answer.find(".//mark") is not None for answer in answers)


def refused(answers):
    return [notice.text for answer in answers for notice in answer.xpath("*[@id='error']")]


def test_on_real_files_in_several_scripts(site, shared, copy):
    site.ingest(*(shared / path for path in REAL_FILES))
    assert Document.objects.count() == len(REAL_FILES)
    assert with_hits(copy().compare(searches(Random(1), 300))) > 200


def test_over_lines_pages_and_layers(site, copy):
    random = Random(2)
    for number in range(4):
        site.write(f"{number}.xml", Edition(random, number, is_tagged=number < 2).tei())
    site.ingest()
    scopes = ("main", "all", "notes")
    asked = [{"q": random_query(random)[0], "scope": random.choice(scopes)} for _ in range(20)]
    asked += [each | {"match": "lemma"} for each in asked]
    assert with_hits(copy().compare(asked)) > 25


def test_in_witnesses_and_the_apparatus(site, copy):
    random = Random(3)
    site.write("plain.xml", critical_edition(random))
    site.write("tagged.xml", critical_edition(random, is_tagged=True))
    site.ingest()
    asked = [
        {
            "q": random.choice(['"{} {}"', '"{} * {}"', '"{} {}"~3', "{} NOT {}"]).format(
                random.choice(COMMON), random.choice(COMMON + RARE)
            ),
            "version": random.choice(["", *SIGLA]),
            "scope": "all",
            "match": match,
        }
        for match in ["", "lemma"] * 10
    ]
    assert with_hits(copy().compare(asked)) > 12


def test_matches_in_two_layers_are_one_hit_only_where_they_share_something(site, copy):
    forms = "<abbr>dns</abbr><expan>dominus</expan>", "<sic>a</sic><corr>b</corr><reg>c</reg>"
    site.publish(
        "<p>old <del>grey</del> <supplied>stone</supplied> bridge, <choice>{}</choice> and"
        " x <choice>{}</choice> y. <supplied>s</supplied><del>u</del><supplied>n</supplied>"
        " <del>twice</del><supplied>twice</supplied> masʾala light-<lb/>house</p>".format(*forms)
    )
    totals = {
        '"old stone bridge" OR grey': 2,
        '"old stone" OR "grey bridge"': 1,
        "dns OR dominus": 1,
        "a OR b OR c": 1,
        "sn OR u": 2,
        "twice": 2,
        "mas'ala OR masala": 1,
        "lighthouse OR house": 1,
    }
    answers = copy().compare([{"q": query} for query in totals])
    assert [len(answer.findall(".//mark")) for answer in answers] == list(totals.values())


def test_a_query_is_read_or_refused_alike(site, copy):
    site.publish('<p>a b ab a-b "a" d[omi]n(u)s a’b 2 רמב״ם cou¬<lb/>roux AND 𐌰𐌱 𐌰</p>')
    random = Random(4)
    pieces = ["a", "b", "a", "b", " ", " ", " ", " AND ", " OR ", " NOT ", '"', *"()*?~2-’¬“"]
    drawn = ["".join(random.choices(pieces, k=random.randint(1, 7))) for _ in range(60)]
    chosen = [
        *("d(omi)n(u)s", 'רמב"ם', "cou¬ roux", "«a b»", "<i>a</i>", "(a)~2", '"a b?"', "?𐌱", "𐌰~"),
        *("a (b OR x) NOT (y z)", "x AND a OR b", "x a OR b", "a OR NOT b", "a~0", '"a b"~0'),
        *("a" * 1001, "a " * 65, "a* " * 9, "(" * 9, "a*" * 5, '"a b a b a b"~2', '"a b"~64'),
    ]
    answers = copy().compare([{"q": query} for query in drawn + chosen])
    assert with_hits(answers) > 20
    assert len(set(refused(answers))) > 14


def test_a_parameter_is_refused_alike(site, copy):
    site.publish(f"<p>the {app('A:gate', 'B:door')}</p>", header=listed("A", "B"))
    wrong = [
        *({name: "x"} for name in "scope order spelling count match section page".split()),
        *({name: "x"} for name in ("document", "collection", "version")),
        {"author": "x" * 1001},
        {"version": "A", "scope": "paratext"},
        {"version": "A", "author": "Nobody"},
        {"q": "the~", "spelling": "exact"},
    ]
    answers = copy().compare([{"q": "the", **each} for each in wrong])
    assert len(set(refused(answers))) == len(wrong)


def test_the_sites_equivalences_hold(site, copy):
    site.configure(equivalences={"y": "i", "&": "et", "q;": "que", "ꝑ": "per", "\u3099": ""})
    site.publish("<p>ymage atq; &amp; ꝑfectus がっこう W[ildauer]</p>")
    queries = ["image", "YMAGE", "atque", "ATQ;", "et", "&", "perfect*", "かっこう", "Wildauer"]
    assert with_hits(copy().compare([{"q": query} for query in queries])) == len(queries)


def test_lemmas_are_named_alike(site, copy):
    lemmas = ("de+le", "roi", "en1", "εἰμί", "εἶμι", "því at", "lǫg|lǫgr", "víta")
    words = " ".join(f"<w lemma='{lemma}'>w{n}</w>" for n, lemma in enumerate(lemmas))
    site.publish(f"<p>{words} <w lemmaRef='tla:tla99'>x</w></p>")
    site.publish("<p>roi</p>", "bare")
    queries = ["le", '"de le roi"', '"de roi"', "en", "en2", "ειμι", "εἶμι", '"því at"', "lǫgr"]
    queries += ["vita", "tla99", "tla:tla9*", "r?i", "rio~"]
    asked = [{"q": q, "match": "lemma", "spelling": s} for q in queries for s in ("", "exact")]
    assert with_hits(copy().compare(asked)) > 15


def test_filters_facets_and_pages_in_another_language(site, copy):
    dates = ["when='1849-10-31'", "when='1849-11'", "when='1850'", "from='1790' to='1851'"]
    dates += ["when='-0044'", "notBefore='1849'", ""]
    for number, date in enumerate(dates):
        header = f"<profileDesc><creation><date {date}/></creation></profileDesc>"
        named = f"<persName ref='http://viaf.org/viaf/{number % 3 + 1}'>N{number % 3}</persName>"
        body = f"<p>{named} {'bridge ' * 160} &lt;script&gt;</p>"
        site.write(f"{number}.xml", tei(body, title="&lt;b&gt;A&amp;B", header=header))
    rows = (f"{n}.xml,Author {n % 2},Box {n % 3},{'la' if n % 2 else 'de'}\n" for n in range(7))
    site.write("catalogue.csv", "file,author,collection,language\n" + "".join(rows))
    site.ingest()
    conditions = [
        *({"date": period} for period in ("", "18", "184", "1849", "1849-10", "-0044")),
        *({"page": page} for page in (5, 6, 52, 51, 99)),
        *({"collection": "box-1"}, {"author": "Author 1"}, {"language": "la"}, {"view": "table"}),
        *({"entity": "person/viaf:2"}, {"document": "3"}, {"q": "script"}, {"q": ""}),
    ]
    answers = copy(language="de").compare([{"q": "bridge", **each} for each in conditions])
    assert with_hits(answers) == len(conditions) - 1
    assert "1.120" in answers[0].find_class("scopes")[0].text_content()
    assert len(answers[0].find_class("facet")) == 6
