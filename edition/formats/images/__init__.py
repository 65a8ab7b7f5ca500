"""What an image file tells without being decoded."""
