"""What a collation has found, in a line for each witness."""

from collections import Counter
from collections.abc import Iterator

from edition.collation.collation import Collation
from edition.collation.entries import ORTHOGRAPHIC


def summary(collation: Collation) -> Iterator[str]:
    variants, spellings = Counter[int](), Counter[int]()
    for _, *readings in collation.entries():
        for reading in readings:
            variants.update(reading.words.keys())
            spellings.update(reading.words.keys() if reading.type == ORTHOGRAPHIC else ())
    for index, witness in enumerate(collation.witnesses):
        facts = [counted(len(witness.words), "word")]
        facts.append(counted(variants[index], "variant") if index else "the base")
        if spellings[index]:
            facts[-1] += f" ({spellings[index]:,} orthographic)"
        parts = collation.extents[index].parts
        if parts[0].start or parts[-1].stop < collation.length:
            start, end = parts[0].start / collation.length, parts[-1].stop / collation.length
            facts.append(f"a fragment from {start:.0%} to {end:.0%} of the text")
        if parts[1:]:
            facts.append(counted(len(parts) - 1, "lacuna", "lacunae"))
        yield f"{witness.id}: {', '.join(facts)}"


def counted(number: int, one: str, several: str = "") -> str:
    return f"{number:,} {one if number == 1 else several or f'{one}s'}"
