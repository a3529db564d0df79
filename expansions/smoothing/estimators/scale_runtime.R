# scale_runtime.py in base R. A definition holds no empty line.

# The bandwidth that would be best if the data were normal.
bandwidth <- function(data) {
  values <- .numbers(if (is.data.frame(data) && length(data) == 1) data[[1]] else data, "data")
  if (length(values) != NROW(values) || !all(is.finite(values)) || length(unique(values)) < 2) {
    .fail("the data must be one column of finite numbers, of which at least 2 differ")
  }
  BANDWIDTH_CONSTANT * stats::sd(values) * length(values)^BANDWIDTH_EXPONENT
}
