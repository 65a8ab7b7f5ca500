"""The engines. One only ranks passages; which have hits, and how many, is settled outside it."""
