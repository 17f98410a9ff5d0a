package equations

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"slices"
	"time"

	"github.com/uninum/uninum/algorithms/certify"
	"github.com/uninum/uninum/algorithms/formula"
	"github.com/uninum/uninum/conformance/precision"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/formats"
	"github.com/uninum/uninum/internal/problem"
	"github.com/uninum/uninum/internal/problem/command"
	"github.com/uninum/uninum/internal/survey"
)

// bitsFor returns the precision for a tolerance of that many bits: whole words of more.
func bitsFor(accuracy int) int {
	const spare, word = 24, 64
	return (accuracy + spare + word - 1) / word * word
}

// runTo runs the request with a tolerance and a precision of those many bits.
func runTo(ctx context.Context, r problem.Request, accuracy, bits int) (problem.Result, error) {
	name := fmt.Sprint("bigfloat:", bits)
	if r.Needs()&formula.Complex != 0 {
		name = "complex/" + name
	}
	r.Tolerance = new(big.Rat).SetFrac(big.NewInt(1), new(big.Int).Lsh(big.NewInt(1), uint(accuracy)))
	return command.RunIn(ctx, name, r)
}

// estimate tightens the tolerance until two runs agree in that many digits of each entry.
// Unlike [problem.Estimate] it keeps the tolerance apart from the precision, and adds just the
// bits that the last two runs show to be lost, since the cost goes with their cube. Each run may
// set peak to the size of the solution beyond the entries.
func estimate(ctx context.Context, r problem.Request, digits int, peak *int) (problem.Result, error) {
	const guard, fewBits, mostExtra, faded = 12, 4, 1 << 10, -1 << 15
	if err := certify.CheckDigits(digits); err != nil {
		return problem.Result{}, err
	}
	start, wanted := time.Now(), int(float64(digits+1)*math.Log2(10))+2
	before, accuracy := wanted+guard, wanted+2*guard
	// Runs at one precision could take the same steps, and agree in their roundings.
	bits := min(bitsFor(before), bitsFor(accuracy)-guard)
	coarse, err := runTo(ctx, r, before, bits)
	for err == nil {
		var fine problem.Result
		bits = max(bitsFor(accuracy), bits+guard)
		if fine, err = runTo(ctx, r, accuracy, bits); err != nil {
			break
		}
		c := compare(coarse.Answer, fine.Answer, wanted, *peak, accuracy >= 2*wanted && accuracy-before > 2*guard)
		next := accuracy + max(guard, wanted+guard/2+before-c.agreed-accuracy)
		switch {
		case c.agreed >= wanted:
			fine.Elapsed = time.Since(start)
			return c.present(fine, digits), nil
		case accuracy > 2*wanted+mostExtra:
			return fine, fmt.Errorf("%w: runs up to %s do not agree in %d digits\nthe result may be zero, or the problem ill conditioned", domain.ErrUndecidable, fine.Domain, digits)
		case c.agreed < fewBits && none < c.greatest && c.greatest < faded:
			return fine, fmt.Errorf("%w: the solution decays too far to be followed\ntake an earlier end, or solve for its logarithm", domain.ErrUndecidable)
		case c.agreed < fewBits:
			next = 2 * accuracy
		}
		coarse, before, accuracy = fine, accuracy, next
	}
	return problem.Result{}, err
}

// A comparison is what two runs have in common.
type comparison struct {
	// values has the real and imaginary part of each entry.
	values [][2]*big.Rat
	// agreed is the least number of bits in which a part agrees.
	agreed int
	// greatest is the size of the greatest part, or of the peak.
	greatest int
	// vanished lists the entries that were taken for 0, counting from 1.
	vanished []int
}

// compare may take for 0 a part that shrinks with the tolerance and is negligible beside
// the greatest, in both runs.
func compare(coarse, fine precision.Answer, wanted, peak int, allowZeros bool) comparison {
	const shrinkage = 12
	c, old := comparison{values: partsOf(fine), agreed: math.MaxInt32, greatest: peak}, partsOf(coarse)
	for _, parts := range c.values {
		c.greatest = max(c.greatest, sizeOf(parts[0]), sizeOf(parts[1]))
	}
	for i, parts := range c.values {
		for k, part := range parts {
			size, before, gap := sizeOf(part), sizeOf(old[i][k]), sizeOf(new(big.Rat).Sub(part, old[i][k]))
			switch {
			case gap == none || size-gap >= wanted:
			case allowZeros && gap < c.greatest-wanted && (size < before-shrinkage || before == none):
				if part.SetInt64(0); parts[1-k].Sign() == 0 {
					c.vanished = append(c.vanished, i+1)
				}
			default:
				c.agreed = min(c.agreed, max(size-gap, 0))
			}
		}
	}
	return c
}

// none is the size of 0.
const none = math.MinInt32 / 2

// sizeOf is log₂|x|, give or take 1.
func sizeOf(x *big.Rat) int {
	if x.Sign() == 0 {
		return none
	}
	return x.Num().BitLen() - x.Denom().BitLen()
}

func partsOf(list precision.Answer) [][2]*big.Rat {
	rows, _ := list.Dims()
	values := make([][2]*big.Rat, rows)
	for i := range values {
		values[i] = [2]*big.Rat{new(big.Rat), new(big.Rat)}
		for _, c := range list.Coordinates(i, 0) {
			if c.Imaginary {
				values[i][1].Set(c.Lo)
			} else {
				values[i][0].Set(c.Lo)
			}
		}
	}
	return values
}

func (c comparison) present(fine problem.Result, digits int) problem.Result {
	fine.Grid, fine.Digits = rounded(c.values, digits), digits
	fine.Warnings = slices.DeleteFunc(fine.Warnings, func(warning string) bool { return warning != survey.Unfinished })
	fine.Counts = slices.DeleteFunc(fine.Counts, func(count problem.Count) bool { return count.Key == agreeingDigits })
	for i, detail := range fine.Details {
		fine.Details[i].Grid = shortened(detail.Grid, digits)
	}
	for _, entry := range c.vanished {
		fine.Warnings = append(fine.Warnings, fmt.Sprintf("entry %d is given as 0, from which %s cannot tell it", entry, fine.Domain))
	}
	return fine.Weakened()
}

func rounded(values [][2]*big.Rat, digits int) formats.Grid {
	return formats.Grid{Rows: len(values), Cols: 1, Text: func(i, _ int) string {
		value, _ := certify.Round(values[i][0], values[i][1], digits)
		return value.Text
	}}
}

// shortened rounds the real numbers in a list of texts.
func shortened(list formats.Grid, digits int) formats.Grid {
	text := list.Text
	list.Text = func(i, j int) string {
		x, ok := new(big.Rat).SetString(text(i, j))
		if !ok {
			return text(i, j)
		}
		value, _ := certify.Round(x, nil, digits)
		return value.Text
	}
	return list
}
