"""What the command line and the pages both say about a result."""
