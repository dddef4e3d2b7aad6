"""The paper of Nyarko and Schwabe by its own closed forms: a second route, beside the table."""
