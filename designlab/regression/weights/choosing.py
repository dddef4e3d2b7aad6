"""Where many designs are optimal, chooses a small and tidy one.

Every optimum has its points among the *touching* places, where the sensitivity meets its bound.
Any weights there that give the same M are optimal too.
"""

from itertools import product

import numpy as np

from designlab.core.arrays import BoolArray, FloatArray, IntArray
from designlab.equivalence.algebra import squares, svd, triangular_inverse, triangular_root
from designlab.equivalence.columns import Weighted
from designlab.regression.mesh.mesh import Mesh
from designlab.regression.problem.region import Region
from designlab.regression.runs.exchange import Exchange
from designlab.regression.weights.checked import TOLERANCE, Checked, if_below
from designlab.regression.weights.merging import in_order
from designlab.regression.weights.moving import improved
from designlab.regression.weights.problem import Problem
from designlab.regression.weights.rounds import weights_at_a_kink
from designlab.regression.weights.symmetry import Symmetry, symmetries
from designlab.regression.weights.tidying import MEANINGLESS, ROUND, SPARE, snapped

SAME_PLACE = 1e-4  # progress
ON_A_RIDGE = 0.2  # the progress within which touching places are taken to be joined
MOST_PLACES = 2_500  # with all their images
MOST_ORBITS = 60
MOST_REWEIGHTED = 3  # places for each parameter, at a kink
SAME_M = 1e-7  # the distance between two M, in coordinates in which a spread design's is I
SOME_WEIGHT = 1e-3  # that another optimum must have elsewhere, to count as another
EXACTLY_THE_SAME = 1e-11  # M, or else that weight might just lie beside the points
WORTH_OF_SYMMETRY = 1.25  # a symmetric design may have this many times the fewest points
MOST_SURPLUS = 4  # points beyond p, in the search for a small design
MOST_SLIDING = 20  # parameters. With more, points that slide along a ridge seldom reach an optimum
STEPS_AT_A_TIME = 2
STALLED = 0.7  # sliding ends when those steps leave this share of the shortfall
RIDGE = 1e-3  # of a spread design's M, which lets a few points be ranked before they are regular


def chosen(optimum: Checked) -> Checked:
    """Return the optimum as it is, or a tidier one. Either says whether there are others."""
    mesh = optimum.problem.mesh
    if len(mesh.axes) == 1 or not optimum.optimal:
        return optimum
    if held := _with_needless_factors_held(optimum):
        return held
    problem, design, *_ = optimum
    others = _other_touching_places(optimum)
    if not len(others):
        return optimum

    if small := _small(optimum, np.vstack([design.candidates, others])):
        return small
    group = symmetries(problem)
    symmetric = _smallest(_symmetric(problem, group, design, others), _on_a_grid(optimum, group))
    is_small = symmetric and len(symmetric.weights) <= WORTH_OF_SYMMETRY * len(design.weights)
    if symmetric and is_small and (found := _as_another(optimum, symmetric)):
        return found
    images = _images(mesh, group, design.candidates)
    is_lopsided = len(_apart_from(mesh, images, design.candidates)) > 0
    return optimum._replace(is_one_of_many=is_lopsided or _can_take_weight(problem, design, others))


def _smallest(*designs: Weighted | None) -> Weighted | None:
    return min(filter(None, designs), key=lambda design: len(design.weights), default=None)


def _with_needless_factors_held(optimum: Checked) -> Checked | None:
    """Targets may not need a factor to vary. The solver then leaves its values anywhere."""
    problem, design, proof, *_ = optimum
    assert proof is not None
    if problem.criterion.is_smooth or not problem.curve.targets:
        return None
    mesh = problem.mesh
    for j, factor in enumerate(mesh.region.factors):
        x = design.candidates.copy()
        x[:, j] = factor.nearest(np.zeros(1))  # at 0, its products with the others vanish too
        first = (_distances(mesh, x, x) < SAME_PLACE).argmax(axis=1)
        held = Weighted(x, np.bincount(first, design.weights, len(x)).astype(float)).used()
        if mesh.region.allows(x).all() and problem.true_loss(held) <= optimum.loss + SPARE:
            design = held
    return _as_another(optimum, design)


