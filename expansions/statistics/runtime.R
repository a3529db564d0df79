# runtime.py in base R. A definition holds no empty line.

# The data's values (divisor n) of the symbols in MOMENTS, as a list. Give one column for each of VARIABLES,
# in order or by name, or a data frame of them. A matrix holds a sample in each column, or with axis = 1 in
# each row. Any other of the SYMBOLS that is given by name is returned too; one that stands inside a mean
# must be given.
moments <- function(..., axis = 0) {
  if (length(axis) != 1 || !axis %in% -1:1) .fail("axis must be 0, for samples in columns, or 1, for rows")
  given <- list(...)
  if ("na.rm" %in% setdiff(names(given), VARIABLES)) .fail("moments drops no rows; use na.omit(data) first")
  others <- setdiff(SYMBOLS, c(names(MOMENTS), VARIABLES))
  is_constant <- seq_along(given) %in% which(.symbols(names(given)) %in% others)
  constants <- stats::setNames(given[is_constant], .symbols(names(given)[is_constant]))
  columns <- lapply(.columns(given[!is_constant]), function(column) {
    if (is.matrix(column) && axis != 0) t(column) else as.matrix(column)
  })
  data <- .data(lapply(SAMPLES, .quantities, columns, constants))
  c(lapply(MOMENTS, function(entry) data[[entry[[1]]]](entry[[2]])), constants)
}

# The statistic at these moments. One that holds n takes `n`, or `sample_size`, or else its limit.
estimate <- function(..., n = NULL) {
  values <- .values(list(...))
  if (is.null(n)) n <- values[["sample_size"]]
  if (is.null(n) || is.null(FORMULAS[["at_n"]])) {
    return(.call(FORMULAS[["estimate"]], values))
  }
  .call(FORMULAS[["at_n"]], .values(list(...), n = .size(n)))
}

# s^2, the limit of n times the statistic's variance.
asymptotic_variance <- function(...) .call(FORMULAS[["variance"]], .values(list(...)))

# One column for each of VARIABLES: by name, then by name in another case, and the rest in order.
.columns <- function(given) {
  is_table <- length(given) == 1 && is.list(given[[1]])
  if (is_table) given <- as.list(given[[1]])
  places <- match(VARIABLES, names(given))
  others <- replace(tolower(names(given)), places[!is.na(places)], NA)
  alike <- match(tolower(VARIABLES), others)
  places <- ifelse(is.na(places) & !duplicated(alike), alike, places)
  if (length(given) != length(VARIABLES) && (!is_table || anyNA(places))) {
    .fail("give one column for each of ", toString(VARIABLES), "; found ", length(given))
  }
  if (anyNA(places)) places[is.na(places)] <- setdiff(seq_along(given), places)
  stats::setNames(Map(.numbers, given[places], paste("the column for", VARIABLES)), VARIABLES)
}

# The functions of one sample's columns that are averaged, each as a matrix.
.quantities <- function(sample, columns, constants) {
  name <- sample[["unspecified"]]
  if (!is.null(name)) .fail(name, " has no formula, so data give no moments; generate again with one")
  columns <- unname(columns[sample[["variables"]]])
  shape <- dim(columns[[1]])
  if (length(unique(lapply(columns, dim))) > 1 || shape[1] < 2) {
    .fail(
      "the columns for ", toString(sample[["variables"]]), " must have one shape, with at least 2 ",
      "observations; found ", toString(vapply(columns, nrow, 0))
    )
  }
  absent <- setdiff(sample[["constants"]], names(constants)[lengths(constants) == 1])
  if (length(absent)) .fail("the moments depend on ", toString(absent), "; give each by name, as one number")
  constants <- Map(.numbers, constants[sample[["constants"]]], sample[["constants"]])
  arguments <- c(lapply(columns, as.vector), unname(constants))
  quantities <- suppressWarnings(do.call(sample[["quantities"]], arguments))
  if (!all(vapply(quantities, function(quantity) all(is.finite(quantity)), NA))) {
    gaps <- sample[["variables"]][!vapply(columns, function(column) all(is.finite(column)), NA)]
    if (length(gaps)) .fail(gaps[1], " has a value that is missing or infinite; leave out such rows first")
    .fail("the data have a value that is outside a function's domain, or that overflows")
  }
  lapply(quantities, matrix, shape[1], shape[2])
}
