package equations

import (
	"cmp"
	"math/big"

	"github.com/uninum/uninum/algorithms/formula"
	"github.com/uninum/uninum/algorithms/ode"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/internal/survey"
)

// choosesSteps is false on a fixed grid, and where nothing is sampled.
func (in *reader[E]) choosesSteps() bool {
	return in.err == nil && !in.arguments.Has("steps") && in.d.Properties().Accuracy == domain.Rounded
}

// mesh surveys the range for narrow features.
func (in *reader[E]) mesh(subject survey.Subject) survey.Mesh {
	if !in.choosesSteps() {
		return survey.Mesh{}
	}
	zero, _ := formula.Parse("0")
	return subject.Mesh(in.ctx, cmp.Or(in.arguments.Get("from").Formula, zero), in.arguments.Get("to").Formula)
}

// guard returns the test for features that depend on the unknowns, or nil. It goes by real parts.
func (in *reader[E]) guard(subject survey.Subject) func(from, to ode.Point[E]) bool {
	coordinates := domain.CoordinatesIn(in.d)
	if !in.choosesSteps() || coordinates == nil {
		return nil
	}
	passesOver := subject.Guard(in.ctx)
	if passesOver == nil {
		return nil
	}
	reals := func(p ode.Point[E]) (values []*big.Rat) {
		for _, x := range append([]E{p.T}, p.Y...) {
			value := new(big.Rat)
			for _, c := range coordinates(x) {
				if !c.Imaginary && c.Lo != nil {
					value = c.Lo
				}
			}
			values = append(values, value)
		}
		return values
	}
	return func(from, to ode.Point[E]) bool { return passesOver(reals(from), reals(to)) }
}
