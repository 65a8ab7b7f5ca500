"""The text as a row of tokens, each of which stands for its lemma."""