def _other_touching_places(optimum: Checked) -> FloatArray:
    """On a ridge the mesh's own places touch, and they are rounder than the climbs' ends."""
    problem, design, proof, certificate, *_ = optimum
    assert proof is not None and certificate is not None
    mesh = problem.mesh
    peaks = certificate.peaks[certificate.ratios > 1 - TOLERANCE]
    peaks = _apart_from(mesh, peaks, design.candidates)
    if not len(peaks):
        return peaks
    nodes = mesh.places[problem.ratio_on_the_mesh(proof) > 1 - SPARE]
    nodes = _apart_from(mesh, nodes[:MOST_PLACES], design.candidates)
    if len(nodes) < len(peaks):
        nodes = np.vstack([nodes, mesh.rounded(snapped(mesh, peaks), MEANINGLESS)])
    return np.asarray(nodes[mesh.are_first(nodes, SAME_PLACE)])


def _distances(mesh: Mesh, x: FloatArray, y: FloatArray) -> FloatArray:
    from scipy.spatial.distance import cdist

    return np.asarray(cdist(mesh.progress_at(x), mesh.progress_at(y)))


def _apart_from(mesh: Mesh, x: FloatArray, known: FloatArray) -> FloatArray:
    """Return the places of x that are not among the known ones."""
    return np.asarray(x[_distances(mesh, x, known).min(axis=1) > 10 * SAME_PLACE])


def _as_another(optimum: Checked, design: Weighted) -> Checked | None:
    """Certify a design, unless it has just the optimum's own places."""
    problem = optimum.problem
    new = _apart_from(problem.mesh, design.candidates, optimum.design.candidates)
    if not len(new) and len(design.weights) == len(optimum.design.weights):
        return None
    assert optimum.proof is not None
    # For G's weights this is D's loss, which takes no search.
    if problem.listed_loss(design) > problem.listed_loss(optimum.design) + SPARE:
        return None
    if problem.criterion.is_smooth:
        design = problem.reweighted(design, 1e-12)
        proof = problem.proof(design)
    elif (loss := problem.true_loss(design)) <= optimum.loss + SPARE:
        proof = optimum.proof.for_loss(loss)
    else:
        return None
    found = if_below(1 + TOLERANCE, problem, in_order(design), proof, optimum.integration_doubt)
    return found._replace(is_one_of_many=True) if found and found.optimal else None


def _information(problem: Problem, x: FloatArray) -> FloatArray:
    """Return the entries of each place's g gᵀ at the draws, in as few rows as they need."""
    rows = problem.factors(x)[:, :, 0] @ triangular_inverse(problem.reference)
    first, second = np.triu_indices(problem.curve.p)
    entries = np.hstack(list(rows[:, :, first] * rows[:, :, second])) / np.sqrt(len(rows))
    return np.asarray(np.linalg.qr(np.vstack([entries.T, np.ones(len(x))]), mode="r"))


def _can_take_weight(problem: Problem, design: Weighted, others: FloatArray) -> bool:
    """Whether a design with the same M has some weight at the other places."""
    from scipy.optimize import nnls

    count = len(design.weights)
    entries = _information(problem, np.vstack([design.candidates, others]))
    sizes, axes = svd(entries)
    equations = axes[sizes > SAME_M * sizes[0]]
    elsewhere = np.append(np.zeros(count), np.ones(len(others)))
    wanted = np.append(equations[:, :count] @ design.weights, SOME_WEIGHT)
    _, miss = nnls(np.vstack([equations, elsewhere]), wanted, maxiter=50 * len(elsewhere))
    return bool(miss < EXACTLY_THE_SAME)


