"""The library and the registers, filtered in the browser, beside the same on the server."""

from lxml import html

from tests.bifolium.export.copies import host_with_404_page
from tests.sites import tei

LIBRARY = """page=2 q=OEUVRE+1 q=<b> author=Núñez&sort=-date language=la&page=2&sort=author
    from=-44&to=1805&sort=date to=-1 sender=Ada&sort=date recipient=Ada correspondent=Ada
    collection=tales q=first q=tale sort=title""".split()
REGISTERS = """person/?page=2 person/?sort=mentions&page=2 person/?q=caesar+IVLIVS ?q=1
    person/?type=poet&q=1 ?q=none""".split()
POET = ' type="poet"'
FACTS = {
    "//ul[@class='catalogue']/li": "li",
    "//table/tbody/tr": "tr",
    "//*[@class='tally muted small'] | //*[@class='register-bar']/*": "remarks",
    "//nav[@class='pager']/*[@rel or @aria-current]": "pager",
    "//*[@class='empty'][not(@hidden)]": "empty",
}


def letter(number):
    author = ("Núñez", "Nuno", "Nyman", "")[number % 4]
    date = f'<date when="{1800 + number if number else "-0044"}"/>' * (number % 7 != 3)
    header = f"""<profileDesc><creation>{date}</creation><langUsage>
    <language ident="{"la" if number else "fr"}"/></langUsage><correspDesc>
    <correspAction type="{("sent", "received")[number % 2]}">
    <persName>{"Ada" if number % 3 else "Bo"}</persName>
    </correspAction></correspDesc></profileDesc>"""
    body = f'<p><persName ref="#p{number % 5}">N{number}</persName></p>'
    text = tei(body, title=f"Œuvre {number} &lt;b>", header=header)
    return text.replace("</title>", f"</title><author>{author}</author>")


def facts(page):
    found = {name: page.xpath(path) for path, name in FACTS.items()}
    texts = {name: ["".join(e.text_content().split()) for e in all] for name, all in found.items()}
    return {name: list(filter(None, each)) for name, each in texts.items()}


def test_filters_and_orders_give_what_the_server_gives(site, exported, reader, client, tmp_path):
    for number in range(34):
        site.write(f"l{number}.xml", letter(number))
    texts = "".join(
        f"<text><body><head>{n} tale</head><p>{n}</p></body></text>" for n in ("First", "Second")
    )
    site.write(
        "tales.xml", tei("", title="Tales").replace("<body></body>", f"<group>{texts}</group>")
    )
    names = ["Iulius Cæsar", "Ñu", "Nz", *(f"Name {n}" for n in range(60))]
    persons = "".join(
        f'<person xml:id="p{n}"{POET * (n % 2)}><persName>{name}</persName></person>'
        for n, name in enumerate(names)
    )
    site.write("persons.xml", tei(f"<listPerson>{persons}</listPerson>"))
    site.ingest()
    site.configure(languages=("en", "es"))
    with host_with_404_page(tmp_path / "www") as url:
        exported(url)
        for address in (*(f"?{query}" for query in LIBRARY), *(f"entities/{a}" for a in REGISTERS)):
            expected = html.fromstring(client.get(f"/{address}", HTTP_ACCEPT_LANGUAGE="es").text)
            reader.goto(f"{url}/es/{address}", wait_until="networkidle")
            assert facts(html.fromstring(reader.content())) == facts(expected), address
