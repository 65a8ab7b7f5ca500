"""Which record is which from one ingest to the next, and so which address each has."""
