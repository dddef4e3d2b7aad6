"""Where to look in the region, so that no peak is missed. Start at `preparation`.

A region of several factors is searched in three steps.

1. Lines are laid along each factor, through places all over the region. They also pass through the
   places where the formula may have a narrow feature, which is where the arguments of its
   functions, its divisors and its sums are smallest.
2. A factor gets more values wherever g strays from a straight line between two of them, or a
   curved constraint does. The lattice has all their combinations. Its nodes just outside a
   constraint are moved onto the region's faces, edges and corners.
3. Newton's method climbs from each summit of the lattice, from the highest place of each part of a
   face, and from other high nodes, also along the constraints.
"""
