# solving.py in base R. A definition holds no empty line. A list starts at 1, so k[[r + 1]] is Python's k[r].

.laws <- new.env()

# One observation's distribution, for one value of each parameter. The last few are kept.
.law <- function(parameters) {
  key <- paste("law", toString(sprintf("%a", unlist(parameters))))
  if (length(.laws) > 64) rm(list = ls(.laws), envir = .laws)
  if (is.null(.laws[[key]])) .laws[[key]] <- .new_law(parameters)
  .laws[[key]]
}

.new_law <- function(parameters) {
  law <- list(parameters = parameters)
  scales <- unlist(.formula(law, "scales"))
  law[c("mean", "sd", "span", "offset")] <- scales[1:4]
  law$anchors <- scales[5:6]
  law$cumulants <- c(0, 0, 1, unlist(.formula(law, "cumulants")))
  if (!all(is.finite(c(scales[1:2], law$cumulants))) || !isTRUE(all(unlist(.formula(law, "positive")) > 0))) {
    values <- toString(paste(SYMBOLS, "=", unlist(parameters)))
    .fail("there is no distribution with ", values, ", or none that floats can hold")
  }
  r <- seq_along(law$cumulants) - 1
  law$taylor <- law$cumulants / gamma(r + 1)
  growth <- max((abs(law$taylor * r * (r - 1))^(1 / (r - 2)))[r > 2])
  law$radius <- min(0.25, 1e-13^(1 / (max(r) - 2)) / growth)
  law$sides <- lapply(c(-1, 1), .new_side, law = law)
  law
}

# A call would have R compile the formula, which takes far longer than a long one takes to run.
.formula <- function(law, name, ...) {
  formula <- FORMULAS[[name]]
  values <- stats::setNames(c(list(...), law$parameters), names(formals(formula)))
  suppressWarnings(eval(body(formula), values, environment(formula)))
}

# By the Taylor series, of K less its linear term.
.derivative <- function(law, r, tau) {
  k <- seq_along(law$taylor) - 1
  .horner((law$taylor * choose(k, r) * gamma(r + 1))[k >= r], tau)
}

.horner <- function(coefficients, z) Reduce(function(total, a) total * z + a, rev(coefficients), 0)

# Columns of tau, of w and log(u/w) for n = 1, and of the tilted sd and standardized cumulants 3, ...
.tilted <- function(law, x, count) {
  found <- matrix(0, length(x), count + 2)
  z <- (x - law$mean) / law$sd
  parts <- list(z < .derivative(law, 1, -law$radius), z > .derivative(law, 1, law$radius))
  for (i in 1:2) {
    if (any(parts[[i]])) found[parts[[i]], ] <- .outer(law, law$sides[[i]], x[parts[[i]]], count)
  }
  central <- !(parts[[1]] | parts[[2]])
  if (any(central)) found[central, ] <- .central(law, z[central], count)
  found
}

# Near the mean u - w would cancel, so the series are subtracted term by term.
.central <- function(law, z, count) {
  tau <- z - law$cumulants[4] / 2 * z * z
  for (i in 1:3) tau <- tau - (.derivative(law, 1, tau) - z) / .derivative(law, 2, tau)
  tau[abs(tau) < 1e-100] <- 1e-100
  r <- seq_along(law$taylor) - 1
  square <- .horner((2 * (r - 1) * law$taylor)[r >= 2], tau)
  excess <- tau * .horner(((r - 2) * (r - 1) * law$taylor)[r >= 3], tau)
  sd <- sqrt(square + excess)
  shape <- lapply(seq_len(count - 2) + 2, function(k) .derivative(law, k, tau) / sd^k)
  c(tau, tau * sqrt(square), log1p(excess / square) / 2, sd, unlist(shape))
}

# K on one side of 0, as far as it is finite, convex and accurate: a table of it, and what lies beyond.
.new_side <- function(sign, law) {
  grid <- sign * 2^seq(log2(law$radius) - 0.25, 1022, 0.25)
  taus <- grid[seq_len(.sound(law, grid))]
  for (i in 1:7) {
    last <- taus[length(taus)]
    if (!length(taus) || last == grid[length(grid)]) break
    grid <- seq(last, grid[match(last, grid) + 1], length.out = 64)
    taus <- c(taus, grid[seq_len(.sound(law, grid))][-1])
  }
  if (length(taus) < 2) .fail("K(t) has too few digits as floats; measure the variable from its mean")
  near <- .nearest(law, taus)
  anchors <- law$anchors[1 + (near$ends > 0)]
  side <- list(sign = sign, taus = taus, points = anchors + law$sd * (near$k[, 2] / taus))
  side$levels <- sapply(c(-1, 1), function(end) {
    y <- sign * .formula(law, "tail", taus, end)[[2]] / taus
    cummax(ifelse(is.na(y), -Inf, y))
  })
  k <- near$k
  sizes <- sqrt(k[, 3]) / (2 * (k[, 2] - k[, 1]))^1.5 - (1 + k[, 4] / k[, 3] / 2) / k[, 3]
  where_smooth <- function(y) ifelse(is.na(y) | law$span * abs(taus) >= law$sd, 0, pmin(abs(y), 1e300))
  side$sizes <- where_smooth(sizes)
  first <- FORMULAS$first_term(k[, 4] / k[, 3] / sqrt(k[, 3]), k[, 5] / k[, 3] / k[, 3])
  side$next_terms <- where_smooth((sizes + first) / sqrt(k[, 3]))
  i <- length(taus)
  k <- near$k[i, ]
  side[c("tau", "anchor", "last", "limit")] <- c(taus[i], anchors[i], k[2] / taus[i], sign * Inf)
  collapses <- k[4] < -2.000001 * k[3]
  if (k[2] < 0 && (abs(side$tau) > 1e8 || abs(side$last) < 1e-100)) {
    side$limit <- side$anchor
  } else if (collapses && law$sd * sqrt(k[3]) < 0.05 * law$span * abs(side$tau)) {
    side$limit <- law$offset + law$span * round((side$points[i] - law$offset) / law$span)
  }
  has_mass <- collapses && is.finite(side$limit)
  side$log_mass <- if (has_mass) k[1] - side$tau * (side$limit - side$anchor) / law$sd else -Inf
  j <- sum(abs(taus) < 0.9 * abs(side$tau))
  distance <- abs(side$anchor - side$limit + law$sd * sign * side$levels[j, 1 + (near$ends[i] > 0)])
  side$odds <- exp(log(distance / law$span) + law$span * abs(taus[j]) / law$sd)
  side
}

