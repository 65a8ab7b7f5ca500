"""A site on PostgreSQL gives a viewer the same as one on SQLite."""

import json
from urllib.request import urlopen

from tests.sites import SAMPLE, Installation

SEARCHES = ("search/1?q=isaura", "search/2?q=isaura", "autocomplete/1?q=is")


def test_every_manifest_annotation_page_and_search(postgresql, sample_url, tmp_path):
    site = Installation(
        tmp_path / "site", database_url=postgresql.new_database(), search_engine="postgresql"
    )
    with site.serving(SAMPLE, command="publish") as url:

        def compared(address):
            expected = urlopen(address).read().decode()
            found = urlopen(address.replace(sample_url, url)).read().decode()
            assert found.replace(url, sample_url) == expected
            return json.loads(expected)

        kinds = set()
        for manifest in compared(f"{sample_url}/iiif/collection")["items"]:
            for canvas in compared(manifest["id"])["items"]:
                kinds.update(
                    compared(page["id"])["label"]["en"][0] for page in canvas["annotations"]
                )
            for search in SEARCHES:
                compared(manifest["id"].removesuffix("manifest") + search)
    assert kinds == {"Lines", "Zones", "Words", "Mentions"}
