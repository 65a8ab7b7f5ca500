"""A page as its file has it, with what editors have said of it."""