.nearest <- function(law, taus) {
  both <- lapply(c(-1, 1), function(end) do.call(cbind, .formula(law, "density", taus, end)))
  is_high <- (abs(both[[2]][, 2]) < abs(both[[1]][, 2]) | is.na(both[[1]][, 2])) %in% TRUE
  both[[1]][is_high, ] <- both[[2]][is_high, ]
  list(ends = 2 * is_high - 1, k = both[[1]])
}

# How many of the points come before the first where K' falls, or is not the integral of K''.
.sound <- function(law, taus) {
  near <- .nearest(law, taus)
  k <- near$k
  step <- 1e-3 / pmax(1, abs(k[, 4] / k[, 3]), sqrt(abs(k[, 5] / k[, 3])))
  places <- list(taus * (1 + step), taus * (1 - step), c(taus[1], taus[-length(taus)]))
  slopes <- lapply(places, function(p) .formula(law, "tail", p, near$ends)[[2]] * (taus / p))
  agrees <- abs((slopes[[1]] - slopes[[2]]) / ((places[[1]] - places[[2]]) / taus) / k[, 3] - 1) < 1e-3
  falls <- (slopes[[3]] > k[, 2] + 1e-9 * abs(k[, 2])) %in% TRUE
  match(FALSE, c((rowSums(!is.finite(k)) == 0 & k[, 3] > 0 & agrees & !falls) %in% TRUE, FALSE)) - 1
}

.is_beyond <- function(law, side, x) side$sign * ((x - side$anchor) / law$sd - side$last) > 0

# As .tilted. Past the table of an unbounded side, w gives no more than a bound on the tail.
.outer <- function(law, side, x, count) {
  beyond <- .is_beyond(law, side, x)
  is_high <- ifelse(beyond, side$anchor == law$anchors[2], abs(x - law$anchors[2]) < abs(x - law$anchors[1]))
  end <- 2 * is_high - 1
  y <- (x - law$anchors[1 + is_high]) / law$sd
  target <- ifelse(beyond, side$last, y)
  tau <- rep_len(law$sd * .formula(law, "saddlepoint", x), length(x))
  tau[!(tau / side$taus[1] >= 1 & tau / side$tau <= 1) %in% TRUE] <- NaN
  tau[beyond] <- side$tau
  name <- if (count == 2) "tail" else "density"
  k <- .formula(law, name, tau, end)
  if (any(at <- !(abs(tau * target - k[[2]]) <= 1e-13 * k[[3]]) %in% TRUE & !beyond)) {
    tau[at] <- .root(law, side, target[at], end[at])
    k <- .formula(law, name, tau, end)
  }
  u <- side$sign * sqrt(k[[3]])
  rate <- tau * (if (is.finite(side$limit)) target else y) - k[[1]]
  shape <- lapply(seq_len(count - 2) + 2, function(r) k[[r + 1]] / k[[3]] / u^(r - 2))
  if (side$limit == side$anchor && side$log_mass == -Inf) {
    nearness <- ifelse((beyond & y / side$last > 0) %in% TRUE, y / side$last, 1)
    rate <- rate - k[[3]] * log(nearness)
    tau <- tau / nearness
  }
  square <- pmin(2 * rate, 1e100)
  c(tau, side$sign * sqrt(square), log(k[[3]] / square) / 2, u / tau, unlist(shape))
}

# Newton's method, kept between two neighbours in the table.
.root <- function(law, side, y, end) {
  below <- lapply(1:2, function(j) findInterval(side$sign * y, side$levels[, j], left.open = TRUE))
  i <- pmin(pmax(ifelse(end > 0, below[[2]], below[[1]]), 1), length(side$taus) - 1)
  inner <- side$taus[i]
  outer <- side$taus[i + 1]
  tau <- inner + (outer - inner) / 2
  at <- seq_along(y)
  for (turn in 1:100) {
    k <- .formula(law, "tail", tau[at], end[at])
    step <- (tau[at] * y[at] - k[[2]]) / k[[3]]
    is_short <- (step > 0) %in% TRUE
    inner[at] <- ifelse(is_short, tau[at], inner[at])
    outer[at] <- ifelse(is_short, outer[at], tau[at])
    tried <- tau[at] * (1 + step)
    is_inside <- (tried / inner[at] >= 1 & tried / outer[at] <= 1) %in% TRUE
    tau[at] <- ifelse(is_inside, tried, inner[at] + (outer[at] - inner[at]) / 2)
    at <- at[!(is_inside & abs(step) < 1e-9) & outer[at] / inner[at] > 1 + 1e-15]
    if (!length(at)) break
  }
  tau
}
