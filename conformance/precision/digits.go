package precision

import (
	"context"
	"math"
	"math/big"
	"strconv"

	"github.com/uninum/uninum/internal/kernel/parallel"
)

// Digits is a count of correct decimal digits, never below 0. It is +∞ for an
// answer without any error.
type Digits float64

// IsExact reports whether there was no error at all.
func (d Digits) IsExact() bool { return math.IsInf(float64(d), 1) }

// String returns "exact", or the count to one decimal.
func (d Digits) String() string {
	if d.IsExact() {
		return "exact"
	}
	return strconv.FormatFloat(float64(d), 'f', 1, 64)
}

// MarshalJSON returns the string "exact", or the count to two decimals.
func (d Digits) MarshalJSON() ([]byte, error) {
	if d.IsExact() {
		return []byte(`"exact"`), nil
	}
	return strconv.AppendFloat(nil, math.Round(100*float64(d))/100, 'f', -1, 64), nil
}

// extremes holds decimal logarithms, so that no size of number is out of range.
type extremes struct{ err, size, relative float64 }

var nothing = extremes{math.Inf(-1), math.Inf(-1), math.Inf(-1)}

func (e extremes) with(other extremes) extremes {
	return extremes{max(e.err, other.err), max(e.size, other.size), max(e.relative, other.relative)}
}

func measure(ctx context.Context, x, truth Answer) (inNorm, worstEntry Digits) {
	rows := make([]extremes, truth.rows)
	parallel.For(ctx, truth.rows, 500*truth.cols, func(lo, hi int) {
		var g gauge
		for i := lo; i < hi; i++ {
			rows[i] = nothing
			for j := range truth.cols {
				rows[i] = rows[i].with(g.entry(x, truth, i, j))
			}
		}
	})
	all := nothing
	for _, row := range rows {
		all = all.with(row)
	}
	if math.IsInf(all.err, -1) {
		return Digits(math.Inf(1)), Digits(math.Inf(1))
	}
	return Digits(max(0, all.size-all.err)), Digits(max(0, -all.relative))
}

// A gauge is one goroutine's scratch space.
type gauge struct {
	got, want   big.Rat
	left, right big.Int
}

// entry measures one entry. What has no distance from the reference, such as a
// residue or an infinity, is either right or wholly wrong.
func (g *gauge) entry(x, truth Answer, i, j int) extremes {
	var got, want *big.Rat
	if truth.value != nil {
		want = truth.value(i, j, &g.want)
	}
	if x.value != nil {
		got = x.value(i, j, &g.got)
	}
	var right bool
	switch {
	case got != nil && want != nil:
		return g.distance(got, want)
	case x.value == nil && want != nil:
		right = x.isImage != nil && x.isImage(i, j, want)
	case x.infSign != nil && truth.infSign != nil && truth.value != nil:
		right = want == nil && x.infSign(i, j) == truth.infSign(i, j)
	default:
		right = x.text != nil && truth.text != nil && x.text(i, j) == truth.text(i, j)
	}
	if right {
		return nothing
	}
	return extremes{math.Inf(1), math.Inf(-1), math.Inf(1)}
}

// distance cross-multiplies, since reducing a difference of long fractions is slow.
func (g *gauge) distance(got, want *big.Rat) extremes {
	g.left.Sub(g.left.Mul(got.Num(), want.Denom()), g.right.Mul(want.Num(), got.Denom()))
	e := nothing
	e.err = log10(&g.left) - log10(got.Denom()) - log10(want.Denom())
	if want.Sign() != 0 {
		e.size = log10(want.Num()) - log10(want.Denom())
		e.relative = e.err - e.size
	}
	return e
}

// log10 returns the decimal logarithm of |v|.
func log10(v *big.Int) float64 {
	dropped := max(0, v.BitLen()-62)
	if dropped > 0 {
		v = new(big.Int).Rsh(v, uint(dropped))
	}
	return math.Log10(math.Abs(float64(v.Int64()))) + float64(dropped)*(math.Ln2/math.Ln10)
}
