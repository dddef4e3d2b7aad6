"""A goal: what a regression design should estimate well, and how that is measured.

A run has the information g gᵀ, so its factor is the single row g. K has a row for each target, and
the targets' covariance is V = K M⁻ Kᵀ. A goal measures V at each draw, and takes the mean or the
worst of those. Its evaluation of a design holds the loss, the sensitivity, and a floor for the loss
of every other design. docs/mathematics.md derives that floor.

Many optima lie where the loss is not smooth: M is singular, or two eigenvalues or two draws tie.
The solver then works on a smoothed loss, and corrects it between its rounds. That is the proximal
method of multipliers (Rockafellar, 1976), and the multipliers end as the optimum's certificate.
"""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from designlab.core.arrays import FloatArray, IntArray
from designlab.equivalence.algebra import (
    eigh,
    log_diagonal,
    mean_products,
    squares,
    svd,
    times,
    transposed,
    triangular_inverse,
    triangular_root,
)
from designlab.equivalence.criteria import Evaluation, Objective, is_regular
from designlab.equivalence.measures import TINY, Determinant, Measure, highest, shifting

# These three are in coordinates in which the goal's reference design has M = I.
NO_INFORMATION = 1e-9  # a root of M that is this small beside the largest counts as 0
VANISHED = 1e-100  # and so does this one in any case, since its variance would overflow
# A target counts as estimable if no more of it lies outside the span of M. A design for one target
# needs exact places, and this lets them be typed to five digits.
ESTIMABLE = 1e-4

MOST_PULL = 3e-3  # of a target's variance under the reference design
LARGEST_GAP = 200  # between a loss and a floor. Such a design is worthless, and must not overflow
LEAST_FREE_PART = 1e-9  # of a ratio. Free runs that tell nothing would make it 0


class Smoothing(NamedTuple):
    """How far a loss is smoothed, and the multipliers around which. The default is exact."""

    ridge: float = 0.0  # the share of the reference design's M that is added to M
    sharpness: float = 0.0  # see measures.py
    solution: FloatArray | None = None  # the H with M H = Kᵀ, in the reference's coordinates
    mixture: FloatArray | None = None  # of a measure with kinks
    sizes: FloatArray | None = None  # of that measure, against which its sharpness counts
    least_favourable: FloatArray | None = None  # the prior that stands for the worst case

    @property
    def has_multipliers(self) -> bool:
        return any(x is not None for x in (self.solution, self.mixture, self.least_favourable))

    def settled(self) -> "Smoothing":
        """Return the multipliers alone. They then choose among the sensitivities at a kink."""
        return self._replace(ridge=0.0, sharpness=0.0)

    def biases(self, later: "Smoothing") -> FloatArray:
        """Return how far the ridge and the kinks' rounding put the loss off, as its multipliers'
        change to the later ones shows."""

        def change(name: str) -> float:
            old = getattr(self, name)
            new = getattr(later, name)
            return 0.0 if old is None else float(np.abs(new - old).max() / np.abs(new).max())

        at_kinks = max(change("mixture"), change("least_favourable"))
        return np.array([self.ridge * change("solution"), at_kinks / self.sharpness])

    def for_draws(self, nearest: IntArray) -> "Smoothing":
        """Give each new draw the multipliers of an old one. Of those that share one, the first
        takes its probability in the worst case."""
        names = [x for x in ("solution", "mixture", "sizes") if getattr(self, x) is not None]
        moved = self._replace(**{name: getattr(self, name)[nearest] for name in names})
        if self.least_favourable is None:
            return moved
        old, first = np.unique(nearest, return_index=True)
        prior = np.zeros(len(nearest))
        prior[first] = self.least_favourable[old]
        return moved._replace(least_favourable=prior / prior.sum())


EXACT = Smoothing()


