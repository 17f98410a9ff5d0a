package ode

import (
	"slices"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/series"
)

// expand returns the series of the solution through y at the time u, and their coefficients.
func (r *run[E]) expand(d series.Domain[E], u series.Series[E], y []E) (solution []series.Series[E], coefficients [][]E, err error) {
	solution, err = d.Solve(u, y, func(y []series.Series[E]) (_ []series.Series[E], err error) {
		args, slopes := slices.Insert(y, 0, u), make([]series.Series[E], len(y))
		for i := 0; i < len(slopes) && err == nil; i++ {
			slopes[i], err = r.Series[i](d, args...)
		}
		return slopes, err
	})
	for i := 0; i < len(solution) && err == nil; i++ {
		all := r.trimmed(d.Coefficients(solution[i]))
		coefficients, err = append(coefficients, all), r.check(all)
	}
	return solution, coefficients, err
}

func (r *run[E]) trimmed(coefficients []E) []E {
	for len(coefficients) > 1 && r.c.IsZero(coefficients[len(coefficients)-1]) {
		coefficients = coefficients[:len(coefficients)-1]
	}
	return coefficients
}

// valuesAt is Horner's rule.
func (r *run[E]) valuesAt(polynomials [][]E, x E) []E {
	values := make([]E, len(polynomials))
	for i, p := range polynomials {
		values[i] = r.c.Zero()
		for _, c := range slices.Backward(p) {
			values[i] = r.c.Add(r.c.Mul(values[i], x), c)
		}
	}
	return values
}

// polynomial returns the solution in powers of t − From, if it can be proved to be a polynomial.
//
// Let the series, cut after n terms, have degree m. Put into the equation, it leaves a
// polynomial of degree at most m × Degree, whose first n − 1 terms vanish.
func (r *run[E]) polynomial() [][]E {
	const firstTerms, spareDegree, mostTerms = 8, 40, 1 << 11
	switch {
	case !r.exact() || domain.CoordinatesIn(r.c.Field) == nil:
		return nil
	case r.c.Equal(r.From, r.To):
		return transposed([][]E{r.Start})
	case r.Degree == 0 || r.Degree > mostTerms || r.Series == nil:
		return nil
	}
	highest := spareDegree + r.Degree + len(r.Start)
	for terms := firstTerms; terms <= mostTerms && r.c.Err() == nil; {
		d := series.Over(r.c.Field, terms)
		_, solution, err := r.expand(d, d.New(r.From, r.c.One()), r.Start)
		degree := 1
		for _, p := range solution {
			degree = max(degree, len(p)-1)
		}
		needed := degree*r.Degree + 2
		switch {
		case err != nil || degree > highest:
			return nil
		case needed <= terms:
			return solution
		case terms <= highest:
			terms = min(2*terms, highest+2)
		default:
			terms = min(2*terms, needed)
		}
	}
	return nil
}
