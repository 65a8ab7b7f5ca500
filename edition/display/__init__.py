"""From passages and their markup to HTML: composing blocks, finding verse lines, and writing."""
