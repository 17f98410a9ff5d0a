package bigmath

import (
	"math/big"

	"github.com/uninum/uninum/domain"
)

// Pi sets z to π.
func Pi(z *big.Float) (*big.Float, error) { return Apply(z, domain.Pi) }

// E sets z to e, the base of the natural logarithm.
func E(z *big.Float) (*big.Float, error) { return Apply(z, domain.Napier) }

// Abs sets z to |x|.
func Abs(z, x *big.Float) (*big.Float, error) { return Apply(z, domain.Abs, x) }

// Sqrt sets z to √x. Unlike [big.Float.Sqrt], it is right in every mode.
func Sqrt(z, x *big.Float) (*big.Float, error) { return Apply(z, domain.Sqrt, x) }

// Cbrt sets z to the real cube root of x.
func Cbrt(z, x *big.Float) (*big.Float, error) { return Apply(z, domain.Cbrt, x) }

// Exp sets z to eˣ.
func Exp(z, x *big.Float) (*big.Float, error) { return Apply(z, domain.Exp, x) }

// Expm1 sets z to eˣ − 1.
func Expm1(z, x *big.Float) (*big.Float, error) { return Apply(z, domain.Expm1, x) }

// Log sets z to the natural logarithm of x.
func Log(z, x *big.Float) (*big.Float, error) { return Apply(z, domain.Log, x) }

// Log1p sets z to log(1 + x).
func Log1p(z, x *big.Float) (*big.Float, error) { return Apply(z, domain.Log1p, x) }

// Log2 sets z to the binary logarithm of x.
func Log2(z, x *big.Float) (*big.Float, error) { return Apply(z, domain.Log2, x) }

// Log10 sets z to the decimal logarithm of x.
func Log10(z, x *big.Float) (*big.Float, error) { return Apply(z, domain.Log10, x) }

// Sin sets z to the sine of x radians.
func Sin(z, x *big.Float) (*big.Float, error) { return Apply(z, domain.Sin, x) }

// Cos sets z to the cosine of x radians.
func Cos(z, x *big.Float) (*big.Float, error) { return Apply(z, domain.Cos, x) }

// Tan sets z to the tangent of x radians.
func Tan(z, x *big.Float) (*big.Float, error) { return Apply(z, domain.Tan, x) }

// Asin sets z to the arcsine of x, from −π/2 to π/2.
func Asin(z, x *big.Float) (*big.Float, error) { return Apply(z, domain.Asin, x) }

// Acos sets z to the arccosine of x, from 0 to π.
func Acos(z, x *big.Float) (*big.Float, error) { return Apply(z, domain.Acos, x) }

// Atan sets z to the arctangent of x, from −π/2 to π/2.
func Atan(z, x *big.Float) (*big.Float, error) { return Apply(z, domain.Atan, x) }

// Sinh sets z to the hyperbolic sine of x.
func Sinh(z, x *big.Float) (*big.Float, error) { return Apply(z, domain.Sinh, x) }

// Cosh sets z to the hyperbolic cosine of x.
func Cosh(z, x *big.Float) (*big.Float, error) { return Apply(z, domain.Cosh, x) }

// Tanh sets z to the hyperbolic tangent of x.
func Tanh(z, x *big.Float) (*big.Float, error) { return Apply(z, domain.Tanh, x) }

// Asinh sets z to the inverse hyperbolic sine of x.
func Asinh(z, x *big.Float) (*big.Float, error) { return Apply(z, domain.Asinh, x) }

// Acosh sets z to the inverse hyperbolic cosine of x, which is not negative.
func Acosh(z, x *big.Float) (*big.Float, error) { return Apply(z, domain.Acosh, x) }

// Atanh sets z to the inverse hyperbolic tangent of x.
func Atanh(z, x *big.Float) (*big.Float, error) { return Apply(z, domain.Atanh, x) }

// Pow sets z to xʸ, with 0⁰ = 1. For a finite x < 0, a finite y must be an integer.
func Pow(z, x, y *big.Float) (*big.Float, error) { return Apply(z, domain.Pow, x, y) }

// Hypot sets z to √(x² + y²).
func Hypot(z, x, y *big.Float) (*big.Float, error) { return Apply(z, domain.Hypot, x, y) }

// Atan2 sets z to the angle of x + iy, from −π to π, with the sign of y.
func Atan2(z, y, x *big.Float) (*big.Float, error) { return Apply(z, domain.Atan2, y, x) }
