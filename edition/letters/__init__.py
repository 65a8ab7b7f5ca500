"""Letters as the reading view, the library and the JSON give them."""
