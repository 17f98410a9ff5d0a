package precision

import (
	"context"
	"errors"
	"math"
	"slices"
	"sort"

	"github.com/uninum/uninum/domain"
)

// Family is the candidates that differ only in precision.
type Family struct {
	// At returns the member of a precision from Least to Most, in whatever unit the family has.
	At          func(precision int) Candidate
	Least, Most int
}

// Sweep returns the members of those precisions.
func (f Family) Sweep(precisions ...int) []Candidate {
	members := make([]Candidate, len(precisions))
	for i, p := range precisions {
		members[i] = f.At(p)
	}
	return members
}

// search adds a run for each family's least precision. An exact run that has the
// digits is a choice too.
func (c *comparison) search(ctx context.Context) *Need {
	need := &Need{Digits: c.Need, Least: []Choice{}}
	var best Run
	choose := func(run Run) {
		choice := Choice{run.Family, run.Method, run.Domain}
		if need.Least = append(need.Least, choice); need.Cheapest == nil || run.Elapsed < best.Elapsed {
			need.Cheapest, best = &choice, run
		}
	}
	given := c.report.Runs
	for _, family := range c.Families {
		precision, enough := c.least(ctx, family)
		member := family.At(precision)
		at := slices.IndexFunc(c.report.Runs, func(run Run) bool { return run.Domain == member.Domain && run.Method == member.Method })
		if at < 0 {
			at = len(c.report.Runs)
			c.add(ctx, member)
		}
		if run := c.report.Runs[at]; enough && run.Status == OK {
			choose(run)
		} else {
			need.Least = append(need.Least, Choice{Family: member.Family, Method: member.Method})
		}
	}
	for _, run := range given {
		if run.Status == OK && run.Bits == 0 && run.Digits >= Digits(c.Need) && (run.Recovered == nil || *run.Recovered) {
			choose(run)
		}
	}
	return need
}

// least returns the least precision that has the digits, or else the greatest tried.
// Digits grow with precision, but by luck a run can have a few more. So it brackets
// the threshold, and then looks lower until luckBits in a row fall short.
func (c *comparison) least(ctx context.Context, f Family) (precision int, enough bool) {
	const luckBits, guidedSteps = 8, 8
	firstBits := f.At(f.Least).Bits
	unit := max(1, f.At(min(f.Least+1, f.Most)).Bits-firstBits)
	atBits := func(bits float64) int { return min(f.Least+int(math.Ceil(max(0, bits-firstBits)/unit)), f.Most) }
	wanted := float64(c.Need) * digitBits
	top := atBits(max(2*maxRise*wanted, minTopBits))

	known := map[int]Run{}
	try := func(p int) Run {
		run, seen := known[p]
		if !seen {
			var x Answer
			if run, x = c.attempt(ctx, f.At(p)); run.Status == OK {
				run.Digits, _ = c.truth.measure(ctx, x).digits()
			}
			known[p] = run
		}
		return run
	}
	// Precision short fails, and ample does not.
	short, ample := f.Least-1, top+1
	for step, p := 0, atBits(wanted); short+1 < ample && ctx.Err() == nil; step++ {
		p = min(max(p, short+1), ample-1)
		run := try(p)
		switch {
		case run.Digits >= Digits(c.Need):
			ample = p
		case run.Status == TimedOut && ample > top:
			return p, false
		default:
			short = p
		}
		switch {
		case step < guidedSteps && run.Digits > 1 && !run.Digits.IsExact():
			p += int(math.Round((wanted - float64(run.Digits)*digitBits) / unit))
		case ample > top:
			p *= 2
		default:
			p = (short + ample) / 2
		}
	}
	if ample > top {
		// In fixed point, more precision leaves less range. So look below the first overflow.
		overflows := func(k int) bool { return errors.Is(try(f.Least+k).Err, domain.ErrOverflow) }
		if short > f.Least && overflows(short-f.Least) && !overflows(0) {
			f.Most = f.Least + sort.Search(short-f.Least, overflows) - 1
			return c.least(ctx, f)
		}
		return max(short, f.Least), false
	}
	for p := ample - 1; p >= f.Least && float64(ample-p-1)*unit < luckBits && ctx.Err() == nil; p-- {
		if try(p).Digits >= Digits(c.Need) {
			ample = p
		}
	}
	return ample, true
}
