# runtime.py in base R. A definition holds no empty line.

# P(T <= x) for samples of size n. In the far tails the series can leave [0, 1].
cdf <- function(x, n, ...) {
  values <- .values(list(...), x = x, n = .size(n))
  x <- .bounded(values[["x"]])
  stats::pnorm(x) + stats::dnorm(x) * .total("cdf", x, values)
}

# The density of T for samples of size n. In the far tails the series can be negative.
pdf <- function(x, n, ...) {
  opens_device <- if (missing(x)) missing(n) else is.character(x) || is.null(x)
  if (opens_device && !.has_moments(list(...)) || "file" %in% setdiff(names(list(...)), SYMBOLS)) {
    return(.pass_on(grDevices::pdf, c("x", "n")))
  }
  values <- .values(list(...), x = x, n = .size(n))
  x <- .bounded(values[["x"]])
  stats::dnorm(x) * (1 + .total("pdf", x, values))
}

# The quantile of T for samples of size n. In the far tails the series can turn back.
quantile <- function(probability, n, ...) {
  given <- c(list(...), Filter(Negate(is.null), mget(.abbreviations(), environment())))
  has_data <- missing(probability) || length(probability) != 1 || "probs" %in% names(given)
  if (has_data && !.has_moments(given) && (missing(n) || is.numeric(n) && any(n < 1, na.rm = TRUE))) {
    return(.pass_on(stats::quantile, c("probability", "n")))
  }
  probability <- .numbers(probability, "probability")
  if (anyNA(probability) || any(probability < 0 | probability > 1)) {
    .fail("a probability must lie between 0 and 1")
  }
  values <- .values(given, x = stats::qnorm(probability), n = .size(n))
  values[["x"]] + .total("quantile", .bounded(values[["x"]]), values)
}

# The p_r(x) of P(T <= x) = Phi(x) + phi(x) sum n^(-r/2) p_r(x), as a list.
cdf_terms <- function(x, ...) .terms("cdf", .values(list(...), x = x))

# The d_r(x) of T's density, phi(x) (1 + sum n^(-r/2) d_r(x)), as a list.
pdf_terms <- function(x, ...) .terms("pdf", .values(list(...), x = x))

# The q_r(x) of T's quantile at Phi(x), x + sum n^(-r/2) q_r(x), as a list.
quantile_terms <- function(x, ...) .terms("quantile", .values(list(...), x = x))

# R would take a symbol such as p to be short for `probability`, unless it is an argument in its own right.
.abbreviations <- function() intersect(SYMBOLS, substring("probability", 1, 1:10))
for (symbol in .abbreviations()) formals(quantile)[symbol] <- list(NULL)

.has_moments <- function(given) any(vapply(given, is.list, NA), .symbols(names(given)) %in% SYMBOLS)

# Python needs an underscore after lambda; here it may be left off.
.symbols <- function(names) {
  longer <- sprintf("%s_", names)
  ifelse(longer %in% SYMBOLS & !names %in% SYMBOLS, longer, names)
}

# The values of the symbols, from lists of them and from named arguments, which prevail; and x and n.
.values <- function(given, ...) {
  labels <- if (is.null(names(given))) character(length(given)) else names(given)
  is_set <- (labels %in% c("", "moments") | vapply(given, is.list, NA)) & !.symbols(labels) %in% SYMBOLS
  sets <- lapply(unname(given[is_set]), as.list)
  if (any(lengths(lapply(sets, names)) < lengths(sets))) {
    .fail("give each value after x and n by name, or all in a list with names")
  }
  values <- c(given[!is_set], unlist(rev(sets), recursive = FALSE))
  names(values) <- .symbols(names(values))
  values <- values[intersect(SYMBOLS, names(values))]
  for (name in names(values)) {
    if (anyNA(values[[name]])) .fail(name, " has a missing value")
  }
  values <- c(list(...), values)
  values <- Map(.numbers, values, names(values))
  sizes <- lengths(values)[lengths(values) != 1]
  if (length(unique(sizes)) > 1) {
    found <- paste(names(sizes), "has", sizes, collapse = ", ")
    .fail("the arguments must have one length, or the length 1, but ", found)
  }
  values
}

.size <- function(n) {
  if (missing(n) || is.list(n)) .fail("give the sample size n before the other values")
  n <- .numbers(n, "n")
  if (anyNA(n) || any(n <= 0)) .fail("the sample size n must be positive")
  n
}

# A formula's value, as long as its longest argument.
.call <- function(formula, values) {
  needed <- names(formals(formula))
  absent <- setdiff(needed, names(values))
  if (length(absent)) {
    advice <- if (all(absent %in% names(MOMENTS))) ", or pass the list from moments(data)"
    .fail("give ", toString(absent), " by name", advice)
  }
  zeros <- Reduce(`+`, lapply(values[needed], function(value) 0 * is.na(value)), 0)
  # A call would have R compile the formula, which takes far longer than a long one takes to run.
  eval(body(formula), values[needed], environment(formula)) + zeros
}

.terms <- function(series, values) lapply(FORMULAS[[series]], .call, values)

.total <- function(series, x, values) {
  values[["x"]] <- x
  terms <- .terms(series, values)
  total <- 0 * is.na(values[["n"]])
  for (r in seq_along(terms)) total <- total + terms[[r]] * values[["n"]]^(-r / 2)
  total
}

# Past 40, phi(x) is 0 in floating point, and an infinite polynomial would make the product NaN.
.bounded <- function(x) pmin(pmax(x, -40), 40)