@dataclass(frozen=True, eq=False)
class GoalEvaluation(Evaluation):
    """What a goal makes of one design. No design has a loss below `floor` − log(highest m).

    Here m(x) is `fixed_part` + Σ shares · |g · kernel|². For a smooth goal it is the ratio itself,
    and the floor is the loss.
    """

    weights: FloatArray
    losses: FloatArray  # at each draw
    constant: float  # in every ratio, so that the design's own ratios average 1
    fixed_part: float
    floor: float
    solution: FloatArray | None  # H. It is None for D with no targets, which needs none
    measure: Measure | None
    missed: float  # the share of a target that lies outside the span of M

    def ratio_by_draw(self, factors: FloatArray) -> FloatArray:
        return squares(times(factors[:, :, 0], self.kernel))

    def ratio(self, factors: FloatArray) -> FloatArray:
        return np.asarray(self.constant + self.shares @ self.ratio_by_draw(factors))

    def as_proof(self, loss: float) -> "GoalEvaluation":
        """Scale it so that a design with this true loss is 1 / highest ratio efficient or more."""
        return replace(self, constant=self.fixed_part).for_loss(loss)

    def for_loss(self, loss: float) -> "GoalEvaluation":
        """A proof's floor holds for every design, so it can be scaled to another's loss."""
        factor = float(np.exp(min(loss - self.floor, LARGEST_GAP)))
        kernel = self.kernel * np.sqrt(factor)
        return replace(self, loss=loss, floor=loss, kernel=kernel, constant=self.constant * factor)

    def over_bound(self, ratios: FloatArray) -> FloatArray:
        """Turn a proof's ratios into the sensitivity over its bound.

        The two differ only beside fixed rows. The bound is then the mean over the free part.
        """
        return np.asarray(1 + (ratios - 1) / max(1 - self.fixed_part, LEAST_FREE_PART))


class Inverse(NamedTuple):
    """The inverse of M as far as the targets need it."""

    whitening: FloatArray  # W, such that W Wᵀ is a generalized inverse of M
    errors: FloatArray  # their rows have the products V
    solution: FloatArray  # H
    reached: FloatArray  # K H, which is V unless there is a ridge
    missed: FloatArray  # [draw, target]


