# runtime.py in base R. A definition holds no empty line.

# Daniels' density of the mean of n. On a lattice it is P(mean = x).
pdf <- function(x, n, ...) {
  if (missing(x) || is.character(x) || is.null(x)) {
    return(.pass_on(grDevices::pdf, c("x", "n")))
  }
  .each(.density, x, n, list(...))
}

# P(mean <= x), by the method "lugannani-rice" or "r-star".
cdf <- function(x, n, ..., method = "lugannani-rice") {
  .each(function(law, x, n) .tails(law, x, n, method)[[1]], x, n, list(...))
}

# P(mean > x), without cancellation in the upper tail.
sf <- function(x, n, ..., method = "lugannani-rice") {
  .each(function(law, x, n) .tails(law, x, n, method)[[2]], x, n, list(...))
}

# The least x whose cdf reaches the probability. For 0 and 1 it is an end of the support.
quantile <- function(probability, n, ..., method = "lugannani-rice") {
  given <- c(list(...), Filter(Negate(is.null), mget(.abbreviations(), environment())))
  has_data <- missing(probability) || length(probability) != 1 || "probs" %in% names(given)
  if (has_data && !any(names(given) %in% SYMBOLS) && (missing(n) || any(n < 1, na.rm = TRUE))) {
    return(.pass_on(stats::quantile, c("probability", "n")))
  }
  .each(function(law, p, n) .inverse(law, p, n, method, 0), probability, n, given)
}

# The least x whose sf is down to the probability.
isf <- function(probability, n, ..., method = "lugannani-rice") {
  given <- c(list(...), Filter(Negate(is.null), mget(.abbreviations(), environment())))
  .each(function(law, p, n) .inverse(law, p, n, method, 1), probability, n, given)
}

# R would take a symbol such as p to be short for `probability`, unless it is an argument in its own right.
.abbreviations <- function() intersect(SYMBOLS, substring("probability", 1, 1:10))
for (symbol in .abbreviations()) formals(quantile)[symbol] <- formals(isf)[symbol] <- list(NULL)

# The t at which K'(t) = x.
saddlepoint <- function(x, ...) {
  root <- function(law, x, n) {
    beyond <- .is_beyond(law, law$sides[[1]], x) | .is_beyond(law, law$sides[[2]], x)
    if (any(beyond)) .fail("K'(t) does not reach x = ", x[beyond][1], ", so it has no saddlepoint")
    ifelse(x == law$mean, 0, .tilted(law, x, 2)[, 1] / law$sd)
  }
  .each(root, x, 1, list(...))
}

# Validate the arguments, and take the points of each law in turn. The underscore of lambda_ may be left off.
.each <- function(work, x, n, given) {
  if (missing(n)) .fail("give the sample size n")
  given <- do.call(c, lapply(seq_along(given), function(i) if (is.list(given[[i]])) given[[i]] else given[i]))
  labels <- if (is.null(names(given))) character(length(given)) else names(given)
  labels <- ifelse(labels %in% SYMBOLS, labels, sprintf("%s_", labels))
  if (!all(labels %in% SYMBOLS)) .fail("the parameters are given by name, and are (", toString(SYMBOLS), ")")
  if (length(absent <- setdiff(SYMBOLS, labels))) .fail("give ", toString(absent), " by name")
  values <- c(list(x, n), given[match(SYMBOLS, labels)])
  values <- Map(function(value, name) .numbers(value, name), values, c("x", "n", SYMBOLS))
  if (anyNA(values, recursive = TRUE)) .fail("an argument has missing values; remove them")
  if (!all(values[[2]] > 0 & is.finite(values[[2]]))) .fail("the sample size n must be positive and finite")
  size <- unique(c(setdiff(lengths(values), 1), 1))
  if (length(size) > 2) .fail("the arguments must have one length, or the length 1")
  result <- structure(numeric(size[1]), dim = if (length(x) == size[1]) dim(values[[1]]))
  varying <- Filter(function(value) length(value) > 1, values[-(1:2)])
  keys <- if (length(varying)) do.call(paste, lapply(unname(varying), sprintf, fmt = "%a")) else 0
  values <- lapply(unname(values), rep_len, size[1])
  for (at in split(seq_len(size[1]), rep_len(keys, size[1]))) {
    law <- .law(lapply(values[-(1:2)], `[`, at[1]))
    if (law$span && any(values[[2]][at] %% 1 > 0)) .fail("on a lattice the sample size n must be a whole number")
    result[at] <- work(law, values[[1]][at], values[[2]][at])
  }
  result
}

