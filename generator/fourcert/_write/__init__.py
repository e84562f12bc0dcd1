"""Writing bundles and other files."""
