// Package leontief has the input-output model. Sector j takes aᵢⱼ from sector i for each unit
// that it makes, so the output that meets a final demand solves x = Ax + d.
package leontief

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/uninum/uninum/algorithms/auto"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/rational"
	"github.com/uninum/uninum/matrix"
	"github.com/uninum/uninum/models/internal/bounds"
	"github.com/uninum/uninum/semiring"
)

// Coefficients divides each column of the flows between sectors by that sector's total output.
// A sector without output must take nothing, or the error is a [*domain.EntryError].
func Coefficients[E any](d domain.Field[E], flows matrix.Dense[E], output []E) (matrix.Dense[E], error) {
	if flows.Rows() != len(output) || flows.Cols() != len(output) {
		return flows, fmt.Errorf("%w: the flows are %d×%d, and %d sectors have an output", matrix.ErrShape, flows.Rows(), flows.Cols(), len(output))
	}
	a := flows.Clone()
	for i := range a.Rows() {
		for j, flow := range a.Row(i) {
			if d.IsZero(flow) {
				continue
			}
			var err error
			if a.Row(i)[j], err = d.Div(flow, output[j]); err == nil {
				err = cmp.Or(domain.Check(d, output[j]), domain.Check(d, a.At(i, j)))
			}
			if err != nil {
				return a, &domain.EntryError{Row: i, Col: j, Err: fmt.Errorf("this flow over its sector's total output: %w", err)}
			}
		}
	}
	return a, nil
}

// Model is a productive economy.
type Model[E any] struct {
	// Inverse is (I − A)⁻¹. Column j is the output that one unit of demand for sector j calls for.
	Inverse matrix.Dense[E]
	// Multipliers are the sums of its columns.
	Multipliers []E
	// Kind is what the results claim.
	Kind domain.Claim
	// Signed means that some coefficient is or may be negative. Productivity is then not
	// tested, and intervals enclose the results without being their exact range.
	Signed bool

	d        domain.Field[E]
	estimate func(context.Context) (float64, bool)
}

// EstimateDigits is [auto.Result.EstimateDigits] for the inverse.
func (m Model[E]) EstimateDigits(ctx context.Context) (digits float64, ok bool) {
	if m.estimate == nil {
		return 0, false
	}
	return m.estimate(ctx)
}

// UnproductiveError means that the sectors use up at least as much as they make: the spectral
// radius of A is 1 or more. It matches [domain.ErrNoClosure].
type UnproductiveError struct {
	// Sectors are those whose coefficients sum to 1 or more.
	Sectors []int
	// Possibly means that intervals hold both such economies and productive ones.
	Possibly bool
}

// Error says so.
func (e *UnproductiveError) Error() string {
	if e.Possibly {
		return "the economy is not productive at the upper bounds of its coefficients, so its output has no bound"
	}
	return "the economy is not productive: its sectors use up at least as much as they make"
}

// Unwrap returns [domain.ErrNoClosure].
func (*UnproductiveError) Unwrap() error { return domain.ErrNoClosure }

// New inverts I − A. For real intervals that are not negative, the inverse and the multipliers
// are their exact ranges, rounded outward. An economy that is not productive is an [*UnproductiveError].
func New[E any](ctx context.Context, d domain.Field[E], a matrix.Dense[E]) (m Model[E], err error) {
	if err := matrix.CheckSquare(a); err != nil {
		return m, err
	}
	if ends, err := bounds.Split(d, a); err == nil && !hasNegative(rational.Field(), ends[0]) {
		return enclose(ctx, d, ends)
	}
	return invert(ctx, d, a)
}

func invert[E any](ctx context.Context, d domain.Field[E], a matrix.Dense[E]) (m Model[E], err error) {
	line, ordered := domain.AsOrdered(d)
	closure, err := auto.Closure(ctx, semiring.PlusTimes(d), a)
	m = Model[E]{Inverse: closure.X, Kind: closure.Kind, Signed: ordered && hasNegative(line, a), d: d, estimate: closure.EstimateDigits}
	if err == nil {
		m.Multipliers = columnSums(d, m.Inverse)
	}
	if !ordered || m.Signed {
		return m, err
	}
	// For A ≥ 0, a positive solution of m = mA + 1 exists just if the spectral radius is below 1.
	if errors.Is(err, domain.ErrNoClosure) || slices.ContainsFunc(m.Multipliers, func(x E) bool { return line.Cmp(x, d.Zero()) != domain.Greater }) {
		failure := &UnproductiveError{}
		for j, cost := range columnSums(d, a) {
			if line.Cmp(cost, d.One()) != domain.Less {
				failure.Sectors = append(failure.Sectors, j)
			}
		}
		return m, failure
	}
	return m, err
}

// enclose uses that I + A + A² + ⋯ rises with every coefficient.
func enclose[E any](ctx context.Context, d domain.Field[E], ends [2]matrix.Dense[rational.Rat]) (m Model[E], err error) {
	var inverses, multipliers [2]matrix.Dense[rational.Rat]
	for side, a := range ends {
		exact, err := invertExactly(ctx, a)
		if failure, ok := errors.AsType[*UnproductiveError](err); ok {
			failure.Possibly = side == 1
		}
		if err != nil {
			return m, err
		}
		inverses[side], multipliers[side] = exact.Inverse, matrix.Wrap(1, a.Cols(), exact.Multipliers)
	}
	m = Model[E]{Kind: domain.ClaimCertified, d: d}
	if m.Inverse, err = bounds.Join(d, inverses); err != nil {
		return m, err
	}
	sums, err := bounds.Join(d, multipliers)
	if err == nil {
		m.Multipliers = sums.Row(0)
	}
	return m, err
}

// invertExactly is not generic, so that importers do not compile it again.
func invertExactly(ctx context.Context, a matrix.Dense[rational.Rat]) (Model[rational.Rat], error) {
	return invert(ctx, rational.Field(), a)
}

// Output returns what each sector must make to meet a final demand. For intervals and a
// demand that is not negative, it is the exact range up to rounding.
func (m Model[E]) Output(demand []E) ([]E, error) {
	if len(demand) != len(m.Multipliers) {
		return nil, fmt.Errorf("%w: the demand has %d entries, for %d sectors", matrix.ErrShape, len(demand), len(m.Multipliers))
	}
	output := make([]E, len(demand))
	for i := range output {
		output[i] = m.d.Zero()
		for j, x := range m.Inverse.Row(i) {
			output[i] = m.d.Add(output[i], m.d.Mul(x, demand[j]))
		}
		if err := domain.Check(m.d, output[i]); err != nil {
			return nil, err
		}
	}
	return output, nil
}

func columnSums[E any](d domain.Semiring[E], a matrix.Dense[E]) []E {
	sums := slices.Repeat([]E{d.Zero()}, a.Cols())
	for i := range a.Rows() {
		for j, x := range a.Row(i) {
			sums[j] = d.Add(sums[j], x)
		}
	}
	return sums
}

func hasNegative[E any](line domain.Ordered[E], a matrix.Dense[E]) bool {
	for i := range a.Rows() {
		if slices.ContainsFunc(a.Row(i), func(x E) bool {
			order := line.Cmp(x, line.Zero())
			return order == domain.Less || order == domain.Undecided
		}) {
			return true
		}
	}
	return false
}
