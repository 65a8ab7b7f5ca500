"""Reading a project's transcriptions and images, and writing the aligned files."""
