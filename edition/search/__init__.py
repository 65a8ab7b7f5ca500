"""The query language, the engines, and hits with their places."""