@dataclass(frozen=True, eq=False)
class Goal(Objective):
    """The loss is the logarithm of the measure. With several draws, D takes the mean of that
    logarithm (Chaloner and Larntz, 1989), and the others the logarithm of the mean."""

    measure: type[Measure] = Determinant
    targets: FloatArray | None = None  # K[draw, target, parameter]. None is D for all parameters
    shift: FloatArray | float = 0.0  # is added to the loss at each draw
    fixed: FloatArray | None = None  # rows[draw, row, parameter] of information that M always has
    reference: FloatArray | None = None  # the root of a regular design's M, if M may be singular
    worst_case: bool = False
    smoothing: Smoothing = EXACT

    @property
    def has_kinks(self) -> bool:
        return self.worst_case or self.measure.has_kinks

    @property
    def is_smooth(self) -> bool:
        return not self.has_kinks and self.reference is None

    @property
    def exact(self) -> "Goal":
        return replace(self, smoothing=EXACT)

    def smoothing_at(self, at: GoalEvaluation, ridge: float, sharpness: float) -> Smoothing:
        """Return the smoothing for the next round, with the multipliers of this evaluation."""
        smoothing = Smoothing(sharpness=sharpness)
        if self.reference is not None and self.targets is not None and at.solution is not None:
            solution = self.reference @ at.solution
            # The H of a poor design can be so long that its pull would make V negative.
            targets = self.targets @ triangular_inverse(self.reference)
            pulls = ridge * squares(transposed(solution)) / np.maximum(squares(targets), TINY)
            shrinking = np.sqrt(MOST_PULL / np.maximum(pulls, MOST_PULL))
            smoothing = smoothing._replace(ridge=ridge, solution=solution * shrinking[:, None])
        if at.measure and at.measure.has_kinks:
            smoothing = smoothing._replace(mixture=at.measure.mixture, sizes=np.exp(at.measure.log))
        if self.worst_case:
            smoothing = smoothing._replace(least_favourable=at.shares)
        return smoothing

    def evaluate(self, factors: FloatArray, weights: FloatArray) -> GoalEvaluation | None:
        rows = _weighted_rows(factors, weights)
        root = self._root(rows)
        if self.reference is None and not is_regular(root):
            return None
        if self.targets is None:
            return self._for_all_parameters(root, rows, weights) if is_regular(root) else None
        inverse = self._inverse(root, self.targets)
        if not inverse.missed.max() <= ESTIMABLE:
            return None

        _, sharpness, _, mixture, sizes, _ = self.smoothing
        sharpnesses = sharpness / (np.ones(len(root)) if sizes is None else sizes)
        measure = self.measure(inverse.errors, mixture, sharpnesses)
        kernel = inverse.solution @ transposed(measure.root)
        losses = measure.log + self.shift
        loss, shares, floor = self._over_draws(losses)
        if self.smoothing.ridge or self.measure.has_kinks:
            reached = measure.root @ inverse.reached @ transposed(measure.root)
            floor += 2 * float(shares @ measure.log_mean(reached))
        return GoalEvaluation(
            loss,
            inverse.whitening,
            kernel,
            shares,
            weights,
            losses,
            *self._constants(rows, kernel, shares),
            floor=floor,
            solution=inverse.solution,
            measure=measure,
            missed=float(inverse.missed.max()),
        )

    def variances(self, factors: FloatArray, weights: FloatArray) -> FloatArray:
        """Return V's diagonal at each draw, which is infinite for what cannot be estimated."""
        assert self.targets is not None and self.reference is not None
        inverse = self._inverse(self._root(_weighted_rows(factors, weights)), self.targets)
        variances = squares(inverse.errors) * np.exp(self.shift)
        return np.where(inverse.missed <= ESTIMABLE, variances, np.inf)

    def curvature(self, evaluation: Evaluation, factors: FloatArray) -> FloatArray:
        assert isinstance(evaluation, GoalEvaluation)
        rows = factors[:, :, 0]
        shares = evaluation.shares
        images = times(rows, evaluation.kernel)
        curvature = mean_products(times(rows, evaluation.whitening), images, shares)
        if evaluation.measure and evaluation.solution is not None:
            own = evaluation.measure.curvature(rows @ evaluation.solution, shares)
            curvature = 2 * curvature + own
        slopes = squares(images)
        if self.worst_case:
            sharpness = np.array([self.smoothing.sharpness])
            curvature += shifting(slopes.T[None], shares[None] > 0, sharpness)
        return _with_any_sum(curvature, evaluation.constant + shares @ slopes, evaluation.weights)

    def _root(self, rows: FloatArray) -> FloatArray:
        blocks = [rows] if self.fixed is None else [rows, self.fixed]
        if self.smoothing.ridge and self.reference is not None:
            blocks.append(np.sqrt(self.smoothing.ridge) * self.reference)
        return triangular_root(*blocks)

    def _for_all_parameters(
        self, root: FloatArray, rows: FloatArray, weights: FloatArray
    ) -> GoalEvaluation:
        """D needs only R itself, and so keeps its digits however badly M is conditioned."""
        whitening = triangular_inverse(root)
        kernel = whitening / np.sqrt(root.shape[1])
        losses = self.shift - 2 * log_diagonal(root)
        loss, shares, floor = self._over_draws(losses)
        constants = self._constants(rows, kernel, shares)
        return GoalEvaluation(
            loss, whitening, kernel, shares, weights, losses, *constants, floor, None, None, 0.0
        )

    def _inverse(self, root: FloatArray, targets: FloatArray) -> Inverse:
        if self.reference is not None and not self.smoothing.ridge:
            return _generalized_inverse(root, targets, self.reference, self.smoothing.solution)
        whitening = triangular_inverse(root)
        ridge = self.smoothing.ridge
        earlier = self.smoothing.solution
        if earlier is None or self.reference is None:
            errors = targets @ whitening
            solution = whitening @ transposed(errors)
        else:  # the ridge pulls towards the earlier H, which undoes its bias once H has converged
            errors = (targets + ridge * transposed(earlier) @ self.reference) @ whitening
            solution = whitening @ transposed(errors)
            errors = _root_of(errors @ transposed(errors) - ridge * transposed(earlier) @ earlier)
        return Inverse(whitening, errors, solution, targets @ solution, np.zeros((1, 1)))

    def _over_draws(self, losses: FloatArray) -> tuple[float, FloatArray, float]:
        """Return the loss, each draw's share in it, and the loss under just those shares."""
        if self.worst_case:
            prior = self.smoothing.least_favourable
            sharpness = np.array([self.smoothing.sharpness])
            worst, shares = highest(losses[None], None if prior is None else prior[None], sharpness)
            return float(worst[0]), shares[0], float(shares[0] @ losses)
        if self.measure is Determinant:
            loss = float(self.prior @ losses)
            return loss, self.prior, loss
        parts = self.prior * np.exp(losses - losses.max())
        loss = float(losses.max() + np.log(parts.sum()))
        return loss, parts / parts.sum(), loss

    def _constants(
        self, rows: FloatArray, kernel: FloatArray, shares: FloatArray
    ) -> tuple[float, float]:
        """Return what the design's own ratios lack of a mean of 1, and the fixed rows' ratio."""

        def total(of_rows: FloatArray) -> float:
            return float(shares @ squares(of_rows @ kernel).sum(axis=1))

        fixed_part = 0.0 if self.fixed is None else total(self.fixed)
        return (fixed_part if self.is_smooth else 1 - total(rows)), fixed_part


