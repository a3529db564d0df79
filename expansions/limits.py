"""The sizes past which the symbolic layer refuses its work. docs/limits.md lists them."""

# Formula text
MAX_DIGITS = 1_000  # of any number in a formula
MAX_EXPONENT = 1_000  # of any power in a formula
MAX_CONSTANT_NESTING = 16  # operations inside one another in a constant; each may double sympy's work on it
MAX_INNER_TERMS = 500  # real and imaginary, in what sympy would split into those parts
MAX_CALL_NESTING = 12  # functions inside one another, counting E
MAX_ANGLE_DIGITS = 40  # of a number inside a circular or hyperbolic function, or erf
MAX_FORMULA_LENGTH = 100_000  # characters in a formula
MAX_NESTING = 40  # brackets, calls and powers inside one another
MAX_DERIVATIVE = 40  # the order of a derivative, or of a polygamma function
MAX_WRITTEN_OUT = 30_000  # operations that functions such as Var add to a formula, by repeating arguments

# Expansions
MAX_NESTED_WORK = 100_000_000  # terms that are named, times the symbols of their ring
MAX_ORDER = 20  # the highest power of n**(-1/2)
MAX_DEGREE = 32  # of a polynomial inside E(...), and twice that for a Hermite polynomial
MAX_VARIABLES = 32  # counting each function of them that is not a polynomial
MAX_UNKNOWNS = 12  # of estimating equations
MAX_FUNCTION_DEPTH = 8  # functions, roots and quotients within one another, outside E(...)
MAX_POWER_TERMS = 100  # in a power of a sum of means, multiplied out
MAX_SYMBOLS = 600  # moments that are left as symbols
MAX_STEPS = 4_000_000  # in the recurrence for the means' mixed moments: about a minute
MAX_TERMS = 300_000  # in a result whose moments are symbols
MAX_PRODUCT = 30_000_000  # pairs of terms in one multiplication, which bounds its memory
MAX_WORK = 2_000_000_000  # pairs of terms in all of one ring's multiplications, which bounds the time
MAX_POINTS = 2_000  # of a finite distribution whose moments have no closed form

# Moments
MAX_MOMENT_ORDER = 50  # of a moment, a cumulant or a Bell polynomial
MAX_JOINT_MOMENTS = 512  # lower moments that one joint moment or cumulant may involve
MAX_EXACT_DEGREE = 24  # sample means multiplied together in an exact cumulant
MAX_EXACT_STEPS = 1_000_000  # in the recurrence for their joint moments
MAX_MOMENT_TERMS = 250_000  # in a formula for a moment or cumulant
MAX_UNBIASED_ORDER = 24  # of a k-statistic or an unbiased central moment

# Saddlepoints
MAX_SADDLEPOINT_ORDER = 6  # of the density's terms; higher derivatives of K have too few digits as floats
MAX_MIXTURE = 500  # terms of a sum in a generating function, such as the values of a finite distribution

# Kernels and estimators
MAX_KERNEL_ESTIMATES = 8  # in one estimator
MAX_BIAS_POWER = 24  # of h, in an estimator's bias series
MAX_FIT_DEGREE = 5  # of a local polynomial
MAX_DIMENSION = 6  # of the data, in a symbolic estimator
MAX_KERNEL_LIMIT_ORDER = 6  # of `limit_terms`
MAX_PIVOT_SIZE = 16  # of a formula: order + 2, times the number of w_i in it
MAX_KERNEL_ORDER = 40  # of a member of Berlinet's hierarchy
MAX_KERNEL_INTEGRAL = 100  # r, and i, in B_ri
MAX_TAU_TERMS = 4  # the Gaussian kernel's weights are sums of ever more square roots
MAX_KERNEL_POWER = 8  # the highest i of a w_i in a user's own statistic