def _symmetric(
    problem: Problem, group: list[Symmetry], design: Weighted, others: FloatArray
) -> Weighted | None:
    """The mean of an optimum's images is optimal too. Leave out the orbits that it can spare."""
    from scipy.optimize import nnls

    found = _orbits(problem.mesh, group, np.vstack([design.candidates, others]))
    if found is None:
        return None
    x, orbit_of = found
    sizes = np.bincount(orbit_of)
    members = (orbit_of[:, None] == np.arange(len(sizes))) / sizes
    entries = _information(problem, x) @ members
    shares = np.bincount(orbit_of[: len(design.weights)], design.weights, len(sizes))
    wanted = entries @ shares
    is_kept = np.ones(len(sizes), dtype=bool)
    for orbit in np.argsort(-sizes, kind="stable"):
        is_kept[orbit] = False
        fewer, miss = nnls(entries * is_kept, wanted)
        if miss < SAME_M:
            shares = fewer
        else:
            is_kept[orbit] = True
    return Weighted(x, members @ shares / shares.sum()).used()


def _on_a_grid(optimum: Checked, group: list[Symmetry]) -> Weighted | None:
    """Places on a ridge have too many images, but three levels that are pulled onto it have few.

    On a ball, this finds the central composite design.
    """
    problem, design, *_ = optimum
    region = problem.mesh.region
    levels = [(f.span.low, f.span.middle, f.span.high) for f in region.factors]
    if 3 ** len(levels) > MOST_PLACES:
        return None
    grid = np.array(list(product(*levels)))
    x, is_inside = region.projected(np.vstack([grid, _around_a_hole(region, grid, design)]))
    x = x[is_inside & problem.mesh.are_first(x, SAME_PLACE)]
    x = x[optimum.sensitivity(x) > 1 - SPARE]
    found = _optimum_at(optimum, x) if len(x) else None
    return found and _symmetric(problem, group, found, x[:0])


def _optimum_at(optimum: Checked, x: FloatArray) -> Weighted | None:
    """Seek weights with the optimum's M. At a kink, another M may be as good."""
    from scipy.optimize import nnls

    problem, design, *_ = optimum
    entries = _information(problem, np.vstack([x, design.candidates]))
    weights, miss = nnls(entries[:, : len(x)], entries[:, len(x) :] @ design.weights)
    if miss <= SAME_M:
        return Weighted(x, weights / weights.sum())
    are_few = len(x) <= MOST_REWEIGHTED * problem.curve.p
    if not (are_few and problem.is_plain and problem.criterion.has_kinks):
        return None
    even = Weighted(x, np.full(len(x), 1 / len(x)))
    found = weights_at_a_kink(problem, even) if problem.evaluate(even) else None
    return found if found and problem.listed_loss(found) <= optimum.loss + SPARE else None


