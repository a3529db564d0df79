# lattice_runtime.py in base R. A definition holds no empty line.

# P(T <= x): the series midway between the last value up to x and the next. It can leave [0, 1].
cdf <- function(x, n, ...) {
  values <- .values(list(...), x = x, n = .size(n))
  y <- lapply(FORMULAS[c("centre", "scale", "span", "offset")], .call, values)
  steps <- (y$centre - y$offset + y$scale * values[["x"]]) / y$span
  count <- floor(steps + 1e-7 + 1e-15 * (abs(y$centre) + abs(y$offset)) / y$span)
  x <- .bounded((y$offset - y$centre + y$span * (count + 0.5)) / y$scale)
  stats::pnorm(x) + stats::dnorm(x) * .total("cdf", x, values)
}
