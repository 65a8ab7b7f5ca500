"""Real editions against the Presentation 3 schema."""

from collections import Counter

from tests.iiif.pages import painted

# The schema takes 5 ms an annotation, so one of each shape stands for those like it.
FREE_TEXT = {"value", "none", "en", "id", "@id", "source", "target"}


def shape(value, name=""):
    """All that the schema could tell apart: less the words, addresses and positive numbers."""
    if isinstance(value, dict):
        return frozenset((key, shape(item, key)) for key, item in value.items())
    if isinstance(value, list):
        return frozenset(shape(item, name) for item in value)
    if isinstance(value, int):
        return value > 0
    return value.startswith("http") if name in FREE_TEXT else value


def test_atys(reader, site, shared, schema):
    site.ingest(shared / "corpus/segmonto-atys/bpt6k72609n.xml")
    manifest = reader.get("/iiif/bpt6k72609n/manifest")
    schema.validate(manifest)
    canvases = manifest["items"]
    assert len(canvases) == 20
    assert sum(painted(c)["id"].startswith("http://testserver/") for c in canvases) == 5
    annotations = [a for c in canvases for page in reader.annotations(c).values() for a in page]
    assert Counter(a["textGranularity"] for a in annotations) == {"block": 78, "line": 470}
    found = reader.get("/iiif/bpt6k72609n/search/1", q="couroux")["resources"]
    assert [annotation["on"] for annotation in found] == [
        f"{canvases[13]['id']}#xywh={box}" for box in ("590,2011,1589,114", "707,2122,185,70")
    ]


def test_every_shape_from_the_corpus_is_valid(reader, site, shared, schema):
    # Thun's letters are many and alike, and two stand for them.
    thun = shared / "corpus/entities-thun"
    projects = [path for path in (shared / "corpus").iterdir() if path.is_dir() and path != thun]
    site.ingest(*sorted(projects), *sorted(thun.rglob("*.xml"))[100:102])
    seen = set()

    def validate(resource):
        shapes = {shape(item): item for item in resource["items"]}
        if unseen := {*shapes, shape(resource | {"items": []})} - seen:
            schema.validate(resource | {"items": [shapes[s] for s in shapes if s in unseen]})
            seen.update(unseen)
        return resource["items"]

    entries = validate(reader.get("/iiif/collection"))
    assert len(entries) > 20
    for entry in entries:
        for canvas in validate(reader.get(entry["id"])):
            for reference in canvas.get("annotations", ()):
                assert validate(reader.get(reference["id"])), reference
