"""Placing a transcription's lines, words and letters on the lines of ink."""
