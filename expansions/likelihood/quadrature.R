# quadrature.py in base R. A definition holds no empty line.

# A function of positions among the family's quantities: one's mean, or a central moment; and its error.
.moments <- function(family, values) {
  rule <- .rule(family, values)
  quantities <- suppressWarnings(do.call(family$quantities, c(list(rule$points), values)))
  deviations <- lapply(quantities, function(each) each - .mean(rule, each)[1])
  mass <- .mean(rule, 1)
  function(factors) {
    found <- .mean(rule, Reduce(`*`, (if (length(factors) > 1) deviations else quantities)[factors]))
    c(found[1], max(found[2], mass[2], abs(mass[1] - 1)))
  }
}

# The trapezoidal rule after a double-exponential substitution, or a sum.
.rule <- function(family, values) {
  log_density <- function(points) {
    found <- suppressWarnings(do.call(family$log_density, c(list(points), values)))
    ifelse(is.finite(found), found, -Inf)
  }
  edges <- unlist(suppressWarnings(do.call(family$edges, values)))
  low <- edges[1]
  high <- edges[2]
  edges <- sort(unique(edges[which(low <= edges & edges <= high)]))
  for (step in 1 / c(64, 512, 4096)) {
    piece <- function(low, high) .piece(log_density, low, high, step, unlist(values))
    pieces <- if (family$discrete) {
      .counts(log_density, low, high, piece)
    } else {
      Map(piece, edges[-length(edges)], edges[-1])
    }
    rule <- do.call(Map, c(list(c), pieces))
    mass <- .mean(rule, 1)
    if (isTRUE(max(abs(mass[1] - 1), mass[2]) < 1e-12)) break
  }
  rule
}

# The expectation, and its error beside that of the absolute value. It is large if there is none.
.mean <- function(rule, values) {
  terms <- rule$weights * values
  used <- rule$weights > 0 & is.finite(terms)
  terms[!used] <- 0
  size <- sum(abs(terms))
  if (size == 0) return(c(0, sum(rule$weights[!used])))
  is_last <- rule$signs != 0 & !(c(used[-1], FALSE) & c(FALSE, used[-length(used)]))
  error <- abs(sum(terms * rule$signs)) + 10 * sum(abs(terms[is_last]))
  c(if (abs(sum(terms)) > 1e-14 * size) sum(terms) else 0, error / size + sum(rule$weights[!used]))
}

# Far out, a smooth function that fades in slowly has the same sum as integral.
.counts <- function(log_density, low, high, piece) {
  listed <- function(points, part) {
    list(points = points, weights = exp(log_density(points)) * part, signs = 0 * points)
  }
  if (high - low < 1e6) return(list(listed(as.double(low:high), 1)))
  start <- c(Filter(is.finite, c(low, high)), 0)[[1]]
  share <- function(points) (1 + tanh((abs(points - start) - 300) / 10)) / 2
  points <- as.double(max(low, start - 500):min(high, start + 500))
  pieces <- list(listed(points, 1 - share(points)))
  for (ends in list(c(max(low, start - 1e10), start - 100), c(start + 100, min(high, start + 1e10)))) {
    if (ends[1] < ends[2]) {
      far <- piece(ends[1], ends[2])
      far$weights <- far$weights * share(far$points)
      pieces <- c(pieces, list(far))
    }
  }
  pieces
}

# Points, weights and alternating signs, about the peak of the density of a y that has no bounds.
.piece <- function(log_density, low, high, step, values) {
  placed <- function(y) {
    points <- y
    slope <- 1
    if (is.finite(high - low)) {
      gap <- (high - low) / (1 + exp(abs(y)))
      points <- ifelse(y < 0, low + gap, high - gap)
      slope <- gap * (1 - gap / (high - low))
    } else if (is.finite(low) || is.finite(high)) {
      slope <- exp(y)
      points <- if (is.finite(low)) low + slope else high - slope
    }
    list(points = points, heights = ifelse(low < points & points < high, log_density(points) + log(slope), -Inf))
  }
  sizes <- log(abs(values) + 1e-300)
  grid <- sort(unique(c(sinh(seq(-50, 50, 0.1)), values, sizes, -sizes)))
  for (zoom in 1:6) {
    heights <- placed(grid)$heights
    best <- which.max(heights)
    centre <- grid[best]
    grid <- sort(unique(c(seq(grid[max(best - 1, 1)], grid[min(best + 1, length(grid))], length.out = 50), centre)))
  }
  widths <- 2^(-200:199)
  is_lower <- pmin(placed(centre - widths)$heights, placed(centre + widths)$heights) < heights[best] - 1
  width <- widths[which.max(is_lower)]
  t <- seq(-18, 18, step)
  inner <- 4 * sinh(t / 4)
  found <- placed(centre + width * sinh(inner))
  weights <- exp(found$heights) * (step * width * cosh(inner) * cosh(t / 4))
  used <- !is.na(weights) & weights > 1e-100
  weights[!used] <- 0
  kept <- used | c(used[-1], FALSE) | c(FALSE, used[-length(used)])
  list(points = found$points[kept], weights = weights[kept], signs = (-1)^seq_along(t)[kept])
}
