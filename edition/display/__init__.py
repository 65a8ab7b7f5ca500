"""From passages and their markup to HTML: composing, then lining, then writing."""
