"""Four-coloring planar graphs (Theorem 1.1)."""
