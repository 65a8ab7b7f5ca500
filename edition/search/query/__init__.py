"""What a reader asks for, and whether a folded text answers it."""
