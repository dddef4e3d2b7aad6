"""The mathematics behind the chapters of Learn."""
