"""One module per page, each with a `page()` that reads like its outline."""
