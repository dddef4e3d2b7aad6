"""The mathematics of designs as weights on orbits. NumPy and SciPy only."""
