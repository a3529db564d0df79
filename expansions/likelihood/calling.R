# calling.py in base R. A definition holds no empty line.

# A formula's value, with the expectations that it needs. One that rounding has spoilt is refused.
.call <- function(formula, values) {
  needed <- names(formals(formula))
  standing <- intersect(needed, names(EXPECTATIONS))
  of_member <- if (length(standing)) names(formals(FAMILY$member))
  values <- .checked(values, c(setdiff(needed, standing), of_member))
  if (length(standing)) {
    values <- c(values, .expectations(standing, do.call(FAMILY$member, values[of_member])))
  }
  zeros <- Reduce(`+`, lapply(values[needed], function(value) 0 * is.na(value)), 0)
  moved <- function(by) {
    arguments <- Map(`*`, values[needed], ifelse(needed %in% c("x", "n"), 1, 1 - by))
    suppressWarnings(eval(body(formula), arguments, environment(formula))) + zeros
  }
  value <- moved(0)
  noise <- pmax(abs(moved(2^-50) - value), abs(moved(2^-48) - value))
  if (!isTRUE(all(noise <= 1e-4 * (abs(value) + abs(moved(1e-3) - value))))) {
    .fail("the formula loses its digits at these values; put them in with .given instead")
  }
  value
}

.checked <- function(values, needed) {
  absent <- setdiff(needed, names(values))
  if (length(absent)) .fail("give ", toString(absent), " by name")
  for (name in intersect(names(values), names(RANGES))) {
    ends <- RANGES[[name]]
    if (!isTRUE(all(ends[[1]] < values[[name]] & values[[name]] < ends[[2]]))) {
      .fail(name, " is outside its range: it must lie strictly between ", ends[[1]], " and ", ends[[2]])
    }
  }
  values
}

.expectations <- function(names, member) {
  found <- do.call(mapply, c(unname(member), FUN = function(...) {
    mean <- .moments(FAMILY, list(...))
    results <- vapply(EXPECTATIONS[names], function(factors) mean(unlist(factors) + 1), numeric(2))
    if (!isTRUE(max(results[2, ]) < 1e-7)) {
      .fail("an expectation does not exist at these values, or quadrature cannot find it")
    }
    results[1, ]
  }))
  stats::setNames(split(as.vector(found), seq_along(names)), names)
}
