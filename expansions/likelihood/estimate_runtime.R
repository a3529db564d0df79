# estimate_runtime.py in base R. A definition holds no empty line.

# The function of the parameters, at these values.
estimate <- function(...) .call(FORMULAS[["estimate"]], .values(list(...)))

# s^2, the limit of n times the estimate's variance.
asymptotic_variance <- function(...) .call(FORMULAS[["asymptotic_variance"]], .values(list(...)))

# The first terms of the estimate's bias, from n observations.
bias <- function(n, ...) .call(FORMULAS[["bias"]], .values(list(...), n = .size(n)))

# The first terms of the estimate's variance, from n observations.
variance <- function(n, ...) .call(FORMULAS[["variance"]], .values(list(...), n = .size(n)))
