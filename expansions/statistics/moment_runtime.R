# moment_runtime.py in base R. A definition holds no empty line.

# A function for each kind of entry in MOMENTS. `powers` has one power for each of the quantities.
.data <- function(samples) {
  quantities <- unlist(samples, recursive = FALSE)
  centre <- function(each) sweep(each, 2, colMeans(each))
  centred <- lapply(lapply(quantities, centre), centre) # twice, for a large offset
  scales <- lapply(centred, function(each) sqrt(colMeans(each * each)))
  if (any(unlist(scales) == 0)) .fail("a column is constant, so it has no standardized moments")
  z <- Map(function(each, scale) sweep(each, 2, scale, "/"), centred, scales)
  moment <- .remembered(function(powers) colMeans(Reduce(`*`, rep(z, powers))))
  # The moment, less a term for each smaller block in which the first factor can stand.
  cumulant <- .remembered(function(powers) {
    others <- powers - (seq_along(powers) == which(powers > 0)[1])
    rests <- as.matrix(expand.grid(lapply(others, seq, from = 0)))
    total <- moment(powers)
    for (i in seq_len(nrow(rests))[-1]) {
      rest <- unname(rests[i, ])
      total <- total - prod(choose(others, rest)) * cumulant(powers - rest) * moment(rest)
    }
    total
  })
  size <- sum(vapply(samples, function(sample) nrow(sample[[1]]), 0))
  list(
    size = function(powers) size,
    fraction = function(powers) nrow(z[[match(1, powers)]]) / size,
    mean = function(powers) colMeans(quantities[[match(1, powers)]]),
    deviation = function(powers) scales[[match(1, powers)]],
    moment = moment,
    cumulant = cumulant
  )
}

.remembered <- function(compute) {
  known <- new.env()
  function(powers) {
    key <- toString(powers)
    if (is.null(known[[key]])) known[[key]] <- compute(powers)
    known[[key]]
  }
}
