"""Tables in CSV, as spreadsheet programs and people save them."""
