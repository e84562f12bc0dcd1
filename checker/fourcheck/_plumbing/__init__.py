"""Rejecting, reading files, and running on all cores. There is no mathematics here."""
