# pilot_runtime.py in base R. A definition holds no empty line.

# A rule of thumb: the best bandwidth for the weight f, if m were a polynomial and sigma constant.
# The polynomial is fitted by least squares, with two degrees more than the bias needs derivatives. Where
# the bias depends on f, that is taken as normal.
bandwidth <- function(x, y) {
  x <- .numbers(x, "x")
  y <- .numbers(y, "y")
  degree <- PILOT$derivatives + 2
  if (length(x) != NROW(x) || length(y) != NROW(y) || length(x) != length(y) || !all(is.finite(c(x, y)))) {
    .fail("x and y must be columns of finite numbers, of one length")
  }
  if (length(unique(x)) < degree + 2) {
    .fail("the rule fits a polynomial of degree ", degree, "; it needs ", degree + 2, " distinct x")
  }
  z <- (x - mean(x)) / stats::sd(x)
  y <- y - mean(y)
  powers <- outer(z, 0:degree, `^`)
  fit <- qr.coef(qr(powers, LAPACK = TRUE), y)
  noise <- sum((y - powers %*% fit)^2) / (length(z) - degree - 1)
  if (noise <= 1e-24 * mean(y^2)) .fail("y is a polynomial in x, with no noise, so there is no best bandwidth")
  slopes <- lapply(seq_len(degree - 2), function(k) {
    j <- k:degree
    drop(powers[, j - k + 1] %*% (fit[j + 1] * factorial(j) / factorial(j - k)))
  })
  shape <- do.call(PILOT$bias, c(list(z), slopes))
  BANDWIDTH_CONSTANT * stats::sd(x) * (sum(shape^2) / (noise * diff(range(z))))^BANDWIDTH_EXPONENT
}
