"""Random models, criteria and designs for property tests."""

from hypothesis import strategies as st

from designlab import Criterion, Design, Model


@st.composite
def models(draw, max_K=4, max_levels=4):
    levels = draw(st.lists(st.integers(2, max_levels), min_size=1, max_size=max_K))
    shown = draw(st.integers(1, len(levels)))
    return Model(levels=levels, shown=shown, degree=draw(st.integers(1, min(shown, 10))))


papers_models = st.integers(1, 1000).map(Model)


@st.composite
def criteria(draw, model):
    effects = draw(st.none() | st.sets(st.integers(1, model.degree), min_size=1))
    return Criterion(draw(st.sampled_from("DA")), effects=effects)


@st.composite
def designs(draw, of=papers_models):
    """Weights on a few orbits, so that many designs are singular."""
    model = draw(of)
    orbit = st.integers(0, model.orbit_count - 1) | st.just(model.orbit_count - 1)
    weights = draw(st.dictionaries(orbit, st.floats(1e-6, 1), min_size=1, max_size=6))
    return Design(model, [weights.get(i, 0) for i in range(model.orbit_count)])
