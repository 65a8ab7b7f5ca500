"""Texts that have nothing in common but their language, and the files that hold them."""

from random import Random

from tests.sites import tei

_WORDS = [c + v + d for c in "bdfgklmnprst" for v in "aeiou" for d in ("n", "ra", "lo", "s")]


def prose(name, words=30):
    """It begins with its name."""
    return " ".join((name, *Random(name).choices(_WORDS, k=words)))


def letter(name, title="Letter to the mill"):
    return tei(f"<p>{prose(name)}</p>", title=title)


def book(*pages, title="A book"):
    """Each page is the attributes of its `pb`, and the name of its text."""
    return tei("".join(f"<pb {pb}/><p>{prose(name)}</p>" for pb, name in pages), title=title)


def corpus(*members):
    return f'<teiCorpus xmlns="http://www.tei-c.org/ns/1.0">{"".join(members)}</teiCorpus>'


def alto(name):
    return f"""<alto xmlns="http://www.loc.gov/standards/alto/ns-v4#"><Layout>
<Page ID="p" WIDTH="90" HEIGHT="90"><PrintSpace><TextBlock ID="b">
<TextLine ID="l1" HPOS="1" VPOS="1" WIDTH="80" HEIGHT="9">
<String CONTENT="{prose(name)}"/></TextLine>
</TextBlock></PrintSpace></Page></Layout></alto>"""


def shown(client, address):
    """The name of the first text there, or the status."""
    response = client.get(address, follow=True)
    if response.status_code != 200:
        return response.status_code
    if address.endswith(".txt"):
        return response.text.split()[0]
    return response.text.partition('<article class="text')[2].partition("</article>")[0]


def kinds(report):
    return {notice.concern.kind for notice in report.notices} - {"image-not-found"}
