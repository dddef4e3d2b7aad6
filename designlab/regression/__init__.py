"""Regression in one factor or several: where to measure, to fit a typed formula.

With one factor, the method has these steps. `mesh` says what changes with several.

1. The derivatives come from the chain rule on the parsed formula. Each operation carries a bound of
   its rounding error, which passes into the certificate. Where doubles would lose too much, as when
   two rates are nearly equal, the curve is computed in double-doubles of 31 digits, in a basis in
   which its parameters are far from aliased. The figure then reads the curve from a table, and
   calls only the computed optimum optimal.
2. A grid closes in on the ends, on 0, and on the places where a sum in the formula is smallest in
   size. It is halved until g turns by little from place to place. Each peak of a sensitivity on it
   is then refined. This is a numerical search, and not a proof by interval arithmetic.
3. Column generation adds the peaks above the bound. Newton steps move the places and weights
   together, and neighbours are merged where that loses nothing.
4. A prior is integrated by Gauss–Legendre rules, in the logarithm where a range has one sign. Nodes
   are added until the sensitivity changes by less than 5e-8 for each parameter.
5. A worst case starts from a grid of the guesses, on which the span of g turns by little from node
   to node, with the optimum for each node. It then adds the values at which each design is worst.
6. For an exact design, Fedorov's exchange moves one run at a time among about 150 places, from the
   rounding and from 24 seeded shakes. All runs of its best designs then move together. For G and E,
   `runs/minimax.py` first chooses among those and further starts.
"""
