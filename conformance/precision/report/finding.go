package report

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/uninum/uninum/conformance/precision"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/internal/svg"
)

// Summary says in one or two sentences what matters most in the report. It takes the
// first two that apply of: a run that contradicts the reference, the answer to
// [precision.Need], a run that lost its digits and why, the digits lost at every
// precision, and the best run.
func Summary(r precision.Report) string {
	var sentences []string
	if good := filter(r.Runs, answered); len(good) == 0 {
		sentences = []string{noAnswer(r.Runs), needMet(r)}
	} else {
		loss := worstLoss(good)
		sentences = []string{contradiction(good), needMet(r), loss, steadyCost(good)}
		if len(r.Runs) > 1 || loss == "" {
			sentences = append(sentences, bestRun(good, len(r.Runs)))
		}
	}
	sentences = slices.DeleteFunc(sentences, func(s string) bool { return s == "" })
	text := strings.Join(sentences[:min(2, len(sentences))], ". ")
	if r.Reference.Kind == domain.ClaimEstimated {
		text += " (the reference is estimated, not proved)"
	}
	return plain(text + ".")
}

func subject(run precision.Run) string {
	return "In " + run.Domain + ", " + cmp.Or(run.Method, "the method")
}

func name(method, in string) string { return strings.TrimPrefix(method+" in "+in, " in ") }

func outcome(run precision.Run) string {
	switch {
	case gained(run).IsExact():
		return "is exact"
	case run.Agrees != nil && *run.Agrees:
		return "agrees with the reference but does not determine it"
	case run.Contains != nil && *run.Contains:
		return "guarantees " + run.Digits.String() + " digits"
	case run.AtLeast:
		return "gets at least " + run.Digits.String() + " digits"
	}
	return "gets " + run.Digits.String() + " digits"
}

func noAnswer(runs []precision.Run) string {
	late := len(filter(runs, func(run precision.Run) bool { return run.Status == precision.TimedOut }))
	switch {
	case len(runs) == 0:
		return "There are no runs"
	case len(runs) == 1:
		return subject(runs[0]) + " gave no answer (" + svg.Cut(failure(runs[0]), 200) + ")"
	case late == 0:
		return fmt.Sprintf("No run gave an answer: all %d failed", len(runs))
	case late == len(runs):
		return fmt.Sprintf("No run gave an answer: all %d ran out of time", late)
	}
	return fmt.Sprintf("No run gave an answer: %d failed and %d ran out of time", len(runs)-late, late)
}

func contradiction(good []precision.Run) string {
	switch i := slices.IndexFunc(good, contradicts); {
	case i < 0:
		return ""
	case isResidue(good[i]):
		return subject(good[i]) + " disagrees with the reference"
	default:
		return subject(good[i]) + " gives an interval that does not contain the reference"
	}
}

func needMet(r precision.Report) string {
	if r.Need == nil {
		return ""
	}
	if r.Need.Cheapest == nil {
		return "No precision that was tried gives " + counted(r.Need.Digits, "digit")
	}
	text := "For " + counted(r.Need.Digits, "digit") + ", the cheapest is " + name(r.Need.Cheapest.Method, r.Need.Cheapest.Domain)
	if run, found := chosen(r, *r.Need.Cheapest); found {
		text += " (" + duration(run.Elapsed) + ")"
	}
	bits := func(c precision.Choice) float64 {
		if run, found := chosen(r, c); found {
			return run.Bits
		}
		return math.Inf(1)
	}
	leastFirst := func(a, b precision.Choice) int {
		first, _ := chosen(r, a)
		second, _ := chosen(r, b)
		return cmp.Or(cmp.Compare(bits(a), bits(b)), cmp.Compare(first.Elapsed, second.Elapsed))
	}
	var least, short []string
	for _, choices := range groupBy(r.Need.Least, func(c precision.Choice) string { return c.Family }) {
		switch c := slices.MinFunc(choices, leastFirst); {
		case c.Domain == "":
			short = append(short, c.Family)
		case bits(c) == 0: // an exact domain has no precision to choose
		case hasManyMethods(r):
			least = append(least, c.Domain+" by "+c.Method)
		default:
			least = append(least, c.Domain)
		}
	}
	if len(least) == 1 {
		text += "; the least precision found is " + least[0]
	} else if len(least) > 1 {
		text += "; the least precisions found are " + listed(least, "and")
	}
	if len(short) > 0 {
		text += "; no " + listed(short, "or") + " precision that was tried will do"
	}
	return text
}

// lostNearlyAll is true of under one digit, and of under three if that is a small share.
func lostNearlyAll(run precision.Run) bool {
	return run.Digits < 1 || run.Digits < 3 && float64(run.Digits) < carried(run)/4
}

// isUnstable reports whether the method wastes over three digits that the input
// determines and the arithmetic can hold.
func isUnstable(run precision.Run) bool {
	return run.Cause() == precision.FromMethod && float64(run.Digits)+3 < min(float64(*run.InputDigits), carried(run))
}