def _weighted_rows(factors: FloatArray, weights: FloatArray) -> FloatArray:
    used = np.flatnonzero(weights)
    columns = np.take(transposed(factors[:, :, 0]), used, axis=2)
    return transposed(columns * np.sqrt(weights[used]))


def _generalized_inverse(
    root: FloatArray, targets: FloatArray, reference: FloatArray, earlier: FloatArray | None
) -> Inverse:
    """Where M is singular, H is free along its null space. There it follows the `earlier` one.

    With 0 there it would be the Moore–Penrose solution, whose sensitivity often passes the bound
    even at an optimum.
    """
    from_reference = triangular_inverse(reference)
    lengths, axes = svd(root @ from_reference)
    is_null = (lengths <= np.maximum(NO_INFORMATION * lengths[:, :1], VANISHED))[:, None]
    basis = from_reference @ transposed(axes)
    whitening = basis / np.where(is_null, np.inf, lengths[:, None])
    along = targets @ basis
    missed = np.sqrt(squares(along * is_null) / np.maximum(squares(along), TINY))
    errors = targets @ whitening
    solution = whitening @ transposed(errors)
    if earlier is not None:
        solution = solution + (basis * is_null) @ axes @ earlier
    return Inverse(whitening, errors, solution, errors @ transposed(errors), missed)


def _root_of(V: FloatArray) -> FloatArray:
    """Return rows with the products V. Targets in very different units keep their digits."""
    scales = np.sqrt(np.maximum(np.diagonal(V, axis1=1, axis2=2), TINY))[:, :, None]
    if V.shape[1] == 1:
        return np.asarray(scales)
    # On the way to an optimum, the ridge's pull may leave V short of positive definite.
    correlations = V / np.maximum(scales * transposed(scales), np.abs(V))
    values, axes = eigh(correlations)
    return np.asarray(scales * axes * np.sqrt(np.maximum(values, np.finfo(float).eps))[:, None])


def _with_any_sum(curvature: FloatArray, ratios: FloatArray, weights: FloatArray) -> FloatArray:
    """Turn it into the curvature of loss(w / Σw) − log Σw, which Newton's method needs.

    Without fixed rows or smoothing, that is the loss itself.
    """
    towards_design = curvature[:, : len(weights)] @ weights
    of_design = towards_design[: len(weights)] @ weights
    centred = curvature - towards_design - towards_design[:, None] + of_design
    return np.asarray(centred + np.outer(ratios, ratios))
