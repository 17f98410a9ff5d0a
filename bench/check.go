package main

import (
	"errors"
	"fmt"
	"math/big"
)

// A check says how two results differ, if they do.
type check func(ours, theirs [][]string) error

// exactlyEqual compares values, not spellings: 3/4 equals 7.5e-1.
func exactlyEqual(ours, theirs [][]string) error {
	return forEachPair(ours, theirs, func(x, y string) error {
		// Equal text spares parsing millions of entries, but NaN equals nothing.
		if x == y && x != "nan" {
			return nil
		}
		if !isInfinite(x) && !isInfinite(y) {
			a, b, err := parsePair(x, y)
			if err != nil || a.Cmp(b) == 0 {
				return err
			}
		}
		return fmt.Errorf("ours is %s, the peer's is %s", shorten(x), shorten(y))
	})
}

// agreeInNorm requires max |ours − theirs| ≤ 10^−digits · max |theirs|.
func agreeInNorm(digits int64) check {
	return func(ours, theirs [][]string) error {
		distance, norm := new(big.Rat), new(big.Rat)
		err := forEachPair(ours, theirs, func(x, y string) error {
			a, b, err := parsePair(x, y)
			if err != nil {
				return err
			}
			if a.Abs(a.Sub(a, b)).Cmp(distance) > 0 {
				distance = a
			}
			if b.Abs(b).Cmp(norm) > 0 {
				norm = b
			}
			return nil
		})
		if err != nil {
			return err
		}
		scale := new(big.Rat).SetInt(new(big.Int).Exp(big.NewInt(10), big.NewInt(digits), nil))
		if scale.Mul(scale, distance).Cmp(norm) > 0 {
			return fmt.Errorf("fewer than %d digits agree: the distance is %.3g at a norm of %.3g",
				digits, new(big.Float).SetRat(distance), new(big.Float).SetRat(norm))
		}
		return nil
	}
}

func forEachPair(ours, theirs [][]string, visit func(x, y string) error) error {
	if len(ours) != len(theirs) {
		return fmt.Errorf("ours has %d rows, the peer's has %d", len(ours), len(theirs))
	}
	if len(ours) == 0 || len(ours[0]) == 0 {
		return errors.New("our result is empty")
	}
	for i := range ours {
		if len(ours[i]) != len(theirs[i]) {
			return fmt.Errorf("row %d: ours has %d entries, the peer's has %d", i+1, len(ours[i]), len(theirs[i]))
		}
		for j, x := range ours[i] {
			if err := visit(x, theirs[i][j]); err != nil {
				return fmt.Errorf("entry (%d, %d): %w", i+1, j+1, err)
			}
		}
	}
	return nil
}

func parsePair(ours, theirs string) (a, b *big.Rat, err error) {
	a, ok := new(big.Rat).SetString(ours)
	if !ok {
		return nil, nil, fmt.Errorf("ours, %q, is not a finite number", shorten(ours))
	}
	b, ok = new(big.Rat).SetString(theirs)
	if !ok {
		return nil, nil, fmt.Errorf("the peer's, %q, is not a finite number", shorten(theirs))
	}
	return a, b, nil
}

func isInfinite(element string) bool { return element == "inf" || element == "-inf" }

func shorten(element string) string {
	const kept = 20
	if len(element) <= 3*kept {
		return element
	}
	return element[:kept] + "…" + element[len(element)-kept:]
}
