package problem

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"

	"github.com/uninum/uninum/algorithms/linear"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/rational"
	"github.com/uninum/uninum/internal/arithmetic"
	"github.com/uninum/uninum/internal/erased"
	"github.com/uninum/uninum/matrix"
	"github.com/uninum/uninum/semiring"
)

// solveAsBellman solves AX = B by a method of the Bellman equation.
func solveAsBellman[E any](ctx context.Context, ring domain.Ring[E], method bellmanMethod[E], r Request) (Result, error) {
	form, err := readBellmanForm(ring, r, method.keep)
	q := equation[E]{s: semiring.PlusTimes(ring), a: form.G, b: form.H}
	if err == nil {
		q.iteration, err = loadIteration(ring, r)
	}
	if err != nil {
		return Result{}, err
	}
	// G is −A off the diagonal, so A's own Yule-Walker problem is G's with H and X negated.
	negated := method.keep == linear.KeepToeplitz
	if negated {
		q.b = matrix.Map(form.H, ring.Neg)
	}
	var iterated bool
	result, err := timedIn(ctx, q, r, func(ctx context.Context, q equation[E]) (outcome[E], error) {
		o, err := method.run(ctx, q)
		if pivot, ok := errors.AsType[*domain.PivotError](err); ok && errors.Is(err, domain.ErrNoClosure) {
			pivot.Err = fmt.Errorf("%w: the pivot of this step has no inverse in %v, and the method does not pivot", domain.ErrNoQuotient, ring)
		}
		if err != nil {
			return o, err
		}
		iterated = o.iterated
		if negated {
			o.x, o.reflection = matrix.Map(o.x, ring.Neg), matrix.Map(matrix.Wrap(1, len(o.reflection), o.reflection), ring.Neg).Row(0)
		}
		for i, scale := range form.Scales {
			for j, x := range o.x.Row(i) {
				o.x.Set(i, j, ring.Mul(scale, x))
				err = cmp.Or(err, domain.Check(ring, o.x.At(i, j)))
			}
		}
		o.estimate = estimateByLU(ring, o.x, func() (_, _ matrix.Matrix[E], _ error) { return load(ring, r, r.A.RowLabels()) })
		return o, err
	})
	if err == nil && iterated {
		if result.Nullity = nullityOf(ctx, ring, r, result.Grid.Rows); result.Nullity > 0 {
			result.Chosen = "that the iteration reached"
		}
	}
	return result, err
}

// readBellmanForm rewrites the exact input as X = GX + H, and only then rounds it.
func readBellmanForm[E any](ring domain.Ring[E], r Request, keep linear.Keep) (form linear.Form[E], err error) {
	accuracy, kin := ring.Properties().Accuracy, arithmetic.ExactKin(ring.String())
	embedding, _ := domain.AsEmbedding(ring)
	switch {
	case accuracy == domain.Exact:
	case kin == DefaultDomain:
		var scratch big.Rat
		form, err = formIn(rational.Field(), r, keep, func(x rational.Rat) (E, error) { return embedding.FromRat(x.Big(&scratch)) })
	default:
		// An exact domain prints in full, so its text is a way into any of its kin.
		d, _ := arithmetic.Parse(kin)
		exact, _ := domain.AsRing(d)
		reader, _ := domain.AsText(ring)
		writer, _ := domain.AsText(d)
		form, err = formIn(exact, r, keep, func(x erased.Element) (E, error) { return reader.Parse(writer.Format(x)) })
	}
	// The data may be enclosures themselves.
	if accuracy == domain.Exact || accuracy == domain.Enclosing && errors.Is(err, domain.ErrSyntax) {
		return formIn(ring, r, keep, func(x E) (E, error) { return x, domain.Check(ring, x) })
	}
	return form, err
}

func formIn[X, E any](exact domain.Ring[X], r Request, keep linear.Keep, round func(X) (E, error)) (linear.Form[E], error) {
	a, b, err := load(exact, r, r.A.RowLabels())
	if err != nil {
		return linear.Form[E]{}, err
	}
	return linear.BellmanForm(exact, a, b, keep, round)
}
