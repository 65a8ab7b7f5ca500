"""Tying a transcription to its images, down to the letter. It knows nothing of Django."""
