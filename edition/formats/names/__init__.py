"""`names.csv`, a shared list kept in a spreadsheet. It becomes TEI, and is read as any list is."""
