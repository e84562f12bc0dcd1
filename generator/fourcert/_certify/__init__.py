"""Running a theorem's claims, and putting their parts in a bundle."""
