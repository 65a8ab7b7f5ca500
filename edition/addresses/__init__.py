"""The addresses of text, ink and images, and what the public routes have in common."""
