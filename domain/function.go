package domain

import (
	"slices"
	"sync"
)

// Function names a mathematical function or constant, as the command line spells it.
type Function string

// The constants, which take no argument.
const (
	Pi     Function = "pi"
	Napier Function = "e"
)

// The functions of one argument. Log is the natural logarithm, Expm1 is eˣ − 1,
// and Log1p is log(1 + x).
const (
	Abs   Function = "abs"
	Sqrt  Function = "sqrt"
	Cbrt  Function = "cbrt"
	Exp   Function = "exp"
	Expm1 Function = "expm1"
	Log   Function = "log"
	Log1p Function = "log1p"
	Log2  Function = "log2"
	Log10 Function = "log10"
	Sin   Function = "sin"
	Cos   Function = "cos"
	Tan   Function = "tan"
	Asin  Function = "asin"
	Acos  Function = "acos"
	Atan  Function = "atan"
	Sinh  Function = "sinh"
	Cosh  Function = "cosh"
	Tanh  Function = "tanh"
	Asinh Function = "asinh"
	Acosh Function = "acosh"
	Atanh Function = "atanh"
)

// The functions of two arguments. Pow(x, y) is xʸ with 0⁰ = 1, Hypot(x, y) is
// √(x² + y²), and Atan2(y, x) is the angle of x + iy in (−π, π], or 0 at the origin.
const (
	Pow   Function = "power"
	Hypot Function = "hypot"
	Atan2 Function = "atan2"
)

var functionsByArity = [][]Function{
	{Pi, Napier},
	{Abs, Sqrt, Cbrt, Exp, Expm1, Log, Log1p, Log2, Log10, Sin, Cos, Tan, Asin, Acos, Atan, Sinh, Cosh, Tanh, Asinh, Acosh, Atanh},
	{Pow, Hypot, Atan2},
}

// Functions returns the elementary functions and constants that this package names.
func Functions() []Function { return slices.Concat(functionsByArity...) }

// Arity returns the number of arguments, or −1 if this package does not name f.
func (f Function) Arity() int { return arities()[f].successor - 1 }

// A signature holds the successor of the arity, so that its zero value suits an unknown name.
type signature struct {
	successor int
	special   bool
}

var arities = sync.OnceValue(func() map[Function]signature {
	all := map[Function]signature{}
	for special, byArity := range map[bool][][]Function{false: functionsByArity, true: specialByArity} {
		for arity, list := range byArity {
			for _, f := range list {
				all[f] = signature{arity + 1, special}
			}
		}
	}
	return all
})

// Elementary is a domain with functions such as exp and sin.
type Elementary[E any] interface {
	// Apply returns f of the arguments: correctly rounded in a rounding [Real]
	// domain, and enclosed in an enclosing one. The error matches
	//
	//   - [ErrUndefined] where f has no value, as for log(0), and [ErrInexact] if an
	//     exact domain does not hold the value;
	//   - [ErrOverflow] beyond the range, and then an [Extended] domain also returns
	//     the infinity of the right sign;
	//   - [errors.ErrUnsupported] for a function that the domain lacks, or a wrong
	//     number of arguments.
	//
	// An enclosing domain may also answer with [ErrUndecidable] or [ErrPartial].
	Apply(f Function, args ...E) (E, error)
}
