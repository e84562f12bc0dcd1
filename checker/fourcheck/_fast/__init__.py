"""Fast twins of the definitions."""
