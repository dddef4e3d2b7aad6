"""Bytes to table to questionnaire, and back."""
