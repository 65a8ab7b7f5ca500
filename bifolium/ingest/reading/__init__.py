"""Reading sources into the spool, in workers that have no database."""
