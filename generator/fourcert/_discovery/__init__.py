"""Finding a set of configurations for which the claims hold."""
