"""Bytes to table to layout to questionnaire."""
