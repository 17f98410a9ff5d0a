package domain

import (
	"math/big"

	"github.com/uninum/uninum/matrix"
)

// Convert returns m, whose entries are rationals in the domain from, with each
// rounded once into the domain to. The error is an [EntryError].
func Convert[To, From any](to Embedding[To], from Real[From], m matrix.Dense[From]) (matrix.Dense[To], error) {
	converted := matrix.New[To](m.Dims())
	var scratch big.Rat
	for i := range m.Rows() {
		row := converted.Row(i)
		for j, x := range m.Row(i) {
			err := ErrOverflow
			if from.Rat(x, &scratch) != nil {
				row[j], err = to.FromRat(&scratch)
			}
			if err != nil {
				return matrix.Dense[To]{}, &EntryError{Row: i, Col: j, Err: err}
			}
		}
	}
	return converted, nil
}
