"""Seeded searches, made of the words that a site really has."""

from edition.models import Document
from edition.search.excerpts import LAYERS
from edition.source.roles import Role
from edition.text.layers import plain_text
from edition.text.words import search_words
from tests.entities.files import all_links

_WORDS = search_words()


def searches(random, count):
    """As many for each document, with one kind of query or another, and some conditions."""
    documents = list(Document.objects.order_by("id"))
    texts = {document.id: _texts(document) for document in documents}
    documents = [document for document in documents if texts[document.id]]
    for number in range(count):
        document = documents[number % len(documents)]
        own = texts[document.id]
        conditions, text = random.choices(own, [len(text) ** 0.5 for _, text in own])[0]
        yield {"q": _query(random, text), **conditions, **_conditions(random, document)}


def _texts(document):
    passages = [each.content for each in document.passages.order_by("number")]
    layers = [({}, layer) for layer in LAYERS[:3]]
    layers += [({"version": each.id}, each.layer) for each in document.versions[:3]]
    found = (
        ({"scope": role, **version}, plain_text(passages, layer, role))
        for version, layer in layers
        for role in Role
    )
    return [(conditions, text) for conditions, text in found if _WORDS.search(text)]


def _query(random, text):
    def words(count):
        start = random.randrange(len(text))
        found = _WORDS.findall(text, start, start + 200)[1 : count + 1]
        return found or [_WORDS.search(text)[0]]

    [a], [b], [c], row = words(1), words(1), words(1), words(4)
    cut = random.randrange(len(a))
    return random.choice(
        [
            *[a, a, a, a.upper(), a.lower()],
            *[f'"{" ".join(row[:length])}"' for length in (2, 2, 3, 4)],
            *[f"{a} {b}", f"{a} OR {b}", f"{a} NOT {b}", f"{a} ({b} OR {c})"],
            *[f"{a} AND {b} OR {c}", f'"{" ".join(row[:2])}" OR {row[-1]} OR {row[0]}'],
            *[f"{a[:3]}*", f"*{a[-4:]}", f"{a[:cut]}?{a[cut + 1 :]}", f"{a[0]}*{a[cut]}*{a[-1]}"],
            *[f"{a}~", f"{a}{b[0]}~2"],
            *[f'"{row[0]} * {" ".join(row[2:])}"', f'"{row[0]} {row[-1]}"~4'],
        ]
    )


def _conditions(random, document):
    links = (link for _, link in all_links(document=document))
    named = min(links, key=lambda link: (link.entity, link.passage), default=None)
    collected = document.collected.order_by("collection").first()
    choices = [
        {"scope": "all"},
        {"spelling": "exact"},
        {"match": "lemma"} if document.tokens.exists() else {},
        {"document": document.id},
        {"document": document.id, "scope": "all"},
        {"page": random.choice([2, 3, 9])},
        {"view": "table"},
        {"section": random.choice(["work", "work", "front", "back", "translation"])},
        {"zone": random.choice(["MainZone", "MarginTextZone"])},
        {"author": document.author, "language": document.language},
        {"date": document.known_date[: random.randint(2, 7)] or "1"},
        {"entity": named.entity if named else ""},
        {"collection": collected.collection_id if collected else ""},
    ]
    return {k: v for each in random.sample(choices, random.randint(0, 2)) for k, v in each.items()}
