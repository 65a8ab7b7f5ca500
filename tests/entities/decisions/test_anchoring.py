"""A decision follows its words through corrections, and never lands on others."""

from random import Random

import pytest

from entities.decisions.reading.anchoring import follow

BEFORE = "The ferry was late again, and the whole party stood about in the rain until noon. "
AFTER = " Nobody spoke of the money, though it was in every head, and we went in to dinner."


def followed(old, new):
    """The words are in brackets in both texts, and the second has none if they should be lost."""
    old, new = BEFORE + old + AFTER, BEFORE + new + AFTER
    stretch = old.index("["), old.index("]") - 1
    plain = [text.replace("[", "").replace("]", "") for text in (old, new)]
    found = follow(*plain, [stretch])[stretch]
    return found == (new.index("["), new.index("]") - 1) if "[" in new else found


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("Then came [Ada] with a basket.", "Then carne [Ada] with a basket."),
        ("the good [Ada] came", "our dear [Ada] went"),
        ("[Ada] came.", "A new sentence, and a long one too, has been put in here. [Ada] came."),
        ("Ada came. [Ada] left.", "[Ada] left."),
        ("[Ada] came. Ada left.", "Ada rose. [Ada] came. Ada left."),
        ("Adn came. [Ada] left.", "Ada came. [Ada] left."),
        ("met [Ada Marsh] there", "met [Ada\nMarsh] here"),
        ("Ada paid. [Ada] paid. Ada paid.", "Ada paid. [Ada] payd. Ada paid."),
        ("いづれの御時にか[桐壺]更衣あまた", "いつれの御時にか[桐壺]更衣あまた"),
    ],
)
def test_it_survives(old, new):
    assert followed(old, new) is True


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("Then came [Ada].", "Then came Ida."),
        ("Then came [Ada].", "Then came Adam."),
        ("[Ada] came. Ada left.", "Ada left."),
        ("Ada came. [Ada] left.", "Ada came."),
        ("[Ada] paid 12 francs. Ada paid 13 francs.", "Ida paid 12 francs. Ada paid 13 francs."),
        ("[Ada] paid 12 francs. Ada paid 13 francs.", "Ada paid 13 francs."),
        ("[Ada] met Robert in Ely.", "Robert met Ada in Ely."),
    ],
)
def test_it_is_gone(old, new):
    assert followed(old, new) == "gone"


@pytest.mark.parametrize(
    ("old", "new"),
    [("Ada paid. [Ada] paid.", "Ada paid."), ("[Ada] paid.", "Ada paid. Ada paid.")],
)
def test_one_of_two_equal_sentences_is_not_guessed(old, new):
    assert followed(old, new) == "ambiguous"


def test_in_a_register_of_like_lines_none_moves_to_another_and_few_are_lost():
    random = Random(1)
    acts = ["Vente par", "Bail par", "Quittance de", "Procuration de"]
    streets = ["rue Royale", "quai Voltaire", "rue du Bac", "place Dauphine", "rue de Seine"]

    def line(number):
        act, street, house = random.choice(acts), random.choice(streets), random.randrange(1, 99)
        return f"{number} {act} Dupont, demeurant à Paris, {street} {house}\n"

    def misread(text):
        at = random.randrange(len(text) - 1)
        return text[:at] + "x" + text[at + 1 :]

    def places(lines):
        found, reached = {}, 0
        for number, text in lines.items():
            if (at := text.find(" Dupont,")) >= 0:
                found[number] = reached + at + 1, reached + at + 7
            reached += len(text)
        return found

    kept = lost = 0
    for _ in range(30):
        every = {number: line(number) for number in range(40)}
        old = {number: text for number, text in every.items() if random.random() < 0.9}
        new = {
            number: misread(text) if random.random() < 0.3 else text
            for number, text in every.items()
            if random.random() < 0.9
        }
        earlier, later = places(old), places(new)
        found = follow("".join(old.values()), "".join(new.values()), earlier.values())
        for number, stretch in earlier.items():
            if isinstance(found[stretch], str):
                lost += number in later
            elif number in later:
                assert found[stretch] == later[number]
                kept += 1
            else:
                # A new line in its very place cannot be told from a thorough correction.
                (other,) = (n for n, place in later.items() if place == found[stretch])
                between = range(min(number, other) + 1, max(number, other))
                assert other not in old
                assert not any(n in old and n in new for n in between)
    assert lost < kept / 20