func worstLoss(good []precision.Run) string {
	lossy := filter(good, func(run precision.Run) bool { return !isResidue(run) && (lostNearlyAll(run) || isUnstable(run)) })
	if len(lossy) == 0 {
		return ""
	}
	// Among like losses, that of float64 concerns most readers.
	isUsual := func(run precision.Run) bool { return strings.TrimPrefix(run.Domain, "complex/") == "float64" }
	run := slices.MaxFunc(lossy, func(a, b precision.Run) int {
		return cmp.Or(compareBools(lostNearlyAll(a), lostNearlyAll(b)), compareBools(isUsual(a), isUsual(b)),
			compareBools(isUnstable(a), isUnstable(b)), cmp.Compare(a.Bits, b.Bits), cmp.Compare(b.Digits, a.Digits))
	})
	text := subject(run) + " " + outcome(run)
	switch cause := run.Cause(); {
	case cause == precision.NoCause:
		return text
	case cause == precision.FromInput && run.Digits > *run.InputDigits+1:
		return text + " by luck, since the rounded input determines only " + run.InputDigits.String() + ": the input is to blame"
	case cause == precision.FromInput:
		return text + ", and the rounded input itself determines only " + run.InputDigits.String() + ": the input is to blame"
	case run.InputDigits.IsExact():
		return text + " although rounding the input costs none: the method is to blame, not the input"
	case float64(*run.InputDigits) < carried(run)/2:
		return text + " where the rounded input determines " + run.InputDigits.String() + ": the method is to blame for the difference"
	}
	return text + " although the rounded input still determines " + run.InputDigits.String() + ": the method is to blame, not the input"
}

// steadyCost looks for a method that loses about as many digits at every precision,
// in all families or else in one, and takes the one that loses least.
func steadyCost(good []precision.Run) string {
	rounded := filter(good, func(run precision.Run) bool { return run.Bits > 0 && !isResidue(run) })
	slices.SortStableFunc(rounded, func(a, b precision.Run) int { return cmp.Compare(a.Bits, b.Bits) })
	byMethod := groupBy(rounded, func(run precision.Run) string { return run.Method })
	for level, groups := range [][][]precision.Run{byMethod, groupBy(rounded, familyAndMethod)} {
		text, least := "", math.Inf(1)
		for _, runs := range groups {
			from, lo, hi := steadyLoss(runs)
			if from < 0 || hi >= least {
				continue
			}
			who, amount := cmp.Or(runs[0].Method, "the method"), fmt.Sprintf("%.0f to %.0f", lo, hi)
			if level > 0 {
				who += " in " + family(runs[0])
			}
			if slices.ContainsFunc(runs[from:], func(run precision.Run) bool { return run.Cause() != precision.FromInput }) {
				who += " loses"
			} else {
				who = "with " + who + ", the problem costs"
			}
			if hi <= 1 {
				amount = "at most about one"
			} else if lo == hi {
				amount = fmt.Sprintf("about %.0f", hi)
			}
			least, text = hi, fmt.Sprintf("From %.0f to %.0f bits, %s %s of the digits that the arithmetic carries",
				runs[from].Bits, runs[len(runs)-1].Bits, who, amount)
		}
		if text != "" {
			return text
		}
	}
	return ""
}

// steadyLoss takes runs in the order of their precision. It returns the first whose
// precision has digits left to lose, and the range of the losses from there on.
// from is −1 if they are far apart, or there is only one precision.
func steadyLoss(runs []precision.Run) (from int, lo, hi float64) {
	const spread = 4
	first := slices.IndexFunc(runs, func(run precision.Run) bool { return run.Digits >= 0.5 })
	if first < 0 || runs[len(runs)-1].Bits < runs[first].Bits+spread/digitsPerBit {
		return -1, 0, 0
	}
	from, lo = slices.IndexFunc(runs, func(run precision.Run) bool { return run.Bits >= runs[first].Bits }), math.Inf(1)
	for _, run := range runs[from:] {
		loss := math.Round(max(0, carried(run)-float64(run.Digits)))
		if lo, hi = min(lo, loss), max(hi, loss); run.Digits.IsExact() || !(hi-lo <= spread) {
			return -1, 0, 0
		}
	}
	return from, lo, hi
}

func bestRun(good []precision.Run, total int) string {
	best := slices.MaxFunc(good, func(a, b precision.Run) int {
		return cmp.Or(cmp.Compare(gained(a), gained(b)), cmp.Compare(b.Elapsed, a.Elapsed))
	})
	exact := len(filter(good, func(run precision.Run) bool { return gained(run).IsExact() }))
	var text string
	switch who := name(best.Method, best.Domain); {
	case len(good) == 1:
		text = subject(best) + " " + outcome(best)
	case exact == total:
		text = "Every run is exact, and the quickest is " + who
	case exact > 1:
		text = fmt.Sprintf("Of the %d runs, %d are exact, and the quickest of those is %s", total, exact, who)
	case gained(best) < 1:
		text = "No run gets a correct digit"
		if i := slices.IndexFunc(good, func(run precision.Run) bool { return isResidue(run) && !contradicts(run) }); i >= 0 {
			text = subject(good[i]) + " " + outcome(good[i])
		}
	default:
		text = "The best run, " + who + ", " + outcome(best)
	}
	if len(good) < total {
		text += fmt.Sprintf("; %d of the %d runs gave no answer", total-len(good), total)
	}
	return text
}
