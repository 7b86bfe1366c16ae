package typed

import (
	"github.com/omcas/omcas/openmath"
)

// A synonym is a function under the names that people know. A name also counts in any other case, as in Det or GCD.
type synonym struct {
	names string
	// meaning is Popcorn: the parameters, an arrow and the value. In it X is the only variable of the arguments.
	// Without an arrow it is a symbol that takes the arguments as they are.
	meaning string
	note    string
}

const divisorIsN = "the divisor is n, as for a whole population"

var synonyms = []synonym{
	{names: "N float evalf numeric approx decimal bfloat", meaning: "calculator1.decimal"},
	{names: "simplify fullsimplify trigsimp ratsimp radsimp normal cancel together simp", meaning: "calculator1.simplify"},
	{names: "expand_trig trigexpand expand_log logexpand", meaning: "calculator1.expand_functions"},
	{names: "factor factorise factorize ifactor factorint factorinteger primefactors factors", meaning: "f -> calculator1.factorise(f)"},
	{names: "factor factorise factorize", meaning: "f, field -> polyalg1.factor_over(f, field)"},
	{names: "apart partfrac parfrac partialfractions", meaning: "f -> calculator1.partial_fractions(f, X)"},
	{names: "apart partfrac parfrac partialfractions", meaning: "f, x -> calculator1.partial_fractions(f, x)"},
	{names: "collect", meaning: "f, x -> calculator1.collect(f, x)"},
	{names: "coeff coefficient", meaning: "f, x -> coefficient(f, x, 1)"},
	{names: "coeff", meaning: "f, x, n -> coefficient(f, x, n)"},
	{names: "deg", meaning: "f -> degree(f)"},
	{names: "deg degree exponent", meaning: "f, x -> degree_wrt(f, x)"},
	{names: "numer num", meaning: "polyalg1.numerator"},
	{names: "denom den", meaning: "polyalg1.denominator"},
	{names: "discriminant discrim", meaning: "f -> discriminant(f, X)"},
	{names: "resultant", meaning: "f, g -> resultant(f, g, X)"},
	{names: "quo iquo", meaning: "a, b -> quotient(a, b)"},
	{names: "rem irem", meaning: "a, b -> remainder(a, b)"},
	{names: "quo polynomialquotient", meaning: "f, g, x -> quotient(f, g)"},
	{names: "rem polynomialremainder", meaning: "f, g, x -> remainder(f, g)"},
	{names: "div divmod", meaning: "a, b -> [quotient(a, b), remainder(a, b)]", note: "the list is the quotient and the remainder"},
	{names: "gcd hcf gcf", meaning: "items -> apply_to_list(gcd, items)"},
	{names: "lcm", meaning: "items -> apply_to_list(lcm, items)"},
	{names: "gcd hcf gcf igcd polynomialgcd", meaning: "arith1.gcd"},
	{names: "ilcm polynomiallcm", meaning: "arith1.lcm"},
	{names: "eq equation", meaning: "a, b -> a = b"},
	{names: "lhs leftside", meaning: "equation -> calculator1.side(equation, 1)"},
	{names: "rhs rightside", meaning: "equation -> calculator1.side(equation, 2)"},

	{names: "mod modulo", meaning: "a, m -> calculator1.modulo(a, m)"},
	{names: "GF", meaning: "p -> setname2.GFp(p)"},
	{names: "pow", meaning: "a, n -> a^n"},
	{names: "pow powermod powmod power_mod", meaning: "a, n, m -> calculator1.modulo(a^n, m)"},
	{names: "mod_inverse inv_mod modinv modularinverse", meaning: "a, m -> calculator1.modulo(a^-1, m)"},
	{names: "isprime is_prime primeq primep", meaning: "n -> set1.in(n, setname1.P)"},
	{names: "nextprime next_prime", meaning: "calculator1.next_prime"},
	{names: "divisors divisorslist", meaning: "calculator1.divisors"},
	{names: "totient eulerphi euler_phi", meaning: "integer2.euler"},
	{names: "fact", meaning: "integer1.factorial"},
	{names: "nCr choose comb binom binomialcoefficient", meaning: "n, k -> binomial(n, k)"},
	{names: "nPr perm", meaning: "n, k -> binomial(n, k)*factorial(k)"},
	{names: "fib", meaning: "combinat1.Fibonacci"},
	{names: "print pprint evalb", meaning: "a -> a"},

	{names: "sqrt", meaning: "x -> root(x, 2)"},
	{names: "cbrt cuberoot", meaning: "x -> calculator1.real_root(x, 3)"},
	{names: "nroot nthroot surd real_root", meaning: "x, n -> calculator1.real_root(x, n)"},
	{names: "log", meaning: "x -> ln(x)", note: "log(x) is the natural logarithm ln(x); log10(x) has the base 10"},
	{names: "lg", meaning: "x -> log(10, x)"},
	{names: "asin arsin", meaning: "transc1.arcsin"},
	{names: "acos arcos", meaning: "transc1.arccos"},
	{names: "atan arctg", meaning: "transc1.arctan"},
	{names: "acot", meaning: "transc1.arccot"},
	{names: "asec", meaning: "transc1.arcsec"},
	{names: "acsc", meaning: "transc1.arccsc"},
	{names: "asinh arsinh", meaning: "transc1.arcsinh"},
	{names: "acosh arcosh", meaning: "transc1.arccosh"},
	{names: "atanh artanh", meaning: "transc1.arctanh"},
	{names: "tg", meaning: "transc1.tan"},
	{names: "ctg cotan", meaning: "transc1.cot"},
	{names: "cosec", meaning: "transc1.csc"},
	{names: "atan2", meaning: "y, x -> argument(x + y*i)"},
	{names: "radians rad", meaning: "angle -> angle*pi/180"},
	{names: "degrees", meaning: "angle -> angle*180/pi"},
	{names: "ceil", meaning: "rounding1.ceiling"},
	{names: "round", meaning: "x, places -> calculator1.decimal(round(x*10^places)/10^places)"},
	{names: "sign sgn signum", meaning: "x -> lambda[y -> piecewise(piece(1, y > 0), piece(-1, y < 0), otherwise(0))](x)"},
	{names: "re realpart", meaning: "complex1.real"},
	{names: "im imag imagpart", meaning: "complex1.imaginary"},
	{names: "conj", meaning: "complex1.conjugate"},
	{names: "arg carg", meaning: "complex1.argument"},

	{names: "matrix", meaning: "rows -> apply_to_list(matrix, rows)"},
	{names: "det", meaning: "A -> determinant(A)"},
	{names: "inverse inv invert matrixinverse", meaning: "A -> fns1.inverse(A)"},
	{names: "matrixrank", meaning: "linalg4.rank"},
	{names: "matrixpower", meaning: "A, n -> A^n"},
	{names: "trace tr", meaning: "calculator1.trace"},
	{names: "rref rowreduce reducedrowechelonform", meaning: "calculator1.row_reduce"},
	{names: "nullspace null_space", meaning: "calculator1.null_space"},
	{names: "charpoly characteristicpolynomial", meaning: "A -> (-1)^rowcount(A)*characteristic_eqn(A)"},
	{names: "charpoly characteristicpolynomial", meaning: "A, x -> characteristic_polynomial(A, x)"},
	{names: "eigenvalues eigenvals eigvals eig", meaning: "calculator1.eigenvalues"},
	{names: "eigenvectors eigenvects", meaning: "calculator1.eigenvectors"},
	{names: "eye identity identitymatrix ident", meaning: "n -> linalg5.identity(n)"},
	{names: "diag", meaning: "linalg5.diagonal_matrix"},
	{names: "dot dotproduct", meaning: "u, v -> scalarproduct(u, v)"},
	{names: "cross crossproduct", meaning: "u, v -> vectorproduct(u, v)"},
	{names: "norm", meaning: "v -> root(sum(v, lambda[entry -> abs(entry)^2]), 2)"},

	{names: "len length nops", meaning: "items -> list2.size(items)"},
	{names: "sort sorted", meaning: "calculator1.sort"},
	{names: "average avg", meaning: "s_data1.mean"},
	{names: "std stdev stddev sd standarddeviation", meaning: "s_data1.sdev", note: divisorIsN},
	{names: "var", meaning: "items -> variance(items)", note: divisorIsN},
}

