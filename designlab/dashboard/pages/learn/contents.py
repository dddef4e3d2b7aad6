"""The chapters, by their names in a link. Each has a module of that name, with a `chapter()`."""

from designlab.dashboard import link

CHAPTERS = {
    "line": "Why design matters",
    "pairs": "One pair",
    "matrix": "From pairs to M",
    "ellipse": "The ellipse",
    "determinant": "The determinant",
    "variance": "The variance",
    "bound": "Never below p",
    "by-hand": "By hand",
    "theorem": "The theorem",
    "proof": "The proof",
    "symmetry": "Why only depths",
    "algorithms": "Algorithms",
    "regression": "Beyond pairs",
    "simulation": "Does it matter?",
}
# Version 1 of the links numbered its chapters.
NUMBERED = {
    "1": "pairs",
    "2": "determinant",
    "3": "by-hand",
    "4": "theorem",
    "5": "algorithms",
    "6": "regression",
    "7": "simulation",
}


def current_chapter() -> str:
    # The address is rewritten only with the visitor's next change, or Back would lead here again.
    link.state().update(renamed_settings(link.state()))
    return link.choice("step", list(CHAPTERS))


def renamed_settings(state: link.State) -> link.State:
    """What a link of version 1 means, in today's names."""
    number = state.get("step", "1" if "a" in state or "b" in state else "").strip().lstrip("+0")
    if number not in NUMBERED:
        return {}
    if number == "4" and state.get("tab") == "proof":
        return {"step": "proof", "design": state.get("point", "1:2,2:2,3:6")}
    if number == "7" and state.keys() & {"K", "w", "response", "n", "effect", "seed"}:
        return {"compare": "yours", "n": "2000"} | state | {"step": "simulation"}
    return {"step": NUMBERED[number]}
