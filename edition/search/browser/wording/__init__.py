"""What the search page says in each language, and its markup."""
