package problem

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"
	"time"

	"github.com/uninum/uninum/algorithms/certify"
	"github.com/uninum/uninum/algorithms/formula"
	"github.com/uninum/uninum/conformance/precision"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/bigfloat"
	"github.com/uninum/uninum/domain/complexes"
	"github.com/uninum/uninum/domain/interval"
	"github.com/uninum/uninum/formats"
	"github.com/uninum/uninum/internal/kernel/parallel"
	"github.com/uninum/uninum/matrix"
)

// FromValues returns a scalar or a list of numbers with that many digits, which an
// enclosure of those bits gave. Its kind is certified, unless the caller weakens that.
func FromValues(r Request, start time.Time, shape Shape, values []certify.Value, digits, bits int) Result {
	line, _ := interval.Over(bigfloat.New(bits))
	plane, _ := complexes.Over(line)
	boxes := matrix.Generate(len(values), 1, func(i, _ int) certify.Box { return values[i].Enclosure })
	result := Result{
		Grid:  formats.Grid{Rows: len(values), Cols: 1, Text: func(i, _ int) string { return values[i].Text }},
		Shape: shape, Numeric: true, Kind: domain.ClaimCertified, Digits: digits, Domain: line.String(), Method: r.Method,
		Elapsed: time.Since(start), Answer: precision.NewAnswer(plane, boxes, 0), doubts: doubtsOf(values),
	}
	if slices.ContainsFunc(values, func(v certify.Value) bool { return !line.IsZero(v.Enclosure.Im) }) {
		result.Domain = plane.String()
	}
	result.Answer.Scalar = shape == Scalar
	return result
}

// doubtsOf returns the first doubt, with the number of values that have one.
func doubtsOf(values []certify.Value) []string {
	doubtful := slices.DeleteFunc(slices.Clone(values), func(v certify.Value) bool { return v.Doubt == "" })
	switch {
	case len(doubtful) == 0:
		return nil
	case len(values) == 1:
		return []string{doubtful[0].Doubt}
	case len(doubtful) == 1:
		return []string{fmt.Sprintf("in %.40s, %s", doubtful[0].Text, doubtful[0].Doubt)}
	}
	return []string{fmt.Sprintf("in %.40s, %s; entries with such a doubt: %d", doubtful[0].Text, doubtful[0].Doubt, len(doubtful))}
}

// Weakened returns the result as one whose digits are only estimated.
func (r Result) Weakened() Result {
	r.Kind, r.Answer = domain.ClaimEstimated, r.Answer.Trusted(r.Digits)
	return r
}

// RoundExact rounds an exact result, and what stands beside it, to that many digits.
// Infinite entries stay as they are.
func RoundExact(ctx context.Context, result Result, digits int) (Result, error) {
	if err := certify.CheckDigits(digits); err != nil {
		return result, err
	}
	start := time.Now()
	result.Grid, result.Details = rounded(ctx, result.Grid, result.Answer, digits), slices.Clone(result.Details)
	for i, d := range result.Details {
		if d.answer != nil {
			result.Details[i].Grid = rounded(ctx, d.Grid, *d.answer, digits)
		}
	}
	result.Kind, result.Digits, result.Elapsed = domain.ClaimCertified, digits, result.Elapsed+time.Since(start)
	return result, ctx.Err()
}

func rounded(ctx context.Context, grid formats.Grid, answer precision.Answer, digits int) formats.Grid {
	texts := make([]string, grid.Rows*grid.Cols)
	parallel.For(ctx, len(texts), 5000, func(lo, hi int) {
		for k := lo; k < hi && ctx.Err() == nil; k++ {
			if re, im, finite := partsOf(answer.Coordinates(k/grid.Cols, k%grid.Cols)); finite {
				value, _ := certify.Round(re, im, digits)
				texts[k] = value.Text
			} else {
				texts[k] = grid.Text(k/grid.Cols, k%grid.Cols)
			}
		}
	})
	grid.Text = func(i, j int) string { return texts[i*grid.Cols+j] }
	return grid
}

