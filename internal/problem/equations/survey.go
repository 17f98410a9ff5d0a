package equations

import (
	"cmp"
	"math/big"
	"slices"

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

// sidestepped moves each stop that is in the way by an odd part of the gap to the next. Stops are
// round shares of the range, and so tend to fall on a removable singularity, which other points miss.
func sidestepped(stops []*big.Rat, inTheWay func(stop *big.Rat) bool) []*big.Rat {
	moved := slices.Clone(stops)
	for i, stop := range stops {
		if !inTheWay(stop) {
			continue
		}
		next := big.NewRat(1, 1)
		if i+1 < len(stops) {
			next = stops[i+1]
		}
		step := new(big.Rat).Sub(next, stop)
		moved[i] = step.Add(stop, step.Mul(step, big.NewRat(13, 101)))
	}
	return moved
}

// withoutSlope returns the test for a stop at which the slope fails, with y held at its start.
func (in *reader[E]) withoutSlope(p ode.Problem[E]) func(stop *big.Rat) bool {
	embedding, _ := domain.AsEmbedding(in.d) // there are stops only in a domain that rounds
	return func(stop *big.Rat) bool {
		share, err := embedding.FromRat(stop)
		if err != nil {
			return false
		}
		_, err = p.Slope(in.d.Add(p.From, in.d.Mul(share, in.d.Sub(p.To, p.From))), p.Start)
		return err != nil
	}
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
