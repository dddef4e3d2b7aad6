"""The equivalence theorem for any model: information in, optimal weights and a certificate out.

A candidate is whatever a design gives weight to, and a draw is one value of the unknown parameters.
Information comes as `factors[draw, candidate, row, parameter]`: the matrix of one candidate at one
draw is FᵀF for its rows F. Factors keep the digits that forming the matrices would lose.
"""
