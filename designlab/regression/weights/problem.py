"""A curve at some draws of its parameters, as a space of candidates for the theorem."""

from copy import copy
from dataclasses import replace
from functools import cached_property, partial
from typing import Any, Self

import numpy as np

from designlab.core import words
from designlab.core.arrays import FloatArray
from designlab.core.errors import DesignError, quoted
from designlab.equivalence import measures
from designlab.equivalence.algebra import (
    BATCH,
    log_diagonal,
    transposed,
    triangular_inverse,
    triangular_root,
)
from designlab.equivalence.columns import Candidates, Space, Weighted
from designlab.equivalence.criteria import Evaluation, is_regular
from designlab.equivalence.goals import Goal, GoalEvaluation, Smoothing
from designlab.regression.mesh.mesh import Mesh, Peaks
from designlab.regression.problem.fixed import Fixed
from designlab.regression.problem.model import Curve
from designlab.regression.problem.prior import Quadrature
from designlab.regression.progress import should_stop
from designlab.regression.weights.moving import FINE_WEIGHTS, MAX_STEPS, improved

PLACES_FOR_A_BASIS = 30  # for each parameter
SPREAD_PLACES = (3, 10, 30)  # for each parameter, in a first design and in those that replace it
MOST_IN_TABLE = 20_000_000  # numbers of g at the mesh's places that are kept, which is 160 MB
IN_CACHE = 200_000  # numbers of g that are computed at once
STEPS_IN_A_REGION = 6  # of Newton's in a round. More would be spent before new points are added
CROWDED = 20  # points
DEPENDENT = 1e-9  # the distance of a target from the span of the others, over its length


