"""From a variance function to its transformations, its pivots and their intervals."""
