import json

import pytest
from jsonschema import Draft7Validator

from tests.iiif.pages import Reader


@pytest.fixture
def reader(site, client):
    return Reader(site, client)


@pytest.fixture(scope="session")
def schema(shared):
    return Draft7Validator(
        json.loads((shared / "schemas/iiif/iiif_3_0.json").read_text(encoding="utf-8"))
    )
