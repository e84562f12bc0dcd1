"""Certificates for the Four Color Theorem. Names with a leading underscore are private."""
