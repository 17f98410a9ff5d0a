package main

import (
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/uninum/uninum/formats"
)

// A verifier checks a result against the files that it was computed from, without a peer.
type verifier func(files []string, ours [][]string) error

// equals is the verifier for a known answer.
func equals(want [][]string) verifier {
	return func(_ []string, ours [][]string) error { return exactlyEqual(ours, want) }
}

func requireShape(x [][]string, rows, columns int) error {
	if len(x) != rows || slices.ContainsFunc(x, func(row []string) bool { return len(row) != columns }) {
		return fmt.Errorf("our result is not %d×%d", rows, columns)
	}
	return nil
}

// openSquare reads a matrix whose shape ours must share.
func openSquare(path string, ours [][]string) (*formats.Table, error) {
	a, err := formats.ReadMatrix(formats.Argument(path), formats.Options{})
	if err != nil {
		return nil, err
	}
	n, _ := a.Dims()
	return a, requireShape(ours, n, n)
}

// forEachTerm visits the terms of Ax − b as coefficient · factor, with the row of each.
// The factors are the entries of x, and −1 for b.
func forEachTerm[T any](files []string, x [][]string, parse func(string) (T, error), visit func(row int, coefficient, factor T)) error {
	a, errA := formats.ReadMatrix(formats.Argument(files[0]), formats.Options{})
	b, errB := formats.ReadMatrix(formats.Argument(files[1]), formats.Options{})
	if err := errors.Join(errA, errB); err != nil {
		return err
	}
	n, _ := a.Dims()
	if err := requireShape(x, n, 1); err != nil {
		return err
	}
	var factors []T
	for _, text := range append(slices.Concat(x...), "-1") {
		factor, err := parse(text)
		if err != nil {
			return err
		}
		factors = append(factors, factor)
	}
	for k, table := range []*formats.Table{a, b} {
		for cell := range table.Cells() {
			coefficient, err := parse(cell.Value)
			if err != nil {
				return err
			}
			visit(cell.Row, coefficient, factors[k*n+cell.Col])
		}
	}
	return nil
}

// solvesExactly requires Ax = b modulo a prime of 127 bits, which uninum does not use.
func solvesExactly(files []string, x [][]string) error {
	prime := new(big.Int).Sub(new(big.Int).Lsh(big.NewInt(1), 127), big.NewInt(1))
	residue := func(text string) (*big.Int, error) {
		if value, ok := new(big.Rat).SetString(text); ok {
			if r := new(big.Int).ModInverse(value.Denom(), prime); r != nil {
				return r.Mod(r.Mul(r, value.Num()), prime), nil
			}
		}
		return nil, fmt.Errorf("%q has no residue", shorten(text))
	}
	sums := make([]big.Int, len(x))
	err := forEachTerm(files, x, residue, func(row int, coefficient, factor *big.Int) {
		sums[row].Add(&sums[row], coefficient.Mul(coefficient, factor))
	})
	for i := 0; i < len(sums) && err == nil; i++ {
		if sums[i].Mod(&sums[i], prime).Sign() != 0 {
			err = fmt.Errorf("equation %d does not hold", i+1)
		}
	}
	return err
}

// solvesTo requires each equation to hold to that many digits of the sum of its terms' sizes.
func solvesTo(digits int) verifier {
	return func(files []string, x [][]string) error {
		sums, sizes := make([]big.Float, len(x)), make([]big.Float, len(x))
		parse := func(text string) (*big.Float, error) { return parseFloat(text, digits) }
		err := forEachTerm(files, x, parse, func(row int, term, factor *big.Float) {
			sums[row].Add(&sums[row], term.Mul(term, factor))
			sizes[row].Add(&sizes[row], term.Abs(term))
		})
		for i := 0; i < len(sums) && err == nil; i++ {
			if err = requireDigits(sums[i].Abs(&sums[i]), &sizes[i], digits); err != nil {
				err = fmt.Errorf("equation %d: %w", i+1, err)
			}
		}
		return err
	}
}
