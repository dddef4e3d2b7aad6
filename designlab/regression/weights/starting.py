"""The design from which the solver starts."""

from designlab.equivalence.columns import Weighted, solve
from designlab.regression.mesh.lattice import Lattice
from designlab.regression.progress import should_stop
from designlab.regression.weights.problem import Problem
from designlab.regression.weights.rounds import with_first_smoothing
from designlab.regression.weights.summits import Summits

# By so much a first design's sensitivity may pass its bound on the lattice. A smooth optimum often
# lies on the lattice, and if it is found exactly, no point needs to move at all.
ROUGH = 1e-3
FINE = 1e-10


def first_design(problem: Problem) -> Weighted:
    """With several factors, take the best design on the lattice.

    It costs little, and from so near the optimum Newton's method moves the points in a few steps.
    """
    if not isinstance(problem.mesh, Lattice):
        return problem.spread_design
    if not problem.criterion.is_smooth:
        problem = with_first_smoothing(problem, problem.spread_design)
    aim = FINE if problem.criterion.is_smooth and len(problem.draws) == 1 else ROUGH
    nodes = Summits(problem, may_move=False)
    return solve(nodes, problem.spread_design, aim, report=lambda *_: should_stop()).design
