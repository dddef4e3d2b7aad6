"""Searches for good designs of a given size."""
