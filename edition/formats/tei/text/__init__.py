"""The one walk over a text, and the rules that it follows."""
