package rooting

import (
	"context"
	"errors"
	"fmt"

	"github.com/uninum/uninum/algorithms/certify"
	"github.com/uninum/uninum/algorithms/certify/zeros"
	"github.com/uninum/uninum/algorithms/formula"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/complexes"
	"github.com/uninum/uninum/domain/rational"
	"github.com/uninum/uninum/formats"
	"github.com/uninum/uninum/internal/erased"
	"github.com/uninum/uninum/internal/problem"
	"github.com/uninum/uninum/matrix"
)

var errNoPolynomial = errors.New("this is not written as a polynomial in x\nfor the roots of another function, give --from and --to")

// polynomialOf expands the input exactly if it can, so that a domain rounds each
// coefficient once.
func polynomialOf(ctx context.Context, r problem.Request) (p zeros.Polynomial, err error) {
	p.Real = selectsReal(r)
	if hasRange(r) {
		if p.From, p.To, err = outerEnds(ctx, r); err != nil {
			return p, err
		}
	}
	parts, err := coordinatesIn(ctx, problem.DefaultDomain, r)
	if err == nil {
		p.Coefficients = gather(parts, zeros.Fraction{}, func(c domain.Coordinate) rational.Rat { return rational.FromBig(c.Lo) })
		return p, nil
	}
	if !errors.Is(err, domain.ErrInexact) && !errors.Is(err, domain.ErrSyntax) && !errors.Is(err, errors.ErrUnsupported) {
		return p, err
	}
	p.Enclose = func(ctx context.Context, line certify.Line) ([]certify.Box, error) {
		parts, err := coordinatesIn(ctx, line.String(), r)
		return gather(parts, certify.Box{Re: line.Zero(), Im: line.Zero()}, func(c domain.Coordinate) certify.Interval {
			if c.Lo == nil || c.Hi == nil {
				return line.Entire()
			}
			lo, _ := line.FromRat(c.Lo)
			hi, _ := line.FromRat(c.Hi)
			return line.Hull(lo, hi)
		}), err
	}
	return p, nil
}

// gather returns the coefficients that the coordinates of a polynomial make up.
func gather[T any](parts []domain.Coordinate, zero complexes.Number[T], convert func(domain.Coordinate) T) (coefficients []complexes.Number[T]) {
	for _, c := range parts {
		for len(coefficients) <= c.Powers[0] {
			coefficients = append(coefficients, zero)
		}
		if a := &coefficients[c.Powers[0]]; c.Imaginary {
			a.Im = convert(c)
		} else {
			a.Re = convert(c)
		}
	}
	return coefficients
}

// coordinatesIn reads the polynomial over the real domain of that name, or its complex numbers.
func coordinatesIn(ctx context.Context, name string, r problem.Request) (parts []domain.Coordinate, err error) {
	if r.Needs()&formula.Complex != 0 {
		name = "complex/" + name
	}
	input := r.Arguments.Get("poly")
	if input.Formula != nil {
		polys, _ := problem.ParseDomain("poly/" + name)
		p, err := expand(ctx, polys.Domain, input.Formula)
		if err != nil {
			return nil, err
		}
		return domain.CoordinatesIn(polys.Domain)(p), nil
	}
	numbers, _ := problem.ParseDomain(name)
	coefficients, err := load(numbers.Domain, input.Table)
	for k, a := range coefficients {
		for _, c := range domain.CoordinatesIn(numbers.Domain)(a) {
			c.Powers = []int{k}
			parts = append(parts, c)
		}
	}
	return parts, err
}

// expand evaluates a formula in a domain of polynomials.
func expand(ctx context.Context, polys erased.Domain, f *formula.Formula) (erased.Element, error) {
	degree, ok := f.Degree("x")
	if !ok {
		return nil, errNoPolynomial
	} else if err := checkDegree(degree); err != nil {
		return nil, err
	}
	return formula.Evaluate(ctx, polys, f)
}

func load(d erased.Domain, t *formats.Table) ([]erased.Element, error) {
	rows, cols := t.Dims()
	if min(rows, cols) > 1 {
		return nil, fmt.Errorf("%w: the coefficients must be one row or one column, and %s is %d×%d", matrix.ErrShape, t.Name(), rows, cols)
	} else if err := checkDegree(rows*cols - 1); err != nil {
		return nil, err
	}
	m, err := formats.Load(d, t)
	if err != nil {
		return nil, err
	}
	values, _ := matrix.ToDense(m, d.Zero()).Raw()
	return values[:rows*cols], nil
}

func checkDegree(degree int) error {
	if degree > zeros.MaxDegree {
		return fmt.Errorf("the degree %d is %w of %d", degree, domain.ErrLimit, zeros.MaxDegree)
	}
	return nil
}

// isExactOnRange reports whether a range is to be served by the methods for polynomials,
// which also prove multiple roots and those at an end.
func isExactOnRange(ctx context.Context, r problem.Request) bool {
	if r.Method == aberth || !isFormula(r) {
		return true
	}
	// Above this, all complex roots cost more than a search for the real ones.
	const mostDegree = 500
	if degree, ok := r.Arguments.Get("poly").Formula.Degree("x"); !ok || degree > mostDegree || r.Method == intervalNewton {
		return false
	}
	p, err := polynomialOf(ctx, r)
	return err == nil && p.Enclose == nil
}
