"""Starts Streamlit on the installed app."""

import socket
from importlib import import_module
from pathlib import Path

from streamlit.web.cli import main as streamlit

from designlab.core.errors import DesignError, quoted

ENTRY = Path(__file__).parent / "entry" / "app.py"


def run(port: int | None, address: str) -> None:
    try:
        family = socket.AF_INET6 if ":" in address else socket.AF_INET
        socket.create_server((address, port or 0), family=family).close()
    except OSError as error:
        where = f"{quoted(address)}, port {port}" if port else quoted(address)
        raise DesignError(
            f"Cannot listen on {where}: {error.strerror}. Choose another --port or --address."
        ) from None
    import_module("designlab.dashboard.limits")  # a bad setting stops the start, not a visit
    ports = ["--server.port", str(port)] if port else []
    streamlit(["run", str(ENTRY), "--server.address", address, *ports])
