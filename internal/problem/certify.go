package problem

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"
	"strings"
	"time"

	"github.com/uninum/uninum/algorithms/certify"
	"github.com/uninum/uninum/algorithms/formula"
	"github.com/uninum/uninum/domain"
)

// certifyEntries rounds the exact result to that many digits, or where there is
// none, encloses it at rising precision. Infinite entries stay as they are.
func certifyEntries(ctx context.Context, r Request, digits int) (Result, error) {
	if r.Needs()&formula.Functions != 0 {
		return Enclose(ctx, r, digits)
	}
	runner, _ := r.DefaultRunner()
	result, err := runner.Run(ctx, r)
	switch {
	case err != nil || result.Kind == domain.ClaimExact && !isNumber(result, r):
		return result, err
	case result.Kind != domain.ClaimExact:
		return result, errUnproved
	}
	return RoundExact(ctx, result, digits)
}

var errUnproved = fmt.Errorf("%w: no digits can be proved of this result\nleave out --digits, or use a direct method", errors.ErrUnsupported)

// partsOf reports false unless the coordinates are those of one real or complex number.
func partsOf(coordinates []domain.Coordinate) (re, im *big.Rat, ok bool) {
	re, im = new(big.Rat), new(big.Rat)
	for _, c := range coordinates {
		switch {
		case c.Lo == nil || c.Hi == nil || len(c.Powers) > 0 || c.Lo != c.Hi && c.Lo.Cmp(c.Hi) != 0:
			return nil, nil, false
		case c.Imaginary:
			im = c.Lo
		default:
			re = c.Lo
		}
	}
	return re, im, coordinates != nil
}

// Enclose runs the request in intervals of rising precision, until each entry has that many
// proved digits.
func Enclose(ctx context.Context, r Request, digits int) (result Result, err error) {
	start := time.Now()
	var infinite map[int]string
	values, _, err := certify.Digits(ctx, digits, func(ctx context.Context, line certify.Line) (boxes []certify.Box, err error) {
		name := line.String()
		if r.Needs()&formula.Complex != 0 {
			name = "complex/" + name
		}
		intervals, _ := ParseDomain(name)
		if result, err = intervals.Run(ctx, r.again()); err != nil {
			return nil, err
		}
		if result.Kind == domain.ClaimEstimated || result.Kind == domain.ClaimRounded {
			return nil, errUnproved
		}
		infinite, boxes = map[int]string{}, make([]certify.Box, result.Grid.Rows*result.Grid.Cols)
		for k := range boxes {
			i, j := k/result.Grid.Cols, k%result.Grid.Cols
			var finite bool
			if boxes[k], finite = boxOf(line, result.Answer.Coordinates(i, j)); finite {
				continue
			}
			lo, hi, _ := strings.Cut(strings.Trim(result.Grid.Text(i, j), "[]"), ",")
			if infinite[k] = lo; lo != hi {
				return nil, fmt.Errorf("whether row %d, column %d is finite is %w", i+1, j+1, domain.ErrUndecidable)
			}
		}
		return boxes, nil
	})
	cols := result.Grid.Cols
	result.Grid.Text = func(i, j int) string { return cmp.Or(infinite[i*cols+j], values[i*cols+j].Text) }
	result.Kind, result.Digits, result.Elapsed = domain.ClaimCertified, digits, time.Since(start)
	result.doubts = doubtsOf(values)
	return result, err
}

// isNumber reports whether each entry is one number, which has digits.
func isNumber(result Result, r Request) bool {
	how, _ := parseSemiring(cmp.Or(r.Semiring, plusTimes))
	return result.Numeric && len(how.layers) == 0
}

// boxOf returns 0 for what is not finite.
func boxOf(line certify.Line, coordinates []domain.Coordinate) (box certify.Box, finite bool) {
	zero := certify.Box{Re: line.Zero(), Im: line.Zero()}
	box = zero
	for _, c := range coordinates {
		if c.Lo == nil || c.Hi == nil {
			return zero, false
		}
		lo, _ := line.FromRat(c.Lo)
		hi, _ := line.FromRat(c.Hi)
		if c.Imaginary {
			box.Im = line.Hull(lo, hi)
		} else {
			box.Re = line.Hull(lo, hi)
		}
	}
	return box, true
}
