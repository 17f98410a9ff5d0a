package parts

import (
	"math/big"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/rational"
	"github.com/uninum/uninum/limit"
	"github.com/uninum/uninum/matrix"
)

// Operator returns the real matrix that acts as m does: each complex entry becomes
// the block [re −im; im re]. It is sparse unless m is dense, and may be m itself.
// The error is a [domain.EntryError], or matches [matrix.ErrTooLarge].
func (n Numbers[E]) Operator(m matrix.Matrix[E]) (matrix.Matrix[rational.Rat], error) {
	return n.spread(m, n.width)
}

// Columns returns the columns on which an operator acts: each complex entry becomes
// its real part above its imaginary one.
func (n Numbers[E]) Columns(m matrix.Matrix[E]) (matrix.Dense[rational.Rat], error) {
	if err := matrix.CheckDense(m); err != nil {
		return matrix.Dense[rational.Rat]{}, err
	}
	spread, err := n.spread(m, 1)
	if dense, ok := spread.(matrix.Dense[rational.Rat]); ok || err != nil {
		return dense, err
	}
	return matrix.ToDense(spread, rational.Rat{}), nil
}

// spread keeps that many columns of each block.
func (n Numbers[E]) spread(m matrix.Matrix[E], across int) (matrix.Matrix[rational.Rat], error) {
	if same, ok := m.(matrix.Matrix[rational.Rat]); ok && n.real != nil {
		return same, firstInfinite(same)
	}
	rows, cols := m.Dims()
	_, isDense := m.(matrix.Dense[E])
	var dense matrix.Dense[rational.Rat]
	var entries []matrix.Entry[rational.Rat]
	if isDense {
		dense = matrix.New[rational.Rat](n.width*rows, across*cols)
	}
	var scratch big.Rat
	for i := range rows {
		for j, x := range m.Stored(i) {
			re, im, err := n.Split(x, &scratch)
			if err != nil {
				return nil, &domain.EntryError{Row: i, Col: j, Err: err}
			}
			block := [2][2]rational.Rat{{re, fractions.Neg(im)}, {im, re}}
			for k := range n.width * across {
				row, col := k/across, k%across
				if value := block[row][col]; isDense {
					dense.Set(n.width*i+row, across*j+col, value)
				} else if value.Sign() != 0 {
					entries = append(entries, matrix.Entry[rational.Rat]{Row: n.width*i + row, Col: across*j + col, Value: value})
				}
			}
		}
		if len(entries) > limit.Entries.Int() {
			return nil, matrix.CheckRoom(len(entries), 1)
		}
	}
	if isDense {
		return dense, nil
	}
	return matrix.NewSparse(n.width*rows, across*cols, entries, fractions.Add)
}

func firstInfinite(m matrix.Matrix[rational.Rat]) (err error) {
	rows, _ := m.Dims()
	for i := 0; i < rows && err == nil; i++ {
		matrix.VisitRow(m, i, func(j int, x rational.Rat) bool {
			if !x.IsFinite() {
				err = &domain.EntryError{Row: i, Col: j, Err: fractions.Check(x)}
			}
			return err == nil
		})
	}
	return err
}

// Gather undoes [Numbers.Columns], and rounds each part once. The error is a [domain.EntryError].
func (n Numbers[E]) Gather(x matrix.Dense[rational.Rat]) (matrix.Dense[E], error) {
	gathered := matrix.New[E](x.Rows()/n.width, x.Cols())
	if same, ok := matrix.Matrix[E](gathered).(matrix.Matrix[rational.Rat]); ok && n.d.Properties().Accuracy == domain.Exact && n.real != nil && domain.Has(n.d, domain.AbilityField) {
		same.(matrix.Dense[rational.Rat]).CopyFrom(x)
		return gathered, nil
	}
	var scratch big.Rat
	for i := range gathered.Rows() {
		row := gathered.Row(i)
		for j, re := range x.Row(n.width * i) {
			var im rational.Rat
			if n.width == 2 {
				im = x.At(2*i+1, j)
			}
			var err error
			if row[j], err = n.Join(re, im, &scratch); err != nil {
				return matrix.Dense[E]{}, &domain.EntryError{Row: i, Col: j, Err: err}
			}
		}
	}
	return gathered, nil
}