// Estimate runs the request in big floats of rising precision until two runs agree in
// that many digits of each entry, and of those beside it. An entry that only shrinks as
// the precision rises is taken for 0, unless all do.
func Estimate(ctx context.Context, r Request, digits int) (Result, error) {
	const guardBits, rounds = 16, 5
	if err := certify.CheckDigits(digits); err != nil {
		return Result{}, err
	}
	start, prefix := time.Now(), ""
	if r.Needs()&formula.Complex != 0 {
		prefix = "complex/"
	}
	var coarse Result
	bits := int(float64(digits)*math.Log2(10)) + guardBits
	for round, step := 0, guardBits; round <= rounds; round, bits, step = round+1, bits+step, max(bits/2, 4*step) {
		a, err := ParseDomain(fmt.Sprint(prefix, "bigfloat:", bits))
		if err != nil {
			return Result{}, err
		}
		fine, err := a.Run(ctx, r)
		if err != nil && (round == rounds || !errors.Is(err, domain.ErrUndecidable)) {
			return fine, err
		}
		if agreed, ok := agree(coarse, fine, digits, round > 1); ok && err == nil {
			agreed.Elapsed = time.Since(start)
			return agreed.Weakened(), ctx.Err()
		}
		coarse = fine
	}
	return Result{}, fmt.Errorf("%w: runs up to %s do not agree in %d digits\nthe value may be zero, or the problem ill conditioned", domain.ErrUndecidable, coarse.Domain, digits)
}

// agree returns the finer result, rounded, if the coarser one bears it out.
func agree(coarse, fine Result, digits int, allowZeros bool) (_ Result, ok bool) {
	if len(coarse.Details) != len(fine.Details) {
		return fine, false
	}
	texts, vanishing, ok := agreedTexts(coarse.Answer, fine.Answer, digits)
	if !ok || vanishing > 0 && (!allowZeros || vanishing == fine.Grid.Rows*fine.Grid.Cols) {
		return fine, false
	}
	fine.Grid.Text, fine.Digits, fine.Details = texts, digits, slices.Clone(fine.Details)
	for i, d := range fine.Details {
		if before := coarse.Details[i].answer; d.answer != nil && before != nil {
			if fine.Details[i].Grid.Text, vanishing, ok = agreedTexts(*before, *d.answer, digits); !ok || vanishing > 0 && !allowZeros {
				return fine, false
			}
		}
	}
	return fine, true
}

// agreedTexts also counts the entries that were taken for 0.
func agreedTexts(coarse, fine precision.Answer, digits int) (text func(i, j int) string, vanishing int, ok bool) {
	rows, cols := fine.Dims()
	if r, c := coarse.Dims(); r != rows || c != cols {
		return nil, 0, false
	}
	scale := new(big.Rat).SetInt(new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(digits)+1), nil))
	below := func(small, factor, large *big.Rat) bool {
		scaled := new(big.Rat).Mul(small, factor)
		return scaled.Abs(scaled).Cmp(new(big.Rat).Abs(large)) <= 0
	}
	texts := make([]string, rows*cols)
	for k := range texts {
		re0, im0, ok0 := partsOf(coarse.Coordinates(k/cols, k%cols))
		re, im, ok := partsOf(fine.Coordinates(k/cols, k%cols))
		if !ok0 || !ok {
			return nil, 0, false
		}
		parts, vanished := [2]*big.Rat{re, im}, false
		for i, before := range [2]*big.Rat{re0, im0} {
			const shrinkage = 1 << 20
			switch {
			case below(new(big.Rat).Sub(parts[i], before), scale, parts[i]):
			case below(parts[i], big.NewRat(shrinkage, 1), before):
				parts[i], vanished = new(big.Rat), true
			default:
				return nil, 0, false
			}
		}
		if vanished && parts[0].Sign() == 0 && parts[1].Sign() == 0 {
			vanishing++
		}
		value, _ := certify.Round(parts[0], parts[1], digits)
		texts[k] = value.Text
	}
	return func(i, j int) string { return texts[i*cols+j] }, vanishing, true
}
