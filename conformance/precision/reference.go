package precision

import (
	"context"
	"errors"
	"fmt"
	"math"

	"github.com/uninum/uninum/algorithms/certify"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/bigfloat"
	"github.com/uninum/uninum/domain/interval"
	"github.com/uninum/uninum/matrix"
)

const (
	digitBits = math.Ln10 / math.Ln2
	// A standard starts with firstDigits, and is asked for spareDigits beyond a run's.
	firstDigits, spareDigits = 30, 10
	// An oracle's precision rises at most to this many times its digits, or to minTopBits.
	maxRise, minTopBits = 8, 1 << 14
)

// Certified returns a reference that runs compute in intervals of rising precision.
func Certified(compute func(ctx context.Context, line certify.Line) (matrix.Dense[certify.Interval], error)) Candidate {
	return rising("interval/bigfloat", func(ctx context.Context, bits int) (Answer, error) {
		line, _ := interval.Over(bigfloat.New(bits))
		x, err := compute(ctx, line)
		return NewAnswer(line, x, 0), err
	})
}

// Estimated returns a reference that runs the candidates of two precisions, and trusts
// the digits in which they agree. It suits a function that intervals cannot run.
func Estimated(at func(bits int) Candidate) Candidate {
	return rising(at(bigfloat.MinBits).Family, func(ctx context.Context, bits int) (Answer, error) {
		coarse, err := at(bits).Run(ctx)
		if err != nil {
			return Answer{}, err
		}
		fine, err := at(2 * bits).Run(ctx)
		if err != nil || fine.rows != coarse.rows || fine.cols != coarse.cols {
			return Answer{}, errors.Join(err, domain.ErrUndecidable)
		}
		agreed, _ := measure(ctx, coarse, fine).digits()
		fine.estimated = new(min(agreed, Digits(float64(bits)/digitBits)))
		return fine, nil
	})
}

// rising doubles the bits until an answer has the digits that are asked for.
func rising(name string, at func(ctx context.Context, bits int) (Answer, error)) Candidate {
	refine := func(ctx context.Context, digits int) (Answer, error) {
		first := min(int(float64(digits+spareDigits)*digitBits), bigfloat.MaxBits/(4*maxRise))
		for bits := first; ; bits *= 2 {
			x, err := at(ctx, bits)
			if err == nil && x.known(ctx) < Digits(digits) {
				err = fmt.Errorf("%w: %d bits do not give a reference of %d digits", domain.ErrUndecidable, bits, digits)
			}
			if !errors.Is(err, domain.ErrUndecidable) || bits >= max(maxRise*first, minTopBits) || ctx.Err() != nil {
				return x, err
			}
		}
	}
	return Candidate{Domain: name, Refine: refine, Run: func(ctx context.Context) (Answer, error) { return refine(ctx, firstDigits) }}
}

// A standard is an answer that others are measured against.
type standard struct {
	Answer
	// digits is how many of it are known, and refine is nil if no more can be had.
	digits Digits
	refine Oracle
}

func newStandard(ctx context.Context, x Answer, refine Oracle) *standard {
	return &standard{x, x.known(ctx), refine}
}

// measure narrows the standard until its own error no longer limits the count. If x is
// exactly right that never happens, so it stops at a length that chance could not match.
func (s *standard) measure(ctx context.Context, x Answer) measurement {
	const beyondChance = 100
	for {
		found := measure(ctx, x, s.Answer)
		if got, _ := found.digits(); !s.limits(got) || int(s.digits) > x.length()+beyondChance || !s.raise(ctx, 2*int(s.digits)+spareDigits) {
			return found
		}
	}
}

// limits reports whether the standard's own error shows in a count of that many digits.
func (s *standard) limits(digits Digits) bool {
	const margin = 3
	return !s.digits.IsExact() && digits+margin >= s.digits
}

// raise reports whether it gained any digits.
func (s *standard) raise(ctx context.Context, digits int) bool {
	if s.refine == nil {
		return false
	}
	finer, err := s.refine(ctx, digits)
	if err != nil || finer.known(ctx) <= s.digits {
		s.refine = nil
		return false
	}
	s.Answer, s.digits = finer, finer.known(ctx)
	return true
}

func (c *comparison) describeReference() Reference {
	r := Reference{Kind: c.truth.claim(), Domain: c.reference.Domain}
	if !c.truth.digits.IsExact() {
		r.Digits = c.truth.digits
	}
	for _, place := range c.report.Problem.Sample {
		r.Sample = append(r.Sample, c.truth.sampleText(place.Row-1, place.Col-1, int(min(c.truth.digits+1, SampleDigits)), false))
	}
	return r
}
