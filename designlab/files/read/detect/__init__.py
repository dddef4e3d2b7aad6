"""Proposes layouts for a table, each with its evidence. Only this package guesses."""
