package zeros

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"math/bits"
	"slices"
	"sync"

	"github.com/uninum/uninum/algorithms/budget"
	"github.com/uninum/uninum/algorithms/certify"
	"github.com/uninum/uninum/algorithms/internal/aberth"
	"github.com/uninum/uninum/algorithms/internal/calc"
	"github.com/uninum/uninum/algorithms/roots"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/bigfloat"
	"github.com/uninum/uninum/domain/complexes"
)

// Sizes are binary logarithms in float64, as in package calc. Every bound gets slack
// added, which is far more than their own rounding.
const slack = 1.0 / 64

// maxWorkingBits bounds the precision at which roots are told apart.
const maxWorkingBits = 1 << 22

type (
	number = complexes.Number[bigfloat.Float]
	plane  = aberth.Plane[bigfloat.Float]
)

var (
	// wide holds the coefficients without rounding.
	wide = bigfloat.New(bigfloat.MaxBits)
	// nothing is the size of 0.
	nothing = math.Inf(-1)

	errDegree = fmt.Errorf("the degree is %w of %d", domain.ErrLimit, MaxDegree)
)

// A factor is x, or a polynomial whose first and last coefficients are not zero.
type factor struct {
	coefficients []number
	// exact is the same polynomial, or nil if it is only enclosed. Then doubts are the
	// sizes by which the coefficients may miss, and more than mostBits gain nothing.
	exact    []Fraction
	doubts   []float64
	mostBits int
	// real and mirrored say that the roots are symmetric about the real and the imaginary axis.
	real, mirrored bool
	multiplicity   int

	mutex   sync.Mutex
	rounded map[int][2]aberth.Polynomial[bigfloat.Float]
}

func (f *factor) degree() int { return len(f.coefficients) - 1 }

func (p Polynomial) factors(ctx context.Context, line certify.Line) ([]*factor, error) {
	if p.Enclose == nil {
		return exactFactors(ctx, p.Coefficients)
	}
	boxes, err := p.Enclose(ctx, line)
	if err != nil {
		return nil, err
	}
	boxes, factors, err := trim(boxes, func(a certify.Box) bool { return line.IsZero(a.Re) && line.IsZero(a.Im) })
	if err != nil || len(boxes) == 1 && isApart(line, boxes[0]) {
		return factors, err
	}
	f, err := enclosedFactor(ctx, line, boxes)
	return append(factors, f), err
}

// trim drops the zeros at both ends of the coefficients. Those at the low one give the factor x.
func trim[T any](coefficients []T, isZero func(T) bool) (rest []T, factors []*factor, err error) {
	for len(coefficients) > 0 && isZero(coefficients[len(coefficients)-1]) {
		coefficients = coefficients[:len(coefficients)-1]
	}
	zeros := slices.IndexFunc(coefficients, func(a T) bool { return !isZero(a) })
	switch {
	case zeros < 0:
		return nil, nil, roots.ErrEverywhere
	case len(coefficients)-1 > MaxDegree:
		return nil, nil, errDegree
	case zeros > 0:
		x := []Fraction{fractions.Zero(), fractions.One()}
		factors = []*factor{{coefficients: []number{{}, {Re: wide.One()}}, exact: x, real: true, mirrored: true, multiplicity: zeros}}
	}
	return coefficients[zeros:], factors, nil
}

func isApart(line certify.Line, a certify.Box) bool {
	return line.Mig(a.Re).Sign() > 0 || line.Mig(a.Im).Sign() > 0
}

func enclosedFactor(ctx context.Context, line certify.Line, boxes []certify.Box) (*factor, error) {
	c := newPlane(ctx, bitsOf(line))
	f := &factor{mostBits: bitsOf(line), real: true, mirrored: true, multiplicity: 1}
	for k, a := range boxes {
		if !line.IsCommon(a.Re) || !line.IsCommon(a.Im) {
			return nil, fmt.Errorf("the coefficient of x^%d has no bound: %w", k, domain.ErrUndecidable)
		}
		middle, doubt := number{Re: line.Mid(a.Re), Im: line.Mid(a.Im)}, c.Modulus(number{Re: line.Rad(a.Re), Im: line.Rad(a.Im)})
		if k == 0 && c.Vanishes(middle) {
			middle, doubt = number{Re: a.Re.Hi(), Im: a.Im.Hi()}, doubt+1
		}
		f.coefficients, f.doubts = append(f.coefficients, middle), append(f.doubts, doubt)
		f.real = f.real && line.IsZero(a.Im)
		f.mirrored = f.mirrored && line.IsZero([2]certify.Interval{a.Im, a.Re}[k%2])
	}
	if n := f.degree(); f.doubts[n]+2*slack >= c.Modulus(f.coefficients[n]) {
		return nil, fmt.Errorf("the degree is %w: the coefficient of x^%d may be zero", domain.ErrUndecidable, n)
	}
	return f, nil
}

// at returns the factor and its derivative, rounded to at least the precision of c.
func (f *factor) at(ctx context.Context, precision int) (p, slope aberth.Polynomial[bigfloat.Float]) {
	// Few precisions serve all roots.
	step := max(64, 1<<bits.Len(uint(precision))/8)
	precision = min((precision+step-1)/step*step, bigfloat.MaxBits)
	f.mutex.Lock()
	defer f.mutex.Unlock()
	pair, ok := f.rounded[precision]
	if !ok {
		c, floats, rounded := newPlane(ctx, precision), bigfloat.New(precision), make([]number, len(f.coefficients))
		for k, a := range f.coefficients {
			rounded[k] = number{Re: floats.Round(a.Re), Im: floats.Round(a.Im)}
		}
		pair[0] = c.NewPolynomial(rounded)
		pair[1] = c.Derivative(pair[0])
		if f.rounded == nil {
			f.rounded = map[int][2]aberth.Polynomial[bigfloat.Float]{}
		}
		f.rounded[precision] = pair
	}
	return pair[0], pair[1]
}

// doubt bounds what the doubts of the coefficients do to the value and to the slope, at a
// point of that size.
func (f *factor) doubt(at float64) (value, slope float64) {
	if f.doubts == nil {
		return nothing, nothing
	}
	value, slope = f.doubts[0], nothing
	for k, power := 1, 0.0; k < len(f.doubts); k, power = k+1, power+at {
		value, slope = calc.SumSize(value, f.doubts[k]+power+at), calc.SumSize(slope, f.doubts[k]+power+math.Log2(float64(k)))
	}
	return value, slope
}

// less returns the size of a − b from theirs, or that of 0 unless a is clearly the greater.
func less(a, b float64) float64 {
	if b+slack >= a {
		return nothing
	}
	return a + math.Log2(1-math.Exp2(b+slack/2-a))
}

var unlimited = budget.Limits{MaxEvaluations: math.MaxInt}

// newPlane returns the complex numbers of that precision, for one goroutine.
func newPlane(ctx context.Context, precision int) plane {
	floats := bigfloat.New(precision)
	var scratch big.Int
	return plane{Calc: calc.New(ctx, floats, unlimited), Machine: &aberth.Machine[bigfloat.Float]{
		To: func(a bigfloat.Float) float64 {
			exp := floats.Mantissa(a, &scratch)
			drop := max(scratch.BitLen()-62, 0)
			return math.Ldexp(float64(scratch.Rsh(&scratch, uint(drop)).Int64()), exp+drop)
		},
		From: func(x float64) bigfloat.Float {
			fraction, exp := math.Frexp(x)
			return floats.Scale(floats.FromInt(scratch.SetInt64(int64(fraction*(1<<53)))), exp-53)
		},
	}}
}