# The number of the mean's last lattice point up to x, and whether x is that point but for rounding.
.counted <- function(law, x, n) {
  steps <- (x - law$offset) / law$span * n
  slack <- pmin(1e-9 + 1e-15 * (abs(x) + abs(law$offset)) / law$span * n, 0.25)
  count <- floor(steps + slack)
  list(count = count, is_point = (abs(steps - count) <= slack) %in% TRUE)
}

.check_reach <- function(law, side, lost) {
  if (is.infinite(side$limit) && any(lost, na.rm = TRUE)) {
    .fail(
      "no saddlepoint is found beyond x = ", signif(side$points[length(side$points)], 6), ": at t = ",
      signif(side$tau / law$sd, 6), " K ends without being steep, or its formula runs out of digits; ",
      "stay short of that x"
    )
  }
}

.warn <- function(what) {
  message <- "breaks down at some of these points, so the values there are rough; it needs a larger n"
  warning(paste("the series for the", what, message), call. = FALSE)
}

.density <- function(law, x, n) {
  is_point <- rep_len(TRUE, length(x))
  if (law$span) {
    place <- .counted(law, x, n)
    is_point <- place$is_point
    x <- ifelse(is_point, law$offset + law$span * place$count / n, law$mean)
  }
  found <- .tilted(law, x, ORDER + 2)
  w <- found[, 2]
  terms <- do.call(FORMULAS$terms, lapply(seq_len(ORDER) + 4, function(j) found[, j]))
  factor <- Reduce(`+`, Map(function(term, r) term / n^r, terms, seq_along(terms)), 1)
  factor[is.na(factor)] <- 0
  leading <- exp(-n * w * w / 2 - log(found[, 4]) - log(law$sd)) * sqrt(n / (2 * pi))
  density <- ifelse(is_point, leading * pmin(pmax(factor, 0.5), 1.5) * (if (law$span) law$span / n else 1), 0)
  is_rough <- abs(factor - 1) > 0.5 & density > 0
  for (side in law$sides) {
    .check_reach(law, side, .is_beyond(law, side, x) & n * w * w < 1500)
    if (is.infinite(side$limit)) next
    past <- side$sign * (x - side$limit)
    slack <- law$span / n / 2
    limit <- ifelse(density * law$sd < 1e-6, 0, ifelse(density * law$sd > 1e6, Inf, density))
    at_end <- if (law$span) exp(n * side$log_mass) * is_point else limit
    density <- ifelse(past > slack, 0, ifelse(past >= -slack, at_end, density))
    is_rough <- is_rough & past < -slack
  }
  if (any(is_rough, na.rm = TRUE)) .warn("density")
  density
}

# The cdf and the sf. The tail that does not hold the mean is worked out, and the other is the rest.
.tails <- function(law, x, n, method, checked = TRUE) {
  step <- law$span / n
  if (law$span) x <- law$offset + step * (.counted(law, x, n)$count + 0.5)
  point <- if (CORRECTION == "first") x + ifelse(x < law$mean, -step, step) / 2 else x
  found <- .tilted(law, point, 2 + any(sapply(law$sides, `[[`, "log_mass") > -Inf))
  tau <- found[, 1]
  ratio <- found[, 3]
  if (law$span) {
    a <- abs(tau) * (law$span / law$sd / 2)
    series <- a * a * (1 / 6 - a * a * (1 / 180 - a * a / 2835))
    ratio <- ratio + ifelse(a < 0.03, series, a + log(-expm1(-2 * a) / (2 * a))) - a * (CORRECTION == "first")
  }
  r <- abs(found[, 2]) * sqrt(n)
  outer <- .outer_tail(r, ratio, method)
  tails <- list(ifelse(tau > 0, 1 - outer$tail, outer$tail), ifelse(tau > 0, outer$tail, 1 - outer$tail))
  for (own in 1:2) {
    side <- law$sides[[own]]
    if (checked) outer$is_rough <- outer$is_rough | .needs_more(side, tau, r, n, outer$tail)
    .check_reach(law, side, .is_beyond(law, side, point) & r * r < 1500 & checked)
    if (is.infinite(side$limit)) next
    past <- side$sign * (x - side$limit)
    is_last <- past >= -step
    log_mass <- n * side$log_mass
    if (side$log_mass > -Inf) {
      is_outer <- side$sign * tau > 0
      is_second <- is_outer & !is_last & past >= -2 * step
      log_mass <- log_mass + ifelse(is_second, log1p(n * side$odds), 0)
      turns <- is_outer & (r * exp(ratio))^2 < -1 - found[, 5] * found[, 4] * tau / 2
      is_last <- (is_last | is_second | turns | tails[[own]] < exp(log_mass)) %in% TRUE
    }
    outer$is_rough[is_last] <- FALSE
    log_mass <- ifelse(if (own == 2) past >= 0 else past > 0, -Inf, log_mass)[is_last]
    tails[[own]][is_last] <- exp(log_mass)
    tails[[3 - own]][is_last] <- -expm1(log_mass)
  }
  if (checked && any(outer$is_rough, na.rm = TRUE)) .warn("tail")
  tails
}

