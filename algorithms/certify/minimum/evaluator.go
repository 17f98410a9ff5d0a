package minimum

import (
	"cmp"
	"errors"
	"math/big"
	"slices"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/interval"
	"github.com/uninum/uninum/domain/series"
)

// An evaluator encloses the operations of a tape, in intervals of big floats or of fractions.
type evaluator[B any] struct {
	line interval.Domain[B]
	tape tape
	// constants has the value of each operation that no variable reaches.
	constants map[int]interval.Interval[B]
	// orders has the series that end with the first derivative, and with the second.
	orders [2]series.Domain[interval.Interval[B]]
}

func newEvaluator[B any](bounds domain.Semiring[B], t tape) *evaluator[B] {
	line, _ := interval.Over(bounds) // both kinds of bounds have intervals
	e := &evaluator[B]{line: line, tape: t, constants: map[int]interval.Interval[B]{}}
	for k := range e.orders {
		e.orders[k] = series.Over(line, k+2)
	}
	values := make([]interval.Interval[B], len(t))
	for k, n := range t {
		if n.op == variable || slices.ContainsFunc(n.args, func(arg int) bool { _, ok := e.constants[arg]; return !ok }) {
			continue
		}
		if value, err := e.operate(n, values, nil); err == nil {
			values[k], e.constants[k] = value, value
		}
	}
	return e
}

// values encloses each operation on the box x. Where known has a value, that stands in for
// the operation's own. With an error that [partial] accepts they hold wherever f is defined.
func (e *evaluator[B]) values(x []interval.Interval[B], known map[int]interval.Interval[B]) (values []interval.Interval[B], doubt error) {
	values = make([]interval.Interval[B], len(e.tape))
	for k, n := range e.tape {
		value, ok := e.constants[k]
		if !ok {
			value, ok = known[k]
		}
		if !ok {
			var err error
			if value, err = e.operate(n, values, x); err != nil && !errors.Is(err, domain.ErrUndecidable) {
				return values, err
			} else if err != nil && !errors.Is(err, domain.ErrPartial) {
				value = e.line.Entire()
			}
			doubt = cmp.Or(doubt, err)
		}
		values[k] = value
	}
	return values, doubt
}

// partial reports whether an error only says that f may be undefined in places.
func partial(err error) bool { return errors.Is(err, domain.ErrUndecidable) }

func last[T any](list []T) T { return list[len(list)-1] }

func (e *evaluator[B]) operate(n node, values, x []interval.Interval[B]) (interval.Interval[B], error) {
	switch n.op {
	case literal:
		return e.line.Parse(n.text)
	case variable:
		return x[n.n], nil
	case call:
		if n.calls(domain.Pow) && n.args[0] == n.args[1] && e.nonNegative(values[n.args[0]]) {
			return e.selfPower(values[n.args[0]]), nil
		}
		return e.line.Apply(domain.Function(n.text), pick(values, n.args)...)
	}
	a, b := values[n.args[0]], values[last(n.args)]
	switch n.op {
	case sum:
		return e.line.Add(a, b), nil
	case difference:
		return e.line.Sub(a, b), nil
	case negation:
		return e.line.Neg(a), nil
	case product:
		return e.line.Mul(a, b), nil
	case power:
		return e.power(a, n.n), nil
	case least:
		return e.line.Min(a, b), nil
	case greatest:
		return e.line.Max(a, b), nil
	}
	return e.line.Div(a, b)
}

func pick[T any](list []T, places []int) []T {
	picked := make([]T, len(places))
	for i, at := range places {
		picked[i] = list[at]
	}
	return picked
}

// power multiplies, which is quicker than a correctly rounded power and nearly as narrow.
func (e *evaluator[B]) power(a interval.Interval[B], n int) interval.Interval[B] {
	switch {
	case n == 0:
		return e.line.One()
	case n == 1:
		return a
	case n%2 == 0:
		return e.line.Sqr(e.power(a, n/2))
	case e.line.Interior(e.line.Zero(), a):
		left, _ := e.line.New(a.Lo(), e.line.Zero().Lo())
		right, _ := e.line.New(e.line.Zero().Lo(), a.Hi())
		return e.line.Hull(e.line.Mul(left, e.power(left, n-1)), e.line.Mul(right, e.power(right, n-1)))
	}
	return e.line.Mul(a, e.power(a, n-1))
}

// selfPower encloses uᵘ for u ≥ 0. Unlike xʸ that is continuous at 0: uᵘ ≥ 1 + u·log u ≥ 1 − √u.
func (e *evaluator[B]) selfPower(u interval.Interval[B]) interval.Interval[B] {
	y, _ := e.line.Pow(u, u) // it lacks only 0⁰
	if e.holdsZero(u) {
		y = e.line.Hull(y, e.line.One())
	}
	root, _ := e.line.Apply(domain.Sqrt, u)
	return e.line.Max(y, e.line.Sub(e.line.One(), root))
}

func (e *evaluator[B]) fraction(p, q int) interval.Interval[B] {
	a, _ := e.line.FromRat(big.NewRat(int64(p), int64(q))) // intervals hold every fraction
	return a
}

// point returns [x, x] for a finite x.
func (e *evaluator[B]) point(x B) interval.Interval[B] {
	a, _ := e.line.Point(x)
	return a
}

func (e *evaluator[B]) holdsZero(a interval.Interval[B]) bool { return e.line.Subset(e.line.Zero(), a) }
func (e *evaluator[B]) nonNegative(a interval.Interval[B]) bool {
	return e.line.Precedes(e.line.Zero(), a)
}
func (e *evaluator[B]) positive(a interval.Interval[B]) bool {
	return e.line.StrictPrecedes(e.line.Zero(), a)
}

// convex reports whether every symmetric matrix in h is positive semidefinite, and
// whether its elimination met a row of zeros.
func (e *evaluator[B]) convex(h [][]interval.Interval[B]) (convex, singular bool) {
	rest := make([][]interval.Interval[B], len(h))
	for i := range h {
		rest[i] = slices.Clone(h[i])
	}
	for k, row := range rest {
		if !e.nonNegative(row[k]) {
			return false, false
		}
		singular = singular || e.line.IsZero(row[k])
		for i := k + 1; i < len(rest); i++ {
			if e.line.IsZero(row[i]) {
				continue
			}
			inverse, err := e.line.Inv(row[k])
			if err != nil {
				return false, false
			}
			rest[i][i] = e.line.Sub(rest[i][i], e.line.Mul(e.line.Sqr(row[i]), inverse))
			for j := i + 1; j < len(rest); j++ {
				rest[i][j] = e.line.Sub(rest[i][j], e.line.Mul(e.line.Mul(row[i], row[j]), inverse))
			}
		}
	}
	return true, singular
}
