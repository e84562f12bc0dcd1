"""Configurations and rules, and what makes them valid."""
