package integration

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"time"

	"github.com/uninum/uninum/algorithms/certify"
	"github.com/uninum/uninum/algorithms/formula"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/bigfloat"
	"github.com/uninum/uninum/domain/interval"
	"github.com/uninum/uninum/internal/magnitude"
	"github.com/uninum/uninum/internal/problem"
	"github.com/uninum/uninum/internal/problem/command"
)

// A sampling is the finer of two runs to one tolerance.
type sampling struct {
	problem.Result
	value parts
	// error is the size of the method's estimate, or of the change between the runs.
	error float64
	// absent marks a part that is exactly 0 in both.
	absent [2]bool
}

// sample runs with a tolerance of that many bits, at rising precision until two runs succeed.
func (t task) sample(ctx context.Context, accuracy int) (s sampling, err error) {
	const guard, rounds = 16, 5
	r, prefix := t.Request, ""
	if r.Needs()&formula.Complex != 0 {
		prefix = "complex/"
	}
	r.Tolerance = new(big.Rat).SetFrac(big.NewInt(1), new(big.Int).Lsh(big.NewInt(1), uint(accuracy)))
	r.Spec = &problem.Spec{Run: t.inFields(func(result problem.Result, log2Error float64) (problem.Result, error) {
		s.error = log2Error
		return result, nil
	})}
	var coarse parts
	for round, bits, step := 0, t.precisionFactor(ctx)*accuracy+guard/2, guard; ; round, bits, step = round+1, bits+step, max(bits/2, 4*step) {
		s.error = nothing
		if s.Result, err = command.RunIn(ctx, fmt.Sprint(prefix, "bigfloat:", bits), r); errors.Is(err, domain.ErrUndecidable) && round < rounds {
			continue
		} else if err != nil {
			return s, err
		}
		if s.value = partsOf(s.Result); coarse[0] == nil {
			coarse = s.value
			continue
		}
		for i, part := range s.value {
			s.error = max(s.error, magnitude.Log2(new(big.Rat).Sub(part, coarse[i])))
			s.absent[i] = part.Sign() == 0 && coarse[i].Sign() == 0
		}
		return s, nil
	}
}

// lost reports whether a part cannot be told from 0.
func (s sampling) lost(i int) bool { return magnitude.Log2(s.value[i]) <= s.error+2 }

// lacking returns by how many bits the parts that stand out fall short of those wanted,
// and how many others there are, of those that are not absent.
func (s sampling) lacking(wanted float64) (bits float64, lost int) {
	for i, part := range s.value {
		switch {
		case s.absent[i] && !s.absent[1-i]:
		case s.lost(i):
			lost++
		default:
			bits = max(bits, s.error+wanted-magnitude.Log2(part))
		}
	}
	return bits, lost
}

// estimate tightens the tolerance until the error is below that many digits of each part. A part
// that is still lost in the error at twice the digits is given as 0, if the other is not.
func (t task) estimate(ctx context.Context, digits int) (problem.Result, error) {
	const guard, mostExtra = 4, 1 << 8
	if err := certify.CheckDigits(digits); err != nil {
		return problem.Result{}, err
	}
	start, wanted := time.Now(), float64(digits)*math.Log2(10)+2
	first := int(wanted) + guard
	s, err := t.sample(ctx, first)
	for accuracy := first; err == nil; {
		last := accuracy >= first+max(first, mostExtra)
		// A zero without error may only mean that the limits round to one number.
		if s.error == nothing && (last || s.value.size() > nothing || t.limitsDiffer(ctx, accuracy)) {
			break
		}
		bits, lost := s.lacking(wanted)
		allLost := lost > 0 && s.lost(0) && s.lost(1)
		settled := bits == 0 && !allLost
		if settled && (lost == 0 || accuracy >= 2*first) {
			break
		}
		if last {
			return s.Result, t.undecided(ctx, s, digits)
		}
		if accuracy += int(bits) + guard; lost > 0 {
			accuracy *= 2
		}
		accuracy = min(accuracy, first+max(first, mostExtra))
		finer, failure := t.sample(ctx, accuracy)
		// A low order cannot go on to twice the digits.
		if spent := errors.Is(failure, domain.ErrNotConverged); spent && settled {
			break
		} else if spent && allLost {
			return s.Result, t.undecided(ctx, s, digits)
		}
		s, err = finer, failure
	}
	if err != nil {
		return problem.Result{}, err
	}
	v, err := t.crossCheck(ctx, s.value, s.error)
	if err == nil && v.miss > max(s.error+2, s.value.size()-wanted+2) {
		err = v.refusal()
	}
	result := s.Result
	result.Warnings = v.warnings
	for i, name := range [2]string{"real", "imaginary"} {
		if s.lost(i) && !s.absent[i] {
			s.value[i] = new(big.Rat)
			result.Warnings = append(result.Warnings, fmt.Sprintf("the %s part is given as 0, from which %s cannot tell it", name, s.Domain))
		}
	}
	value, _ := certify.Round(s.value[0], s.value[1], digits) // the digits were checked
	result.Grid.Text = func(int, int) string { return value.Text }
	result.Digits, result.Counts, result.Elapsed = digits, nil, time.Since(start)
	return result.Weakened(), err
}

// limitsDiffer reports whether intervals of that many bits tell real limits apart.
func (t task) limitsDiffer(ctx context.Context, bits int) bool {
	line, _ := interval.Over(bigfloat.New(bits))
	a, errA := formula.Evaluate(ctx, line, t.a)
	b, errB := formula.Evaluate(ctx, line, t.b)
	return t.infinite() || errA == nil && errB == nil && line.Disjoint(a, b)
}

// undecided says why a sampling gives no digits.
func (t task) undecided(ctx context.Context, s sampling, digits int) error {
	if v, err := t.crossCheck(ctx, s.value, s.error); err == nil && v.miss > s.error+2 {
		return v.refusal()
	}
	return fmt.Errorf("%w: runs up to %s do not agree in %d digits\nthe value may be zero, or the problem ill conditioned", domain.ErrUndecidable, s.Domain, digits)
}
