from edition.text import words


def test_portions_part_no_word(monkeypatch):
    monkeypatch.setattr(words, "_PORTION", 4)
    assert list(words.in_portions("a long book  of weather")) == ["a long ", "book ", " of weather"]
    assert list(words.in_portions("")) == []
