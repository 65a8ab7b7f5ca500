"""The files that `bifolium convert` makes, and writing them."""
