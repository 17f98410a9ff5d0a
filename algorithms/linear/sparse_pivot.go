package linear

import (
	"errors"
	"math/bits"

	"github.com/uninum/uninum/algorithms/internal/sparse"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/matrix"
)

// rule returns partial pivoting within each row of the scaled matrix.
func (f *SparseFactors[E]) rule() sparse.Rule[E] {
	choose := chooser[E](f.ring)
	if f.divisors.exact && domain.Has(f.ring, domain.AbilityField) {
		// Every nonzero serves, so hide the Pivoter and let the order's choice stand.
		choose = chooser[E](struct{ domain.Semiring[E] }{f.ring})
	}
	rule := sparse.Rule[E]{
		Pivot: func(candidates []E) (int, error) {
			best := choose(matrix.Column(candidates...))
			if best < 0 {
				return 0, ErrSingular
			}
			return best, f.divisors.add(candidates[best])
		},
		Multiplier: f.divisors.negDivide,
	}
	if s := f.scaling; s != nil {
		rule.Entry = func(i, j int, x E) E { return s.Scale(x, -s.rows[i]-s.cols[j]) }
	}
	return rule
}

var errGrowth = errors.New("diagonal pivots make the entries grow")

// favourDiagonal returns a rule that keeps a diagonal pivot near the best, which saves
// fill. The factors by which such pivots fall short can multiply along a cycle even in
// a well-conditioned matrix, so the rule gives up with errGrowth once an entry is
// beyond the square of that factor, times the bound on its row's sum in the scaled A.
func (f *SparseFactors[E]) favourDiagonal(strict sparse.Rule[E], a matrix.Sparse[E], order []int32) sparse.Rule[E] {
	ring, s := f.ring, f.scaling
	pivoter, compares := domain.AsPivoter(ring)
	if !compares {
		return strict
	}
	one := ring.One()
	slack, bitsPerDigit := 3, 1
	if s.Exponent(ring.Add(one, one)) == s.Exponent(one) {
		slack, bitsPerDigit = 1, 3
	}
	choose := chooser[E](ring)
	step, peak, departed := 0, 0, false // peak is the greatest exponent in the row
	rule := strict
	rule.Multiplier = func(earlier int, x E) E {
		peak = max(peak, s.Exponent(x))
		return strict.Multiplier(earlier, x)
	}
	rule.Pivot = func(candidates []E) (int, error) {
		best := choose(matrix.Column(candidates...))
		if best >= 0 {
			peak = max(peak, s.Exponent(candidates[best]))
		}
		columns, _ := a.Row(int(order[step]))
		if departed && peak > 2*slack+bits.Len(uint(len(columns)))/bitsPerDigit {
			return 0, errGrowth
		}
		step, peak = step+1, 0
		if best < 0 {
			return 0, ErrSingular
		}
		if diagonal := candidates[0]; best > 0 && !ring.IsZero(diagonal) && !pivoter.BetterPivot(candidates[best], s.Scale(diagonal, slack)) {
			best, departed = 0, true
		}
		return best, f.divisors.add(candidates[best])
	}
	return rule
}
