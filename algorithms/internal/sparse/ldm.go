package sparse

import (
	"context"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/matrix"
	"github.com/uninum/uninum/semiring"
)

// LDM returns L, D and M of the reordered matrix, packed in their places, and the
// diagonal of D*, with A* = M* D* L*. Row and column k stand for node plan.Order[k].
// Every entry of D is stored, also a zero. The semiring need not be commutative.
//
// A pivot without a closure is a [domain.PivotError], and a failed element a
// [domain.EntryError]. Both name nodes as A does.
func LDM[E any](ctx context.Context, s semiring.Closed[E], a matrix.Sparse[E], plan Plan) (packed matrix.Sparse[E], stars []E, err error) {
	stars = make([]E, 0, len(plan.Order))
	f, err := Eliminate(ctx, s, a, plan, Rule[E]{
		Pivot: func(candidates []E) (int, error) {
			star, err := s.Star(candidates[0])
			stars = append(stars, star)
			return 0, err
		},
		Multiplier: func(step int, x E) E { return s.Mul(x, stars[step]) },
	})
	if err != nil {
		return packed, nil, err
	}
	checker, canFail := domain.AsChecker(s)
	for k, star := range stars {
		if err := ctx.Err(); err != nil {
			return packed, nil, err
		}
		columns, values := f.Upper(k)
		for i, x := range values {
			if values[i] = s.Mul(star, x); !canFail {
				continue
			}
			if err := checker.Check(values[i]); err != nil {
				return packed, nil, &domain.EntryError{Row: int(f.Rows[k]), Col: int(columns[i]), Err: err}
			}
		}
	}
	place, _ := places(plan.Order, len(stars)) // Eliminate has checked the order
	for i, j := range f.columns {
		f.columns[i] = place[j]
	}
	packed, err = matrix.WrapSparse(len(stars), f.ends, f.columns, f.values)
	return packed, stars, err
}
