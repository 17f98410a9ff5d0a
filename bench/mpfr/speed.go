package main

import (
	"context"
	"fmt"
	"io"
	"math"
	"math/big"
	"slices"
	"time"

	"github.com/uninum/uninum/bench/internal/draw"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/bigfloat"
)

// timeFunctions prints, in Markdown, the mean time of a call over full-length arguments from 1/2 to 8.
func timeFunctions(ctx context.Context, p driver, seed uint64, out io.Writer) error {
	s := source{draw.New(seed, 0)}
	const target, line = 0.5, "| %-8v | %6v | %11v | %11v | %6v | %6v | %3v |\n"
	text := fmt.Sprintf(line, "Function", "Bits", "Ours", "MPFR's", "Ratio", "Target", "Met") +
		fmt.Sprintf(line, "---", "--:", "--:", "--:", "--:", "--:", "--:")
	for _, f := range []domain.Function{domain.Exp, domain.Log, domain.Sin} {
		for _, size := range []struct{ bits, repeats int }{{256, 100}, {4096, 5}, {33220, 1}} {
			calls := make([]call, 16)
			for i := range calls {
				calls[i] = call{f: f, bits: size.bits, args: []*big.Float{draw.Scaled(s.Mantissa(size.bits), i%4)}}
			}
			ours, theirs, err := race(ctx, p, calls, size.repeats)
			if err != nil {
				return err
			}
			met := "no"
			if theirs/ours >= target {
				met = "yes"
			}
			// The ratio rounds down, so that a near miss does not read as the target.
			text += fmt.Sprintf(line, f, size.bits, fmt.Sprintf("%.2f µs", ours*1e6), fmt.Sprintf("%.2f µs", theirs*1e6),
				fmt.Sprintf("%.2f×", math.Floor(100*theirs/ours)/100), fmt.Sprint(target, "×"), met)
		}
	}
	versions, _, err := p.ask(ctx, nil, 1)
	if err != nil {
		return err
	}
	_, err = fmt.Fprintf(out, "%s\nThe mean time of a call on one core, against %s.\n", text, versions)
	return err
}

// race returns each side's mean seconds for a call. The sides take turns, and every
// call counts with its best run, so with warm caches of constants.
func race(ctx context.Context, p driver, calls []call, repeats int) (ours, theirs float64, err error) {
	const runs = 7
	oursBest := slices.Repeat([]float64{math.Inf(1)}, len(calls))
	theirsBest := slices.Clone(oursBest)
	for range runs {
		_, answers, err := p.ask(ctx, slices.Concat(calls[:1], calls), repeats)
		if err != nil {
			return 0, 0, err
		}
		for i, a := range answers[1:] {
			if _, err := compare(calls[i], a); err != nil {
				return 0, 0, err
			}
			oursBest[i], theirsBest[i] = min(oursBest[i], timeOurs(calls[i], repeats)), min(theirsBest[i], a.seconds)
		}
	}
	for i := range calls {
		ours, theirs = ours+oursBest[i], theirs+theirsBest[i]
	}
	count := float64(len(calls) * repeats)
	return ours / count, theirs / count, nil
}

func timeOurs(c call, repeats int) float64 {
	d := bigfloat.New(c.bits)
	x, start := d.FromBig(c.args[0]), time.Now()
	for range repeats {
		_, _ = d.Apply(c.f, x) // compare has checked the result
	}
	return time.Since(start).Seconds()
}
