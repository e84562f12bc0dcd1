"""Running a theorem's claims."""
