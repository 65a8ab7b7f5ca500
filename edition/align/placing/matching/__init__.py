"""Which stretch of ink is which line of the transcription."""
