"""Writing marks into TEI, for readers and for the editors' own files."""
