"""Paper: every claim of Nyarko and Schwabe, checked as it is shown."""

import streamlit as st

from designlab.core import words
from designlab.core.model import Model
from designlab.core.verdict import check
from designlab.dashboard import controls, link, show, snippets
from designlab.dashboard.models import MAX_K
from designlab.dashboard.pages.paper import results, statements, tables
from designlab.paper.claims import CLAIMS
from designlab.paper.comparison import papers_design


def page() -> snippets.Snippet:
    st.title("The paper, checked", anchor=False)
    st.markdown(
        "Eric Nyarko and Rainer Schwabe, *Optimal Designs for Second-Order Interactions in Paired "
        "Comparison Experiments with Binary Attributes*, "
        "[arXiv:1811.10973](https://arxiv.org/abs/1811.10973). Its “second-order” interactions "
        "join three attributes. The statements below are in our words."
    )
    K = link.number("K", 5, 3, MAX_K)
    change = controls.bind("K", K, lambda new: link.update({"K": new, "depth": None}))
    st.number_input("Attributes K", 3, MAX_K, width=controls.NARROW, **change)
    findings = {name: claim(K) for name, claim in CLAIMS.items()}
    failed = [name for name, finding in findings.items() if not finding.holds]
    show.answer(
        headline(K, failed),
        tone="bad" if failed else "good",
        detail="Two things go beyond the paper: its design for K = 8 can be bettered, and its "
        "conjecture is a theorem for every other K. Designs here use all pairs of a depth alike, "
        "which by symmetry loses nothing.",
    )
    controls.tabs(
        {
            "Lemmas": lambda: statements.show_lemmas(K, findings),
            "Theorems 1–3": lambda: statements.show_single_effects(K, findings),
            "Theorems 4–6": lambda: statements.show_variance(K, findings),
            "Tables": lambda: tables.show_tables(K),
            "K = 8": results.show_K_8,
            "Every K": lambda: results.show_theorem(K, findings),
        }
    )
    return snippets.for_optima([Model(K)])


def headline(K: int, failed: list[str]) -> str:
    if failed:
        return f"At K = {K} these checks fail: {words.listed(failed)}."
    passed = f"Every lemma and theorem passes its check at K = {K}, computed just now"
    if K > 3 and not check(papers_design(K)).optimal:
        return f"{passed}, but the paper's design for this K is not optimal."
    return f"{passed}."
