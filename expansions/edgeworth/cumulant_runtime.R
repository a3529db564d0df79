# cumulant_runtime.py in base R. A definition holds no empty line.

# The centre in T = (Y - centre)/scale.
centre <- function(n, ...) .call(FORMULAS[["centre"]], .values(list(...), n = .size(n)))

# The scale in T = (Y - centre)/scale.
scale <- function(n, ...) {
  has_data <- missing(n) || length(dim(n)) == 2 || any(c("center", "scale") %in% names(list(...)))
  if (has_data && !.has_moments(list(...))) {
    return(.pass_on(base::scale, "n"))
  }
  .call(FORMULAS[["scale"]], .values(list(...), n = .size(n)))
}
