"""Pairing by shared references, and failing those by order."""


def units(kind, *numbers, text="{}", element="div"):
    inner = text if element != "div" else f"<p>{text}</p>"
    return "".join(
        f"<{element} type='{kind}' n='{n}'>{inner.format(n)}</{element}>" for n in numbers
    )


def chapters(text, *numbers):
    """Each of two sections."""
    sections = (units("section", 1, 2, text=f"{text}{n}.{{}}") for n in numbers)
    return "".join(
        f"<div type='chapter' n='{n}'>{own}</div>" for n, own in zip(numbers, sections, strict=True)
    )


def test_a_unit_that_one_text_lacks_is_not_paired_with_its_neighbour(site, rows, said):
    site.publish(units("chapter", 1, 2, 4, 5, text="a{}"), "a")
    site.publish(units("chapter", "I", "III", "IV", "V", text="b{}"), "b")
    assert rows("a", "b") == [
        ("1", "a1", "bI"),
        ("2", "a2", ""),
        ("III", "", "bIII"),
        ("4", "a4", "bIV"),
        ("5", "a5", "bV"),
    ]
    assert "references that they share" in said("a", "b")
    assert "Nothing in the files says" in said("a", "b")


def test_the_coarser_text_decides_the_rows_and_where_they_begin(site, rows):
    site.publish(chapters("a", 1, 2), "a")
    site.publish(chapters("b", 1, 2), "b")
    site.publish(units("chapter", 1, 2, text="c{}"), "c")
    assert rows("a", "b", ref="2.2") == [("2.2", "a2.2", "b2.2")]
    assert rows("a", "b", "c", ref="2.2") == [("2", "a2.1\na2.2", "b2.1\nb2.2", "c2")]


def test_what_the_first_text_lacks_is_still_paired_among_the_others(site, rows):
    for name, numbers in {"a": (1, 3), "b": (1, 2, 3), "c": (1, 2, 3)}.items():
        site.publish(units("chapter", *numbers, text=name + "{}"), name)
    assert rows("a", "b", "c")[1] == ("2", "", "b2", "c2")


def test_a_translation_by_groups_of_verses_is_told_from_a_selection(site, pairs):
    site.publish(units("", *range(1, 10), text="verse{}", element="l"), "poem")
    site.publish(units("", 1, 4, 7, text="three verses from {} on", element="l"), "groups")
    site.publish(units("", 1, 4, 7, text="single{}", element="l"), "selection")
    site.publish(units("", "1-2", "3–9", text="range {}", element="p"), "ranges")
    assert pairs("poem", "groups")[1] == ("verse4\nverse5\nverse6", "three verses from 4 on")
    assert pairs("poem", "selection")[3:5] == [("verse4", "single4"), ("verse5", "")]
    assert pairs("poem", "ranges")[0] == ("verse1\nverse2", "range 1-2")


def test_a_single_book_finds_its_place_in_the_whole_work(site, rows):
    site.publish(chapters("a", 1, 2), "whole")
    site.publish(chapters("b", 2), "second")
    assert [row for row in rows("whole", "second") if all(row)] == [
        ("2.1", "a2.1", "b2.1"),
        ("2.2", "a2.2", "b2.2"),
    ]


def test_chapters_are_not_taken_for_sections_and_a_further_numbering_serves(site, pairs, said):
    def pages(word, editor):
        marked = f"<milestone unit='page' ed='{editor}' n='{{0}}a'/>{word}{{0}} "
        return [marked.format(n) for n in range(1, 7)]

    latin = pages("la", "Orr")
    halves = (
        f"<div type='chapter' n='{n + 1}'><p>{''.join(latin[3 * n :][:3])}</p></div>"
        for n in (0, 1)
    )
    site.publish("".join(halves), "la")
    for name, editor in (("en", "Orr"), ("de", "Pym")):
        own = pages(name, editor)
        thirds = (
            f"<div type='section' n='{n + 1}'><p>{''.join(own[2 * n :][:2])}</p></div>"
            for n in range(3)
        )
        site.publish("".join(thirds), name)
    assert pairs("la", "en") == [(f"la{n}", f"en{n}") for n in range(1, 7)]
    assert "(Orr)" in said("la", "en")
    assert "Not paired" in said("la", "de")


def test_the_same_sequence_is_paired_in_order_as_deep_as_it_goes(site, pairs, said):
    site.publish("<div><head>A</head><p>a1</p><p>a2</p></div><div><p>a3</p><p>a4</p></div>", "a")
    site.publish("<div><head>B</head><p>b1</p><p>b2</p></div><div><p>b3</p></div>", "b")
    assert pairs("a", "b") == [("A", "B"), ("a1", "b1"), ("a2", "b2"), ("a3\na4", "b3")]
    assert "Paired in order" in said("a", "b")


def test_another_sequence_is_not_paired_and_the_page_says_so(site, pairs, said):
    site.publish("<p>a1</p><p>a2</p><p>a3</p>", "a")
    site.publish("<p>b1</p><p>b2</p>", "b")
    assert pairs("a", "b") == [("a1\na2\na3", "b1\nb2")]
    assert "Not paired" in said("a", "b")


def test_the_words_overrule_a_count_that_agrees_by_chance(site, pairs):
    mill, sea = "the mill stood by the stream", "a ship came over the grey sea"
    site.publish(f"<p>quite another opening</p><p>{mill}</p><p>{sea}</p>", "a")
    site.publish(f"<p>{mill}</p><p>{sea}</p><p>nothing like its ending</p>", "b")
    assert [row for row in pairs("a", "b") if all(row)] == [(mill, mill), (sea, sea)]
