"""Share: the link, its QR code, and the same result outside the app."""

import segno
import streamlit as st

from designlab.dashboard import link
from designlab.dashboard.snippets import Snippet


def show_share(snippet: Snippet | None) -> None:
    address = link.address((snippet and snippet.settings) or link.state())
    with st.container(height=120 if len(address) > 300 else "content", border=False):
        st.code(address, language=None, wrap_lines=True)
    if snippet and snippet.caution:
        st.caption(snippet.caution)
    code, shell, powershell, python = st.tabs(["QR code", "Shell", "PowerShell", "Python"])
    with code:
        _show_qr_code(address)
    if snippet is None:
        for tab in (shell, powershell, python):
            tab.caption("What is on screen has no command of its own.")
        return
    shell.caption(f"{snippet.about}, on the command line of Linux or macOS:")
    shell.code(snippet.shell.for_posix(), language="bash", wrap_lines=True)
    powershell.caption(f"{snippet.about}, in PowerShell on Windows:")
    powershell.code(snippet.shell.for_powershell(), language="powershell", wrap_lines=True)
    python.caption(f"{snippet.about}, in Python:")
    python.code(snippet.python, language="python", wrap_lines=True)


def _show_qr_code(address: str) -> None:
    if any(host in address for host in ("//localhost", "//127.")):
        st.caption("This address works only on this computer. Host the app to share it.")
    try:
        image = segno.make(address, error="l", micro=False).png_data_uri(scale=8)
    except segno.DataOverflowError:
        st.info(
            "This link is too long for a QR code. Copy it, or use fewer weights or shorter names."
        )
        return
    st.html(f'<img class="dl-qr" alt="QR code of the link" src="{image}">')
