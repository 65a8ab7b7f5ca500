"""The index that proposes passages, and its engines."""
