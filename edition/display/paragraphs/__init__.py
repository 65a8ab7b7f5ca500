"""Text in blocks and paragraphs: gathering it, and writing it as HTML."""
