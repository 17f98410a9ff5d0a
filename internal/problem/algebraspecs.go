package problem

import "github.com/uninum/uninum/internal/names"

// The names of the methods that several problems of linear algebra have.
const (
	methodLU        = "lu"
	methodBareiss   = "bareiss"
	methodBerkowitz = "berkowitz"
	methodModular   = "modular"
)

const (
	needsInverses = "pivots that have an inverse"
	needsIntegral = "no zero divisors"
	needsNumbers  = "a real or complex domain"
)

var (
	luItem        = names.New(methodLU, "Gaussian elimination with partial pivoting", needsInverses)
	bareissItem   = names.New(methodBareiss, "fraction-free elimination", needsIntegral)
	berkowitzItem = names.New(methodBerkowitz, "Berkowitz's method, which never divides", "a commutative ring")
	modularItem   = names.New(methodModular, "primes and lifting: the exact result for the input as the domain holds it", needsNumbers)
	echelonItems  = []names.Item{names.New(DefaultMethod, "modular for real and complex numbers, else LU or bareiss", needsIntegral), luItem, bareissItem, modularItem}
)

func inverseSpec() Spec {
	methods := solveMethodItems()
	methods[0].Summary, methods[0].Needs = "primes or lifting where that is exact, else as for solve", anySquare
	return Spec{
		Square:   true,
		Item:     names.Item{Name: "inverse", Summary: "Find the inverse of A"},
		Input:    OneMatrix,
		Operands: "A",
		Details:  "A singular matrix has none, and the error gives its rank.",
		Examples: []string{"'0 2; 3 1'", "hilbert:8 -d float64 -m gauss-jordan", "'x 1; 1 x' -d ratfunc/rational"},
		Methods:  methods,
		Certify:  certifyLinear,
	}
}

func detSpec() Spec {
	return Spec{
		Square:   true,
		Item:     names.Item{Name: "det", Summary: "Find the determinant of A"},
		Input:    OneMatrix,
		Operands: "A",
		Details:  "It works in any commutative ring, also one with zero divisors.",
		Examples: []string{"hilbert:10", "'x+0.1 0.2; 0.3 x+0.6' -d poly/rational", "'2 3; 3 2' -d mod:6"},
		Methods: []names.Item{
			names.New(DefaultMethod, "modular or bareiss where that is exact, else LU, or berkowitz if a pivot fails", "a commutative ring"),
			luItem, bareissItem, berkowitzItem, modularItem,
		},
	}
}

const echelonDetails = "No tolerance is used. In a rounding domain the answer is for the entries as that\n" +
	"domain holds them. In an enclosing one it holds for every matrix enclosed, or is refused."

func rankSpec() Spec {
	return Spec{
		Item:     names.Item{Name: "rank", Summary: "Find the rank of A"},
		Input:    OneMatrix,
		Operands: "A",
		Details:  echelonDetails,
		Examples: []string{"'.1 .2 .3; .4 .5 .6; .7 .8 .9'", "'1 1 0; 0 1 1; 1 0 1' -d mod:2"},
		Methods:  echelonItems,
	}
}

func nullspaceSpec() Spec {
	return Spec{
		Item:     names.Item{Name: "nullspace", Summary: "Find a basis of the solutions of AX = 0"},
		Input:    OneMatrix,
		Operands: "A",
		Details:  "The columns of the result are the basis. Over the integers and the polynomials they\nhave no fractions.\n\n" + echelonDetails,
		Examples: []string{"'1 2 3; 4 5 6; 7 8 9'", "'2 3 5' -d integer"},
		Methods:  echelonItems,
	}
}

func charpolySpec() Spec {
	return Spec{
		Square:   true,
		Item:     names.Item{Name: "charpoly", Summary: "Find the characteristic polynomial of A"},
		Input:    OneMatrix,
		Operands: "A",
		Details:  "The result lists the coefficients of det(xI − A), from the constant term up.",
		Examples: []string{"'1 2; 3 4'", "hilbert:6 -d interval/float64"},
		Methods: []names.Item{
			names.New(DefaultMethod, "modular where that is exact, hessenberg for floats and residues, else berkowitz", "a commutative ring"),
			names.New("hessenberg", "reduction to Hessenberg form by elimination", needsInverses), berkowitzItem, modularItem,
		},
	}
}

func lstsqSpec() Spec {
	return Spec{
		Item:     names.Item{Name: "lstsq", Summary: "Find the X that brings AX nearest to B"},
		Operands: "A B",
		Details:  "Each column of AX − B gets the least Euclidean norm. If many X do that, the one of\nleast norm is printed, with a warning.",
		Examples: []string{"'1 0; 1 1; 1 2' '1; 2; 4'", "'1 0; 1 1; 1 2' '1; 2; 4' -d float32 -m normal"},
		Methods: []names.Item{
			names.New(DefaultMethod, "dixon where that is exact, pivoted QR where it rounds, else an augmented or normal system", "a field, or the integers"),
			names.New("qr", "Householder's reflections", "square roots"),
			names.New("gram-schmidt", "modified Gram-Schmidt, without square roots", needsNumbers),
			names.New("normal", "the normal equations, by Gaussian elimination", needsInverses),
			names.New("dixon", "the normal equations, exactly, for the input as the domain holds it", needsNumbers),
		},
	}
}
