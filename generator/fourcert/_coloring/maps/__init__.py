"""Coloring maps. Only `api` may be imported without the extra `maps`."""
