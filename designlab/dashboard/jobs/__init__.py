"""Heavy work runs in worker processes, where it can be ended whatever it is doing."""
