"""Reading a source as its editors have decided. It runs in an ingest worker, with no database."""
