"""Share: the link, its QR code, and the same result outside the app."""

from urllib.parse import urlencode

import segno
import streamlit as st

from designlab.dashboard import link
from designlab.dashboard.recipes import Recipe


def show_share(recipe: Recipe | None) -> None:
    query = urlencode(link.state(), safe=":,/")
    page = (st.context.url or "").rstrip("/") + "/" * link.is_first_page()
    address = f"{page}?{query}" if query else page
    st.code(
        address, language=None, wrap_lines=True, height=120 if len(address) > 300 else "content"
    )
    if recipe and recipe.caution:
        st.caption(recipe.caution)
    code, shell, python = st.tabs(["QR code", "Shell", "Python"])
    with code:
        if any(host in address for host in ("//localhost", "//127.")):
            st.caption("This address works only on this computer. Host the app to share it.")
        try:
            qr = segno.make(address, error="l", micro=False)
            st.html(
                f'<img class="dl-qr" alt="QR code of the link" src="{qr.png_data_uri(scale=8)}">'
            )
        except segno.DataOverflowError:
            st.info(
                "This link is too long for a QR code. Copy it, or use fewer weights or shorter "
                "names."
            )
    if recipe is None:
        shell.caption("What is on screen has no command of its own.")
        python.caption("What is on screen has no command of its own.")
        return
    shell.caption(f"{recipe.about}, on the command line:")
    shell.code(recipe.shell, language="bash", wrap_lines=True)
    python.caption(f"{recipe.about}, in Python:")
    python.code(recipe.python, language="python", wrap_lines=True)