// isElementary reports whether a function may be written without brackets, as in sin x.
func isElementary(name string) bool {
	return shortNames()[name] == "transc1" || among(name, "sqrt abs lg tg asin acos atan")
}

// constants are other systems' names for values.
var constants = map[string]openmath.Object{
	"π": pi, "pi": pi, "Pi": pi, "PI": pi,
	"oo": infinity, "inf": infinity, "Inf": infinity, "Infinity": infinity, "infty": infinity,
	"minf":   openmath.Call("arith1", "unary_minus", infinity),
	"Degree": openmath.Call("arith1", "divide", pi, openmath.Int(180)),
	"True":   openmath.Sym("logic1", "true"), "False": openmath.Sym("logic1", "false"),
	"ℕ": openmath.Sym("setname1", "N"), "ℤ": openmath.Sym("setname1", "Z"), "ℚ": openmath.Sym("setname1", "Q"),
	"ℝ": openmath.Sym("setname1", "R"), "ℂ": openmath.Sym("setname1", "C"),
	"lex": openmath.Str("lex"), "grlex": openmath.Str("grlex"), "grevlex": openmath.Str("grevlex"),
}

var pi, infinity = openmath.Sym("nums1", "pi"), openmath.Sym("nums1", "infinity")

// refusals has the functions of other systems that omcas lacks, with what to say.
var refusals = [][2]string{
	{"plot plot2d plot3d graph draw", "omcas draws no graphs; seq(x^2, x, 0, 10) gives a table of values"},
	{"dsolve ode2 desolve solveode ndsolve", "omcas solves no differential equations"},
	{"rsolve recsolve", "omcas solves no recurrences"},
	{"laplace laplace_transform laplacetransform invlaplace ilt fourier fourier_transform fft", "omcas has no integral transforms"},
	{"symbols symbol syms", "a variable needs no declaration: just use x"},
	{"assume assuming", "omcas takes no assumptions; a variable stands for any complex number"},
	{"gamma zeta erf besselj lambertw", "omcas has no special functions; n! is the factorial of an integer"},
	{"random rand randint", "omcas has no random numbers"},
	{"minimize maximize extremum", "omcas does not optimise; solve(diff(f, x) = 0, x) finds the critical points"},
	{"nintegrate quad", "omcas does not integrate numerically; N(integrate(f, x, a, b)) is the decimal of an exact integral"},
	{"findroot find_root", "omcas solves only polynomial equations and their quotients, as in N(solve(x^3 = 2, x))"},
	{"latex tex texform", "LaTeX is printed after :to latex in the shell, or with --to latex"},
	{"clear kill restart unassign del", "the shell drops a name with :forget NAME"},
}
