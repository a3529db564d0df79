# runtime.py in base R. A definition holds no empty line.

# The log density, or log probability, of each observation. Outside the support it is -Inf.
log_density <- function(.observation, ...) {
  needed <- list(density = names(formals(FORMULAS$log_density))[-1], support = names(formals(FORMULAS$support)))
  values <- .checked(.given(list(...)), unlist(needed))
  points <- .numbers(.observation, "the observation")
  found <- suppressWarnings(do.call(FORMULAS$log_density, c(list(points), values[needed$density])))
  ends <- do.call(FORMULAS$support, values[needed$support])
  found[which(points < ends[[1]] | points > ends[[2]] | FORMULAS$discrete & points %% 1 > 0 | logical(length(found)))] <- -Inf
  if (anyNA(found)) .fail("an observation is missing, or at an end of the support where the formula has no value")
  found
}

# The expected information in one observation: a matrix, or for several values an array of them.
information <- function(...) {
  entries <- do.call(rbind, lapply(FORMULAS$information, .result, .given(list(...))))
  found <- array(entries, c(length(PARAMETERS), length(PARAMETERS), ncol(entries)), list(PARAMETERS, PARAMETERS, NULL))
  if (ncol(entries) > 1) found else matrix(found, length(PARAMETERS), dimnames = dimnames(found)[1:2])
}

# The first term of the bias of each parameter's estimate, from n observations, as a list.
bias <- function(n, ...) {
  values <- c(.given(list(...)), list(n = .numbers(n, "n")))
  stats::setNames(lapply(FORMULAS$bias, .result, values), PARAMETERS)
}

# b in E(W) = df (1 + b/n), for the likelihood ratio test of the parameters named; by default, of all.
bartlett_factor <- function(...) {
  given <- list(...)
  is_tested <- vapply(given, is.character, NA)
  tested <- if (any(is_tested)) unlist(given[is_tested]) else PARAMETERS
  if (anyDuplicated(tested) || !all(tested %in% PARAMETERS)) {
    .fail("name each parameter that is tested once, from ", toString(PARAMETERS))
  }
  .result(FORMULAS$bartlett_factor[[paste(intersect(PARAMETERS, tested), collapse = "_and_")]], .given(given[!is_tested]))
}

# The symbols' values. Python needs an underscore after lambda; here it may be left off.
.given <- function(values) {
  labels <- if (is.null(names(values))) character(length(values)) else names(values)
  labels <- ifelse(sprintf("%s_", labels) %in% SYMBOLS & !labels %in% SYMBOLS, sprintf("%s_", labels), labels)
  if (!all(labels %in% SYMBOLS)) .fail("give each value by name, from ", toString(SYMBOLS))
  if (length(setdiff(lengths(values), 1)) > 1) .fail("the arguments must have one length, or the length 1")
  stats::setNames(Map(.numbers, values, labels), labels)
}

# In the place of a formula that could not be derived stands the reason.
.result <- function(formula, values) if (is.character(formula)) .fail(formula) else .call(formula, values)
