"""Linear algebra on one small matrix for each draw. The draws are always the first axis."""

from functools import cache, partial

import numpy as np

from designlab.core.arrays import FloatArray, IntArray

BATCH = 2_000_000  # numbers held at once
# LAPACK takes a few microseconds for each matrix. For so many small ones, whole arrays are faster.
MANY_DRAWS = 50
FEW_COLUMNS = 4


def transposed(matrices: FloatArray) -> FloatArray:
    return matrices.swapaxes(-1, -2)


def squares(rows: FloatArray) -> FloatArray:
    """Return the squared length of each row."""
    return np.asarray(np.einsum("...i,...i->...", rows, rows))


def quadratic_forms(rows: FloatArray, matrix: FloatArray) -> FloatArray:
    """Return rᵀ · matrix · r for each row."""
    return np.asarray(np.einsum("...i,...i->...", rows @ matrix, rows))


@cache
def pairs(count: int) -> tuple[IntArray, IntArray]:
    """Return every i < j below the count, which NumPy is slow to list."""
    first, second = np.triu_indices(count, 1)
    return first, second


def times(rows: FloatArray, matrices: FloatArray) -> FloatArray:
    """Return rows @ matrices, with each column's entries together in memory, which is faster."""
    return transposed(transposed(matrices) @ transposed(rows))


def log_diagonal(root: FloatArray) -> FloatArray:
    """Return the mean logarithm of each diagonal, which is log det R over R's size."""
    return np.asarray(np.log(np.abs(np.diagonal(root, axis1=1, axis2=2))).mean(axis=1))


def triangular_root(*blocks: FloatArray) -> FloatArray:
    """Return the triangular R for which RᵀR is the sum of r rᵀ over the rows of all blocks."""
    rows = blocks[0] if len(blocks) == 1 else np.concatenate(blocks, axis=1)
    draws, count, p = rows.shape
    if count < p:
        rows = np.concatenate([rows, np.zeros((draws, p - count, p))], axis=1)
    if draws >= MANY_DRAWS and p <= FEW_COLUMNS:
        return _gram_schmidt(rows)
    return np.asarray(np.linalg.qr(rows, mode="r"))


def triangular_inverse(root: FloatArray) -> FloatArray:
    draws, p, _ = root.shape
    if draws < MANY_DRAWS or p > FEW_COLUMNS:
        return np.asarray(np.linalg.inv(root))
    inverse = np.zeros_like(root)
    for i in reversed(range(p)):
        later = np.einsum("dj,djk->dk", root[:, i, i + 1 :], inverse[:, i + 1 :])
        inverse[:, i] = (np.eye(p)[i] - later) / root[:, i, i, None]
    return inverse


def eigh(matrices: FloatArray) -> tuple[FloatArray, FloatArray]:
    """As NumPy's, whose method can fail on the nearly equal values that a symmetry gives."""
    try:
        return np.linalg.eigh(matrices)
    except np.linalg.LinAlgError:
        from scipy import linalg

        by_qr = partial(linalg.eigh, driver="ev")
        values, vectors = np.vectorize(by_qr, signature="(n,n)->(n),(n,n)")(matrices)
        return values, vectors


def svd(matrices: FloatArray) -> tuple[FloatArray, FloatArray]:
    """Return the singular values and the right vectors, with the same care as `eigh`."""
    try:
        _, values, vectors = np.linalg.svd(matrices, full_matrices=False)
    except np.linalg.LinAlgError:
        from scipy import linalg

        by_qr = partial(linalg.svd, full_matrices=False, lapack_driver="gesvd")
        _, values, vectors = np.vectorize(by_qr, signature="(m,n)->(m,k),(k),(k,n)")(matrices)
    return values, vectors


def mean_products(left: FloatArray, right: FloatArray, shares: FloatArray) -> FloatArray:
    """Return Σ share · (l_x · l_y)(r_x · r_y) over the draws, for every two candidates x and y."""
    used = np.flatnonzero(shares)
    count = left.shape[1]
    columns = left.shape[2] * right.shape[2]
    total = np.zeros((count, count))
    if len(used) == 1 or columns > count:
        for draw in used:
            total += shares[draw] * (left[draw] @ left[draw].T) * (right[draw] @ right[draw].T)
        return total
    # With many draws of few parameters, one large product is faster than many small ones.
    for part in np.array_split(used, 1 + len(used) * count * columns // BATCH):
        first = left[part].transpose(1, 2, 0) * np.sqrt(shares[part])
        second = np.ascontiguousarray(right[part].transpose(1, 2, 0))
        outer = (first[:, :, None] * second[:, None]).reshape(count, -1)
        total += outer @ outer.T
    return total


def onto_simplex(values: FloatArray) -> FloatArray:
    """Return the nearest shares that are not negative and sum to 1, along the last axis."""
    values = values - values.max(axis=-1, keepdims=True)
    falling = -np.sort(-values, axis=-1)
    counts = np.arange(1, values.shape[-1] + 1)
    level = ((falling.cumsum(axis=-1) - 1) / counts).max(axis=-1, keepdims=True)
    return np.asarray(np.maximum(values - level, 0))


def _gram_schmidt(rows: FloatArray) -> FloatArray:
    """The modified method, whose R is as accurate as Householder's (Björck, 1967)."""
    draws, _, p = rows.shape
    columns = [rows[:, :, j] for j in range(p)]
    root = np.zeros((draws, p, p))
    for i in range(p):
        root[:, i, i] = np.sqrt(squares(columns[i]))
        direction = columns[i] / np.maximum(root[:, i, i, None], np.finfo(float).tiny)
        for j in range(i + 1, p):
            root[:, i, j] = np.einsum("dx,dx->d", direction, columns[j])
            columns[j] = columns[j] - root[:, i, j, None] * direction
    return root
