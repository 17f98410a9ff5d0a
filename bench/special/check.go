package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math/big"
	"strings"
	"time"

	"github.com/uninum/uninum/bench/internal/peer"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/bigfloat"
	"github.com/uninum/uninum/domain/complexes"
)

var errFaults = errors.New("results differ from Arb's")

var modes = []big.RoundingMode{big.ToNearestEven, big.ToZero, big.ToPositiveInf, big.ToNegativeInf, big.AwayFromZero}

// What can become of a call.
const (
	equal     = "equal"     // to Arb's value, rounded
	bracketed = "bracketed" // within Arb's bounds, which hold a rounding boundary
	overflow  = "overflow"
	undefined = "undefined" // refused, and Arb has no real value either
	unchecked = "unchecked" // Arb cannot tell
	fault     = "FAULT"
)

// drawCalls moves one call in six, of a function with zeros, to one that Arb finds.
func drawCalls(ctx context.Context, a arb, of subject, o options) ([]call, error) {
	var calls, guesses []call
	for _, digits := range o.digits {
		s := newSource(o.seed, of, bitsFor(digits))
		for i := range o.count {
			if of.hasZeros && i%6 == 5 {
				guesses = append(guesses, s.guessOfZero(of))
			} else {
				calls = append(calls, s.call(of, true))
			}
		}
	}
	_, zeros, err := a.ask(ctx, "zero", guesses)
	for i, zero := range zeros {
		if zero != nil {
			guesses[i].args[len(of.roles)-1] = number{zero[0], zero[1]}
		}
	}
	calls = append(calls, guesses...)
	for i := range calls {
		calls[i].mode = modes[i%len(modes)]
	}
	return calls, err
}

// checkSubjects prints the counts for each function, with its first faults.
func checkSubjects(ctx context.Context, a arb, o options, out io.Writer) error {
	total, count, version := peer.Tally{}, 0, ""
	for _, of := range o.subjects {
		calls, err := drawCalls(ctx, a, of, o)
		if err != nil {
			return err
		}
		var answers [][]*big.Float
		if version, answers, err = a.ask(ctx, "value", calls); err != nil {
			return err
		}
		count += len(calls)
		if _, err := fmt.Fprintf(out, "%-14v %s", of, checkCalls(calls, answers, total)); err != nil {
			return err
		}
	}
	if _, err := fmt.Fprintf(out, "%d calls at %v digits, seed %d, against %s: %v\n", count, o.digits, o.seed, version, total); err != nil {
		return err
	}
	if total[fault] > 0 {
		return errFaults
	}
	return nil
}

func checkCalls(calls []call, answers [][]*big.Float, total peer.Tally) string {
	const shown = 3
	var notes strings.Builder
	var longest time.Duration
	var slowest call
	verdicts := peer.Tally{}
	for i, c := range calls {
		start := cpuTime()
		got, err := c.prepare()()
		if took := cpuTime() - start; took > longest {
			longest, slowest = took, c
		}
		verdict, why := judge(c, got, err, answers[i])
		total[verdict]++
		if verdicts[verdict]++; why != "" && verdicts[verdict] <= shown {
			fmt.Fprintf(&notes, "  %s %v\n    %s\n", verdict, c, why)
		}
	}
	if longest > time.Second {
		fmt.Fprintf(&notes, "  slowest %v\n", slowest)
	}
	return fmt.Sprintf("%v; at most %v\n%s", verdicts, longest.Round(100*time.Microsecond), &notes)
}

// judge compares our answer with Arb's bounds of the real and of the imaginary part.
func judge(c call, got complexes.Number[bigfloat.Float], err error, bounds []*big.Float) (verdict, why string) {
	ours := fmt.Sprint("ours is ", got.Re.Big(nil).Text('p', 0), " and ", got.Im.Big(nil).Text('p', 0), " i")
	if err != nil {
		ours = "ours is refused: " + err.Error()
	}
	notReal := bounds != nil && !c.complex && bounds[2].Sign()*bounds[3].Sign() > 0
	switch {
	case (bounds == nil || notReal) && errors.Is(err, domain.ErrUndefined):
		return undefined, ""
	case notReal:
		return fault, "Arb's value is not real, and " + ours
	case bounds == nil:
		return unchecked, "Arb has no value, and " + ours
	}
	parts := []bigfloat.Float{got.Re}
	if c.complex {
		parts = append(parts, got.Im)
	}
	verdict = equal
	for i, part := range parts {
		lo, hi := c.rounded(bounds[2*i]), c.rounded(bounds[2*i+1])
		value := part.Big(nil)
		switch {
		case lo.IsInf() && lo.Cmp(hi) == 0 && errors.Is(err, domain.ErrOverflow):
			return overflow, ""
		case errors.Is(err, domain.ErrOverflow) && i < len(parts)-1:
		case err != nil || value.Cmp(lo) < 0 || value.Cmp(hi) > 0:
			return fault, fmt.Sprintf("Arb's part %d is from %s to %s, and %s", i, lo.Text('p', 0), hi.Text('p', 0), ours)
		case lo.Cmp(hi) == 0:
		case value.Sign() == 0 || narrow(bounds[2*i], bounds[2*i+1], c.bits):
			verdict = bracketed
		default:
			return unchecked, "Arb's bounds are wide, and " + ours
		}
	}
	return verdict, ""
}

// rounded leaves the rounding to math/big, and only the range to bigfloat.
func (c call) rounded(x *big.Float) *big.Float {
	return c.domain().FromBig(new(big.Float).SetPrec(uint(c.bits)).SetMode(c.mode).Set(x)).Big(nil)
}

func narrow(lo, hi *big.Float, bits int) bool {
	return new(big.Float).Sub(hi, lo).MantExp(nil) < hi.MantExp(nil)-bits-16
}
