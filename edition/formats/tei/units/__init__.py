"""Finding the units by which a text is cited. The walk then gives each its place in the text."""
