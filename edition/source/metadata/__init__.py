"""What is said of a document: its language, its letter, its collections and its description."""
