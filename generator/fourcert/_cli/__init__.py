"""The `fourcert` command."""
