"""The indexes. An engine only proposes passages, best first; all else is done once, outside it."""
