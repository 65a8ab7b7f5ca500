"""What the page shows that is not the source's text: numbers, brackets, sigla and glosses."""
