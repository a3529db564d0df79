# root_runtime.py in base R. A definition holds no empty line.

# A function for each kind of entry in MOMENTS. The equations are solved for each sample of a batch. Raw
# expectations lose their digits to an offset. So a regressor that is far from 0 is centred first, where that
# changes no result.
.data <- function(samples) {
  samples <- Map(function(sample, flags) Map(.centred, sample, flags), samples, SYSTEM[["centred"]])
  sizes <- vapply(samples, function(sample) nrow(sample[[1]]), 0)
  shares <- if (length(sizes) > 1) as.list(sizes / sum(sizes))
  fits <- lapply(seq_len(ncol(samples[[1]][[1]])), function(index) {
    columns <- lapply(samples, function(sample) c(lapply(sample, function(each) each[, index]), shares))
    root <- .chosen(.roots(columns, sizes))
    means <- function(each, own) vapply(do.call(each, c(unname(own), as.list(root))), mean, 0)
    list(root = root, means = Map(means, SYSTEM[["expectations"]], columns))
  })
  data <- list(
    size = function(place) sum(sizes),
    fraction = function(place) sizes[[place + 1]] / sum(sizes),
    root = function(place) vapply(fits, function(fit) fit$root[[place + 1]], 0),
    expectation = function(place) vapply(fits, function(fit) fit$means[[place[1] + 1]][[place[2] + 1]], 0)
  )
  constants <- lapply(samples[[1]][-seq_len(SYSTEM[["variables"]][1])], function(column) column[1, ])
  values <- lapply(MOMENTS, function(entry) data[[entry[[1]]]](entry[[2]]))
  .check_digits(values, stats::setNames(constants, SAMPLES[[1]][["constants"]]))
  data
}

.centred <- function(column, has_no_origin) {
  means <- colMeans(column)
  is_far <- abs(means) > 2 * sqrt(colMeans(sweep(column, 2, means)^2))
  sweep(column, 2, means * is_far * has_no_origin)
}

# Refuse values whose rounding errors would show in the terms.
.check_digits <- function(values, constants) {
  if (length(values) + length(constants) == length(SYMBOLS)) {
    rounded <- Map(function(value, k) value * (1 + 1e-15 * (k^2 %% 7 - 3)), values, seq_along(values) - 1)
    terms <- unlist(cdf_terms(1, c(values, constants)))
    others <- unlist(cdf_terms(1, c(rounded, constants)))
    if (length(terms) && any(abs(terms - others) > 1e-3 * (1 + abs(others)), na.rm = TRUE)) {
      .fail(
        "the equations are too nearly singular for the terms to keep their digits; centre the regressors ",
        "and make them less collinear, or generate the module at a lower order"
      )
    }
  }
}

# The best root, unless another is nearly as good and differs by more than signs.
.chosen <- function(roots) {
  if (!length(roots)) {
    .fail(
      "the equations have no root for these data, or their Jacobian is singular there, as with ",
      "separated logistic data or collinear regressors"
    )
  }
  for (other in roots) {
    is_good <- other$merit > roots[[1]]$merit - log(2)
    if (is_good && !isTRUE(all.equal(abs(other$point), abs(roots[[1]]$point), tolerance = 1e-5))) {
      .fail("the equations have several roots: ", toString(lapply(roots, `[[`, "point")))
    }
  }
  roots[[1]]$point
}

# The roots from the starts, and from roots with a sign changed; the best first, then the positive.
.roots <- function(columns, sizes) {
  terms <- function(point, direction = NULL) {
    each <- function(functions, own, size) {
      arguments <- c(unname(own), as.list(c(point, direction)))
      values <- suppressWarnings(do.call(functions[[if (is.null(direction)) 1 else 2]], arguments))
      do.call(rbind, lapply(values, rep_len, size))
    }
    do.call(cbind, Map(each, SYSTEM[["equations"]], columns, sizes))
  }
  marks <- c(0, 1, -1)
  for (column in unlist(Map(utils::head, columns, SYSTEM[["variables"]]), recursive = FALSE)) {
    median <- stats::quantile(column, 0.5, type = 1, names = FALSE)
    spread <- stats::quantile(abs(column - median), 0.5, type = 1, names = FALSE)
    marks <- c(marks, median, if (spread > 0) spread else mean(abs(column - median)))
  }
  mass <- rep(1 / sizes, sizes)
  found <- list()
  starts <- lapply(SYSTEM[["starts"]], function(places) marks[places + 1])
  own <- seq_along(starts[[1]])
  while (length(starts)) {
    point <- c(starts[[1]], rep(0, length(SYSTEM[["unknowns"]]) - length(own)))
    starts <- starts[-1]
    for (i in seq_along(point)[-own]) point[i] <- sum(terms(point)[i, ] * mass) # they are means
    root <- .newton(terms, mass, point)
    is_same <- function(other) all(abs(other$point - root$point) <= 1e-4 * root$deviations)
    if (!is.null(root) && !any(vapply(found, is_same, NA))) {
      root$merit <- root$merit + 100 * sum(sign(root$point) * SYSTEM[["positive"]])
      found <- c(found, list(root))
      if (length(found) < 9) starts <- c(starts, lapply(own, function(i) root$point[own] * (1 - 2 * (own == i))))
    }
    if (length(found) && SYSTEM[["is_unique"]]) break
  }
  merits <- vapply(found, function(root) round(root$merit, 4), 0)
  found[order(-merits, -vapply(found, function(root) sum(sign(root$point)), 0))]
}

# Each step is halved until it shortens the residuals, in units of the terms' own spread.
.newton <- function(terms, mass, point) {
  size <- length(point)
  for (count in 1:100) {
    values <- terms(point)
    slopes <- lapply(seq_len(size), function(i) terms(point, diag(size)[i, ]))
    jacobian <- do.call(cbind, lapply(slopes, `%*%`, mass))
    spread <- values %*% (mass * t(values)) + diag(c(1e-7 * abs(jacobian) %*% abs(point))^2 + 1e-300, size)
    rows <- apply(abs(jacobian), 1, max)
    sizes <- apply(abs(jacobian / rows), 2, max)
    scaled <- sweep(jacobian / rows, 2, sizes, "/")
    if (!all(is.finite(c(spread, scaled))) || rcond(scaled) < 1e-13) break
    units <- outer(sqrt(diag(spread)), sqrt(diag(spread)))
    metric <- solve(spread / units + 1e-15 * diag(size), tol = 0) / units
    length_of <- function(residuals) sum(residuals * metric %*% residuals)
    step <- -c(solve(scaled, values %*% mass / rows, tol = 0)) / sizes
    distance <- length_of(values %*% mass)
    helps <- function(share) isTRUE(length_of(terms(point + share * step) %*% mass) < (1 - share / 2) * distance)
    share <- Find(helps, 0.5^(if (distance < 1e-12) 0 else 0:39))
    if (is.null(share)) {
      is_root <- distance < 1e-12 && rcond(scaled) > 1e-12
      inverse <- solve(jacobian, tol = 0)
      shares <- Reduce(`+`, Map(`%*%`, split(inverse, row(inverse)), slopes))
      deviations <- sqrt(abs(diag(inverse %*% spread %*% t(inverse))))
      return(if (is_root) list(merit = -log(sum(shares^2 * mass)), point = point, deviations = deviations))
    }
    point <- point + share * step
  }
  NULL
}
