"""Reading records and mentions from TEI. It runs in ingest workers, and uses no database."""