class Problem(Space):
    """A design here is the free part alone: see `fixed.py`."""

    criterion: Goal
    rule: Quadrature | None = None  # which gave the draws, if their mean is taken

    def __init__(self, curve: Curve, mesh: Mesh, draws: FloatArray, prior: FloatArray) -> None:
        self.curve = curve
        self.mesh = mesh
        self.draws = draws
        self.basis = None
        if curve.precise:
            self.basis = curve.basis(mesh.spread(PLACES_FOR_A_BASIS * curve.p), draws)
        self.criterion = self._goal(prior)

    @classmethod
    def of_rule(cls, curve: Curve, mesh: Mesh, rule: Quadrature) -> Self:
        problem = cls(curve, mesh, *rule.draws())
        problem.rule = rule
        return problem

    def factors(self, candidates: Candidates) -> FloatArray:
        return self.curve.rows(candidates, self.draws, self.basis)[:, :, None]

    def evaluate(self, design: Weighted) -> GoalEvaluation | None:
        return self.criterion.evaluate(self.factors(design.candidates), design.weights)

    def ratio(self, evaluation: Evaluation, x: FloatArray) -> FloatArray:
        return np.concatenate([evaluation.ratio(self.factors(part)) for part in self._parts(x)])

    def ratio_on_the_mesh(self, evaluation: Evaluation) -> FloatArray:
        if self._table is None:
            return self.ratio(evaluation, self.mesh.places)
        return np.concatenate([evaluation.ratio(factors) for factors in self._table])

    def peaks(self, evaluation: Evaluation) -> tuple[Candidates, FloatArray]:
        places, ratios, _ = self.searched(evaluation)
        return places, ratios

    def peaks_near(
        self, evaluation: Evaluation, earlier: Candidates
    ) -> tuple[Candidates, FloatArray] | None:
        if should_stop():
            return None
        found = self.mesh.peaks_near(partial(self.ratio, evaluation), earlier)
        return found and (found.places, found.heights)

    def searched(self, evaluation: Evaluation) -> Peaks:
        return self.mesh.peaks(partial(self.ratio, evaluation), self.ratio_on_the_mesh(evaluation))

    def improved(self, design: Weighted) -> Weighted:
        if self.is_crowded(design):
            return design
        steps = MAX_STEPS if len(self.mesh.axes) == 1 else STEPS_IN_A_REGION
        design = improved(self, self.mesh, design, steps=steps)
        # Where little is smoothed, the slightest move of a point upsets the weights.
        return design if self.criterion.is_smooth else self.reweighted(design, FINE_WEIGHTS)

    @property
    def has_kinks(self) -> bool:
        """G has them too, also where its weights are found by D."""
        return self.criterion.has_kinks or self.curve.criterion == "G"

    @property
    def is_plain(self) -> bool:
        """Whether it has one draw, and needs a regular M."""
        goal = self.criterion
        return len(self.draws) == 1 and not goal.worst_case and goal.reference is None

    def is_crowded(self, design: Weighted) -> bool:
        """Whether wide ranges have spread it almost evenly along one factor.

        Its places then hardly matter, and Newton's method creeps where new candidates do not.
        """
        return len(self.draws) > 1 and len(self.mesh.axes) == 1 and len(design.weights) > CROWDED

    # A goal that is a worst case has only some of its cases listed. Subclasses search the others.

    def listed_loss(self, design: Weighted) -> float:
        """Return the loss without any smoothing, in the cases that are listed."""
        return self.criterion.exact.loss(self.factors(design.candidates), design.weights)

    def true_loss(self, design: Weighted) -> float:
        return self.listed_loss(design)

    def is_sure_of_the_loss(self, design: Weighted) -> bool:
        """Whether the search for the design's worst case came to its end."""
        return True

    def harder(self, design: Weighted) -> "Problem":
        """Return the problem with the cases that are worst for this design listed too."""
        return self

    @property
    def search_doubt(self) -> float:
        """The share by which the search for those cases may have put a loss off."""
        return 0.0

    def proof(self, design: Weighted) -> GoalEvaluation | None:
        """Return the design's own sensitivity, or None if it cannot estimate what is wanted."""
        evaluation = self.evaluate(design)
        if evaluation is None or not self.criterion.has_kinks:
            return evaluation and evaluation.as_proof(evaluation.loss)
        loss = self.true_loss(design)
        return None if loss == np.inf else evaluation.as_proof(loss)

    def with_smoothing(self, smoothing: Smoothing) -> Self:
        other = copy(self)
        other.criterion = replace(self.criterion, smoothing=smoothing)
        return other

    def with_ridge(self, ridge: float, sharpness: float) -> Self:
        """Keep the multipliers, and give even a goal that needs none a ridge."""
        other = self.with_smoothing(
            self.criterion.smoothing._replace(ridge=ridge, sharpness=sharpness)
        )
        other.criterion = replace(other.criterion, reference=self.reference)
        return other

    def for_runs(self, fixed: Fixed, optimum: Weighted) -> "Problem":
        """Return the problem for whole runs, whose minimum shares are those of `fixed`.

        The `optimum` among all weights may guide their search.
        """
        other = copy(self)
        other.curve = replace(self.curve, fixed=fixed)
        shift = self.criterion.shift + np.log(self.curve.fixed.free_share / fixed.free_share)
        other.criterion = replace(self.criterion, fixed=other._fixed_rows(), shift=shift)
        return other

    @cached_property
    def spread_design(self) -> Weighted:
        """Equal weights all over the region, on enough places to estimate every parameter."""
        counts = [multiple * self.curve.p + 2 for multiple in SPREAD_PLACES]
        for x in [*map(self.mesh.spread, counts), self.mesh.places]:
            design = Weighted(x, np.full(len(x), 1 / len(x)))
            if is_regular(self._root_of(design)):
                return design
        raise DesignError(
            "For some values within the ranges of the guesses, no design can estimate all the "
            "parameters. Narrow those ranges."
        )

    @cached_property
    def reference(self) -> FloatArray:
        """The root of that design's M. It is the scale on which another's M is called singular."""
        return self._root_of(self.spread_design)

    def __getstate__(self) -> dict[str, Any]:
        """The table is large, and is made again sooner than it is sent to another process."""
        return {name: value for name, value in vars(self).items() if name != "_table"}

    def __copy__(self) -> Self:
        other = object.__new__(type(self))
        vars(other).update(vars(self))
        return other

    @cached_property
    def _table(self) -> list[FloatArray] | None:
        if len(self.mesh.places) * len(self.draws) * self.curve.p > MOST_IN_TABLE:
            return None
        return [self.factors(part) for part in self._parts(self.mesh.places)]

    def _goal(self, prior: FloatArray) -> Goal:
        curve = self.curve
        shift = np.full(len(prior), -np.log(curve.fixed.free_share))
        goal = Goal(prior, shift=shift, fixed=self._fixed_rows(), worst_case=curve.worst_case)
        if curve.criterion == "I":
            return replace(goal, measure=measures.Trace, targets=self._predictions())
        if curve.criterion in ("D", "G") and not curve.targets:
            in_basis = 0 if self.basis is None else 2 * log_diagonal(self.basis)
            return replace(goal, shift=shift + in_basis)
        targets = curve.target_rows(self.draws, self.basis)
        goal = replace(goal, targets=targets, reference=self.reference if curve.targets else None)
        if curve.criterion == "D":
            return self._with_independent_targets(goal, targets)
        has_eigenvalues = curve.criterion == "E" and targets.shape[1] > 1
        return replace(
            goal, measure=measures.LargestEigenvalue if has_eigenvalues else measures.Trace
        )

    def _with_independent_targets(self, goal: Goal, targets: FloatArray) -> Goal:
        """D is the same for any combinations of the targets. These keep V far from singular."""
        errors = targets @ triangular_inverse(self.reference)
        factor = triangular_root(transposed(errors))
        distances = np.abs(np.diagonal(factor, axis1=1, axis2=2)) / np.linalg.norm(errors, axis=2)
        for target in np.flatnonzero((distances < DEPENDENT).any(axis=0))[:1]:
            earlier = words.listed(quoted(x.text) for x in self.curve.targets[:target])
            raise DesignError(
                f"The target {quoted(self.curve.targets[target].text)} follows from {earlier}, so "
                "the criterion D would be the same for all designs. Leave it out, or use A."
            )
        independent = transposed(triangular_inverse(factor)) @ targets
        return replace(goal, targets=independent, shift=goal.shift + 2 * log_diagonal(factor))

    def _predictions(self) -> FloatArray:
        """Return the root of criterion I's L: see `prediction.py`."""
        assert self.mesh.mean_rule is not None
        x, shares, _ = self.mesh.mean_rule
        roots = []
        for part, part_shares in zip(self._parts(x), self._parts(shares), strict=True):
            _, slopes = self.curve.evaluate(part, self.draws, self.basis, mean=True)
            roots.append(triangular_root(slopes * np.sqrt(part_shares)[:, None]))
        return triangular_root(*roots)

    def _fixed_rows(self) -> FloatArray | None:
        if not (self.curve.fixed or self.curve.pins):
            return None
        return triangular_root(self.curve.fixed_rows(self.draws, self.basis))

    def _root_of(self, design: Weighted) -> FloatArray:
        rows = self.factors(design.candidates)[:, :, 0] * np.sqrt(design.weights)[:, None]
        return triangular_root(rows, self.curve.fixed_rows(self.draws, self.basis))

    def _parts(self, values: FloatArray) -> list[FloatArray]:
        size = max(1, min(IN_CACHE // self.curve.p, BATCH) // len(self.draws))
        return [values[start : start + size] for start in range(0, max(len(values), 1), size)]
