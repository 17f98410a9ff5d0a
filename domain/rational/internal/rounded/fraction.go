package rounded

import (
	"math/big"
	"sync"

	"github.com/uninum/uninum/domain/rational"
)

// Fraction is an exact result on its way to being rounded. It is not reduced,
// since a common factor changes no convergent, and so no gcd is ever taken.
type Fraction struct {
	Num, Den big.Int
	// Work is scratch space for a [Rule].
	Work [3]big.Int
	// The second operand, and the result.
	num, den big.Int
	result   big.Rat
}

var fractions = sync.Pool{New: func() any { return new(Fraction) }}

// Set stores num/den in x.
func (x *Fraction) Set(num, den *big.Int) {
	x.Num.Set(num)
	x.Den.Set(den)
}

// SetOverflow stores 1/0 in x.
func (x *Fraction) SetOverflow() {
	x.Num.SetInt64(1)
	x.Den.SetInt64(0)
}

// SetZero stores 0/1 in x.
func (x *Fraction) SetZero() {
	x.Num.SetInt64(0)
	x.Den.SetInt64(1)
}

// add adds the second operand.
func (x *Fraction) add() {
	x.Num.Add(x.Work[0].Mul(&x.Num, &x.den), x.Work[1].Mul(&x.num, &x.Den))
	x.Den.Set(x.Work[0].Mul(&x.Den, &x.den))
}

// mul multiplies by the second operand.
func (x *Fraction) mul() { x.Set(x.Work[0].Mul(&x.Num, &x.num), x.Work[1].Mul(&x.Den, &x.den)) }

func (f Field) operate(op func(*Fraction), a, b rational.Rat) rational.Rat {
	if !a.IsFinite() || !b.IsFinite() {
		return f.NaN()
	}
	x := fractions.Get().(*Fraction)
	defer fractions.Put(x)
	a.Num().Big(&x.Num)
	a.Den().Big(&x.Den)
	b.Num().Big(&x.num)
	b.Den().Big(&x.den)
	op(x)
	return f.round(x)
}

func (f Field) convert(num, den *big.Int) (rational.Rat, error) {
	x := fractions.Get().(*Fraction)
	defer fractions.Put(x)
	x.Set(num, den)
	a := f.round(x)
	return a, f.Check(a)
}

func (f Field) round(x *Fraction) rational.Rat {
	sign := x.Num.Sign()
	if sign == 0 {
		return f.Zero()
	}
	x.Num.Abs(&x.Num)
	f.rule.Round(x)
	if x.Den.Sign() == 0 {
		return f.Inf(sign)
	}
	if sign < 0 {
		x.Num.Neg(&x.Num)
	}
	// Writing through Denom spares the gcd of SetFrac.
	x.result.SetInt(&x.Num).Denom().Set(&x.Den)
	return rational.FromBig(&x.result)
}