def _around_a_hole(region: Region, grid: FloatArray, design: Weighted) -> FloatArray:
    """If the grid's middle is not allowed, return its rays as far as the design's nearest point."""
    middle = grid[len(grid) // 2]
    if region.allows(middle[None])[0]:
        return grid[:0]
    radius = np.linalg.norm((design.candidates - middle) / region.widths, axis=1).min()
    rays = (grid - middle)[(grid != middle).any(axis=1)]
    lengths = np.linalg.norm(rays / region.widths, axis=1, keepdims=True)
    return np.asarray(middle + radius * rays / lengths)


def _images(mesh: Mesh, group: list[Symmetry], x: FloatArray) -> FloatArray:
    images = np.vstack([x[:0], *(symmetry.images(mesh.region, x) for symmetry in group)])
    return mesh.region.projected(images)[0]


def _orbits(mesh: Mesh, group: list[Symmetry], x: FloatArray) -> tuple[FloatArray, IntArray] | None:
    """Return the places with all their images, and each one's orbit. None if they are too many."""
    from scipy.sparse import coo_array
    from scipy.sparse.csgraph import connected_components
    from scipy.spatial import KDTree

    while True:
        images = _images(mesh, group, x)
        distances, nearest = KDTree(mesh.progress_at(x)).query(mesh.progress_at(images))
        new = images[distances > SAME_PLACE]
        if not len(new):
            break
        x = np.vstack([x, new[mesh.are_first(new, SAME_PLACE)]])
        if len(x) > MOST_PLACES:
            return None
    sources = np.tile(np.arange(len(x)), len(group))
    links = coo_array((np.ones(len(sources)), (sources, nearest)), shape=(len(x), len(x)))
    count, orbit_of = connected_components(links, directed=False)
    return (x, orbit_of) if count <= MOST_ORBITS else None


def _small(optimum: Checked, touching: FloatArray) -> Checked | None:
    """Look for an optimum with hardly more points than parameters.

    On a ridge they slide along it, while one stays at a round place. Elsewhere they are exchanged,
    which finds the fractions of a factorial.
    """
    problem = optimum.problem
    mesh = problem.mesh
    p = problem.curve.p
    counts = range(p, min(p + MOST_SURPLUS + 1, len(optimum.design.weights)))
    if not (problem.criterion.is_smooth and counts):
        return None
    ridge = touching[_have_a_neighbour(mesh, touching)]
    if len(ridge) and p > MOST_SLIDING:
        return None
    first = _roundest(mesh, ridge if len(ridge) else touching)
    x = np.vstack([first, touching])
    order = _most_telling(problem, x, counts[-1])
    exchange = Exchange(problem.criterion, problem.factors(x))
    for count in counts:
        runs = np.bincount(order[:count], minlength=len(x))
        if not len(ridge):
            runs, _ = exchange.descended(runs)
        design = in_order(Weighted(x, runs / count))
        found = _slid(optimum, design, first) if len(ridge) else _as_another(optimum, design)
        if found:
            return found
    return None


def _have_a_neighbour(mesh: Mesh, x: FloatArray) -> BoolArray:
    from scipy.spatial import KDTree

    progress = mesh.progress_at(x)
    distances, _ = KDTree(progress).query(progress, k=2)
    return np.asarray(distances[:, 1] < ON_A_RIDGE)


def _slid(optimum: Checked, design: Weighted, held: FloatArray) -> Checked | None:
    """Move the points for as long as they near an optimum quickly."""
    problem = optimum.problem
    mesh = problem.mesh
    least = problem.loss(optimum.design)  # for G, that is D's loss
    shortfall = problem.loss(design) - least
    last = np.inf
    while SPARE < shortfall < STALLED * last:
        design = improved(problem, mesh, design, held=held, steps=STEPS_AT_A_TIME)
        last = shortfall
        shortfall = problem.loss(design) - least
    if shortfall > SPARE:
        return None
    x, weights = improved(problem, mesh, design, held=held)
    tidy = Weighted(mesh.rounded(snapped(mesh, x), MEANINGLESS), weights)
    # On a ridge, new weights may not make up for the rounding.
    return _as_another(optimum, tidy) or _as_another(optimum, Weighted(x, weights))


def _roundest(mesh: Mesh, x: FloatArray) -> FloatArray:
    """Return the last of the places that are round, or else the last of all."""
    is_round = (mesh.rounded(x, ROUND) == x).all(axis=1)
    return np.asarray(x[np.lexsort([*x.T[::-1], is_round])[-1]])


def _most_telling(problem: Problem, x: FloatArray, count: int) -> IntArray:
    """Start with the first place, and add the one of highest variance each time (Wynn, 1970)."""
    rows = problem.factors(x)[:, :, 0]
    taken = [0]
    while len(taken) < min(count, len(x)):
        root = triangular_root(rows[:, taken], np.sqrt(RIDGE) * problem.reference)
        variances = squares(rows @ triangular_inverse(root)).mean(axis=0)
        variances[taken] = 0
        taken.append(int(variances.argmax()))
    return np.array(taken)
