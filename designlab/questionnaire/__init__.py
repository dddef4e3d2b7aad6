"""N actual pairs: how to find good ones, and how good any are. NumPy and SciPy only."""