# Where, on this side, the tail's slope is far from the density, or its next term is a fifth of it.
.needs_more <- function(side, tau, w, n, tail) {
  at_tau <- function(values) stats::approx(abs(side$taus), values, abs(tau), rule = 2, ties = "ordered")$y
  left_out <- stats::dnorm(w) * at_tau(side$next_terms) / n^1.5
  side$sign * tau > 0 & w * w < 1500 & (n < at_tau(side$sizes) | left_out > tail / 5 & tail > 1e-300)
}

# From abs(w) and log(u/w); and where the formula is negative or past Chernoff's bound.
.outer_tail <- function(w, ratio, method) {
  if (!isTRUE(method %in% c("lugannani-rice", "r-star"))) .fail("method must be lugannani-rice or r-star")
  bound <- exp(-w * w / 2)
  tail <- by_r_star <- stats::pnorm(-w - ratio / w)
  if (method == "lugannani-rice") {
    tail <- bound * (exp(stats::pnorm(-w, log.p = TRUE) + w * w / 2) + expm1(-ratio) / (w * sqrt(2 * pi)))
  }
  fails <- !(tail >= 0 & tail <= bound) %in% TRUE
  list(tail = ifelse(fails, pmin(by_r_star, bound, na.rm = TRUE), tail), is_rough = fails & bound > 0)
}

# Find the root's neighbours in the law's tables, and then bisect.
.inverse <- function(law, p, n, method, upper) {
  if (any(p < 0 | p > 1)) .fail("a probability must lie between 0 and 1")
  is_past <- function(x, at) {
    tails <- .tails(law, x, n[at], method, checked = FALSE)
    by_own <- (1 - 2 * upper) * (tails[[1 + upper]] - p[at]) >= 0
    ifelse(law$span | p[at] <= 0.5, by_own, (1 - 2 * upper) * (1 - p[at] - tails[[2 - upper]]) >= 0)
  }
  limits <- sapply(law$sides, `[[`, "limit")
  points <- sort(unique(pmin(pmax(c(limits, law$sides[[1]]$points, law$sides[[2]]$points), -1e307), 1e307)))
  first <- rep_len(1, length(p))
  last <- rep_len(length(points), length(p))
  while (any(last - first > 1)) {
    middle <- (first + last) %/% 2
    past <- is_past(points[middle], TRUE)
    first <- ifelse(past, first, middle)
    last <- ifelse(past, middle, last)
  }
  low <- points[first]
  high <- ifelse(is_past(low, TRUE), low, points[last])
  at <- which(p > 0 & p < 1)
  .check_reach(law, law$sides[[1]], first[at] == 1)
  .check_reach(law, law$sides[[2]], last[at] == length(points))
  for (turn in 1:200) {
    at <- at[high[at] - low[at] > pmax(law$span / n[at] / 2, 2.3e-16 * abs(high[at]))]
    if (!length(at)) break
    x <- low[at] + (high[at] - low[at]) / 2
    past <- is_past(x, at)
    low[at] <- ifelse(past, low[at], x)
    high[at] <- ifelse(past, x, high[at])
  }
  if (law$span) high <- law$offset + law$span * .counted(law, high, n)$count / n
  high <- ifelse(p == upper, limits[1], ifelse(p == 1 - upper, limits[2], high))
  .tails(law, high, n, method)
  high
}
