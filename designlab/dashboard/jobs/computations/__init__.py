"""What the pages ask of the workers. Each result is small, and ready to be shown."""
