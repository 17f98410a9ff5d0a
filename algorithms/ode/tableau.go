package ode

import (
	"errors"
	"math/big"
	"slices"
	"strings"
)

// Tableau is Butcher's table of an explicit Runge-Kutta method. Its nodes are the sums of its rows.
type Tableau struct {
	// Rows has k coefficients for stage k, which counts from 0.
	Rows    [][]*big.Rat
	Weights []*big.Rat
	// Embedded is nil, or the weights of a method of one order less.
	Embedded []*big.Rat
	Order    int
}

// Euler returns Euler's method, of order 1.
func Euler() Tableau { return Tableau{Rows: rows(), Weights: fractions("1"), Order: 1} }

// EulerCauchy returns the method of order 2 that is also named after Heun.
func EulerCauchy() Tableau { return Tableau{Rows: rows("1"), Weights: fractions("1/2 1/2"), Order: 2} }

// Classical returns Kutta's method of order 4.
func Classical() Tableau {
	return Tableau{Rows: rows("1/2", "0 1/2", "0 0 1"), Weights: fractions("1/6 1/3 1/3 1/6"), Order: 4}
}

// DormandPrince returns the embedded pair of orders 5 and 4.
func DormandPrince() Tableau {
	const weights = "35/384 0 500/1113 125/192 -2187/6784 11/84"
	return Tableau{
		Rows: rows("1/5", "3/40 9/40", "44/45 -56/15 32/9", "19372/6561 -25360/2187 64448/6561 -212/729",
			"9017/3168 -355/33 46732/5247 49/176 -5103/18656", weights),
		Weights:  fractions(weights + " 0"),
		Embedded: fractions("5179/57600 0 7571/16695 393/640 -92097/339200 187/2100 1/40"),
		Order:    5,
	}
}

func rows(texts ...string) [][]*big.Rat {
	all := [][]*big.Rat{nil}
	for _, text := range texts {
		all = append(all, fractions(text))
	}
	return all
}

func fractions(text string) (all []*big.Rat) {
	for word := range strings.FieldsSeq(text) {
		value, _ := new(big.Rat).SetString(word)
		all = append(all, value)
	}
	return all
}

func (t Tableau) check() error {
	stages := len(t.Rows)
	fits := func(row []*big.Rat, length int) bool { return len(row) == length && !slices.Contains(row, nil) }
	ok := 1 <= t.Order && t.Order <= stages && fits(t.Weights, stages) && (t.Embedded == nil || fits(t.Embedded, stages))
	for k, row := range t.Rows {
		ok = ok && fits(row, k)
	}
	if !ok {
		return errors.New("a tableau needs k coefficients in row k, a weight for each row, and an order from 1 to their number")
	}
	return nil
}
