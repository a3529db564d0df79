# runtime.py in base R. A definition holds no empty line.

# The bandwidth that would be best if the data were normal.
bandwidth <- function(data) {
  values <- .observations(data)
  rate <- -1 / (2 * ESTIMATOR$kernel$order + 1)
  ESTIMATOR$normal_scale * stats::sd(values) * length(values)^rate
}

# The estimate at x, by direct sums. It is 0 so far from the data that the kernel estimates underflow.
density <- function(data, x, h = NULL, ...) {
  if (is.null(h) && (missing(data) || missing(x))) {
    return(.pass_on(stats::density, c("data", "x")))
  }
  if (...length()) .fail("density takes only data, x and the bandwidth h; R's own is stats::density")
  values <- .observations(data)
  x <- .numbers(x, "x")
  h <- if (is.null(h)) bandwidth(values) else .numbers(h, "h")
  if (length(h) != 1 || !all(is.finite(c(h, x))) || h <= 0) {
    .fail("the bandwidth must be one positive number, and it and x must be finite")
  }
  sums <- lapply(ESTIMATOR$estimate$sums, function(kernel) {
    vapply(x, function(point) mean(kernel$shape((point - values) / (kernel$scale * h))), 0) / kernel$scale
  })
  result <- suppressWarnings(do.call(ESTIMATOR$estimate$formula, c(as.double(length(values)), sums))) / h
  structure(replace(result, !is.finite(result), 0), dim = dim(x))
}

.observations <- function(data) {
  values <- .numbers(if (is.data.frame(data) && length(data) == 1) data[[1]] else data, "data")
  if (length(values) != NROW(values) || length(values) < 2 || !all(is.finite(values))) {
    .fail("the data must be one column of at least 2 finite numbers")
  }
  as.vector(values)
}
