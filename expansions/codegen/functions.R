# What base R lacks, and the checks that every runtime shares. A module gets those that it calls.
# A definition holds no empty line, and calls only those below it.

# Numbers as doubles, so that integers cannot overflow.
.numbers <- function(value, name) {
  if (!is.numeric(value) && !is.logical(value)) {
    advice <- if (is.factor(value)) "; if its labels are numbers, use as.numeric(as.character(...))"
    .fail(name, " must be numeric, but has the class ", class(value)[1], advice)
  }
  structure(as.double(value), dim = if (length(value) > 1 && length(dim(value)) > 1) dim(value))
}

# Pass a call on to the function of R's own that this file masks, with those of its arguments that it had.
.pass_on <- function(original, arguments, frame = parent.frame()) {
  had <- Filter(function(name) !eval(call("missing", name), frame), lapply(arguments, as.name))
  eval(as.call(c(substitute(original), had, quote(...))), frame)
}

.fail <- function(...) stop(..., call. = FALSE)

# By the gamma distribution, as 2 pnorm(x sqrt(2)) - 1 loses the digits of a small x.
erf <- function(x) where(abs(x) < 1e-8, 2 / sqrt(pi) * x, sign(x) * stats::pgamma(x * x, 1 / 2))

erfc <- function(x) 2 * stats::pnorm(-sqrt(2) * x)

erfinv <- function(x) where(abs(x) < 1e-8, sqrt(pi) / 2 * x, sign(x) * sqrt(stats::qgamma(abs(x), 1 / 2)))

heaviside <- function(x, at_zero) where(x == 0, at_zero, as.double(x > 0))

# R's choose() rounds k.
binomial <- function(n, k) {
  where(k == round(k), choose(n, k), gamma(n + 1) / gamma(k + 1) / gamma(n - k + 1))
}

# The sum of (a + k)^(-s), by Euler and Maclaurin's formula; below -1/2, by Riemann's reflection.
zeta <- function(s, a = 1) {
  summed <- function(s) {
    total <- Reduce(`+`, lapply(0:19, function(k) (a + k)^(-s)))
    b <- a + 20
    total <- total + b^(1 - s) / (s - 1) + b^(-s) / 2
    derivative <- s * b^(-s - 1) / 2
    bernoulli <- c(1 / 6, -1 / 30, 1 / 42, -1 / 30, 5 / 66, -691 / 2730)
    for (j in seq_along(bernoulli)) {
      total <- total + bernoulli[j] * derivative
      derivative <- derivative * (s + 2 * j - 1) * (s + 2 * j) / ((2 * j + 1) * (2 * j + 2) * b * b)
    }
    total
  }
  where(s < -1 / 2 & a == 1, 2 * (2 * pi)^(s - 1) * sinpi(s / 2) * gamma(1 - s) * summed(1 - s), summed(s))
}

# As ifelse(), but as long as the longest argument, and silent about a branch that is not taken.
where <- function(condition, yes, no) {
  suppressWarnings(ifelse(condition & rep_len(TRUE, length(condition + yes + no)), yes, no))
}
