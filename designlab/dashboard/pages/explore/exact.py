"""The equivalence check with no rounding, for the paper's model."""

import streamlit as st

from designlab.core.paper.exact import certify, exact_optimum
from designlab.core.weights import rational_weights
from designlab.dashboard import show
from designlab.dashboard.models import Setting

MAX_DIGITS = 120  # longer fractions show nothing that their decimals do not


def show_exact(setting: Setting) -> None:
    K = setting.model.K
    best, fractions = exact_optimum(K), rational_weights(setting.model, setting.text)
    st.markdown(f"**The optimum, exactly:** {show.escaped(best.weights_in_words())}.")
    mine = best if fractions is None else certify(K, dict(enumerate(fractions, 1)))
    st.markdown(f"**Your design, with no tolerance:** {mine.outcome_in_words()}")
    ratios = ["∞" if ratio is None else str(ratio) for ratio in mine.ratios]
    columns: show.Columns = {
        "depth": list(range(1, K + 1)),
        "weight": [_short(str(mine.weights.get(d, 0))) for d in range(1, K + 1)],
        "v / p": [_short(ratio) for ratio in ratios],
        "as a decimal": ["∞" if ratio is None else f"{float(ratio):.12f}" for ratio in mine.ratios],
    }
    show.table(columns, "Exact variances", marked={(d - 1, 2) for d in mine.violated})


def _short(number: str) -> str:
    return number if len(number) <= MAX_DIGITS else f"a fraction of {len(number) - 1:,} digits"
