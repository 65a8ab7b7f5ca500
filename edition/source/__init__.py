"""The typed model that every reader fills and every view shows. It knows nothing of Django."""
