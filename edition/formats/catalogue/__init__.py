"""`catalogue.csv`: what its rows say, which files they name, and what they make of a document."""
