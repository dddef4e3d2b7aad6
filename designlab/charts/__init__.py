"""Results in, plotly figures out, as plain dictionaries."""
