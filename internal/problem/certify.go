package problem

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/uninum/uninum/algorithms/certify"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/internal/expr"
)

// certifyEntries rounds the exact result to that many digits, or where there is
// none, encloses it at rising precision. Infinite entries stay as they are.
func certifyEntries(ctx context.Context, r Request, digits int) (result Result, err error) {
	start, exact := time.Now(), r.needs()&expr.Functions == 0
	if exact {
		runner, _ := r.DefaultRunner()
		if result, err = runner.Run(ctx, r); err != nil || result.Kind == domain.ClaimExact && !isNumber(result, r) {
			return result, err
		}
	}
	var infinite map[int]string
	values, _, err := certify.Digits(ctx, digits, func(ctx context.Context, line certify.Line) (boxes []certify.Box, err error) {
		if !exact {
			intervals, _ := ParseDomain(line.String())
			if result, err = intervals.Run(ctx, r); err != nil {
				return nil, err
			}
		}
		if result.Kind == domain.ClaimEstimated {
			return nil, fmt.Errorf("%w: no digits can be proved of this result\nleave out --digits, or use a direct method", errors.ErrUnsupported)
		}
		infinite, boxes = map[int]string{}, make([]certify.Box, result.Grid.Rows*result.Grid.Cols)
		for k := range boxes {
			i, j := k/result.Grid.Cols, k%result.Grid.Cols
			var finite bool
			if boxes[k], finite = boxOf(line, result.coordinates(i, j)); finite {
				continue
			}
			lo, hi, _ := strings.Cut(strings.Trim(result.Grid.Text(i, j), "[]"), ",")
			if infinite[k] = lo; !exact && lo != hi {
				return nil, fmt.Errorf("whether row %d, column %d is finite is %w", i+1, j+1, domain.ErrUndecidable)
			}
		}
		return boxes, nil
	})
	cols := result.Grid.Cols
	result.Grid.Text = func(i, j int) string { return cmp.Or(infinite[i*cols+j], values[i*cols+j].Text) }
	result.Kind, result.Digits, result.Elapsed = domain.ClaimCertified, digits, time.Since(start)
	return result, err
}

// isNumber reports whether each entry is one number, which has digits.
func isNumber(result Result, r Request) bool {
	how, _ := parseSemiring(cmp.Or(r.Semiring, plusTimes))
	return result.coordinates != nil && len(how.layers) == 0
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
