"""The index: the positions of all words, which count hits, and an engine that ranks them."""
