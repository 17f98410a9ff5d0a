package main

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"strconv"
	"strings"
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
func agreeInNorm(digits int) check {
	return func(ours, theirs [][]string) error {
		distance, norm := new(big.Float), new(big.Float)
		err := forEachPair(ours, theirs, func(x, y string) error {
			d, size, err := distanceAndSize(x, y, digits)
			if err != nil {
				return err
			}
			if d.Cmp(distance) > 0 {
				distance = d
			}
			if size.Cmp(norm) > 0 {
				norm = size
			}
			return nil
		})
		if err != nil {
			return err
		}
		return requireDigits(distance, norm, digits)
	}
}

// agreeByEntry requires |ours − theirs| ≤ 10^−digits · |theirs| of every entry.
func agreeByEntry(digits int) check {
	return func(ours, theirs [][]string) error {
		return forEachPair(ours, theirs, func(x, y string) error {
			distance, size, err := distanceAndSize(x, y, digits)
			if err != nil {
				return err
			}
			return requireDigits(distance, size, digits)
		})
	}
}

// agreeAsFloats is agreeByEntry in float64, for millions of entries.
func agreeAsFloats(tolerance float64) check {
	return func(ours, theirs [][]string) error {
		return forEachPair(ours, theirs, func(x, y string) error {
			a, errOurs := parseFloat64(x)
			b, errTheirs := parseFloat64(y)
			if errOurs == nil && errTheirs == nil && near(a, b, tolerance) {
				return nil
			}
			return fmt.Errorf("ours is %s, the peer's is %s", shorten(x), shorten(y))
		})
	}
}

// meetsBalls requires every entry, give or take a unit in the last of its digits, to
// meet the peer's ball "midpoint±radius". A ball that tells few of the digits fails too.
func meetsBalls(digits int) check {
	const untold = 5
	return func(ours, theirs [][]string) error {
		return forEachPair(ours, theirs, func(x, ball string) error {
			midpoint, radiusText, _ := strings.Cut(ball, "±")
			distance, size, errMidpoint := distanceAndSize(x, midpoint, digits)
			radius, errRadius := parseFloat(radiusText, digits)
			if err := errors.Join(errMidpoint, errRadius); err != nil {
				return err
			}
			if requireDigits(radius, size, digits-untold) != nil {
				return fmt.Errorf("the peer's ball is too wide: %.3g around %.3g", radius, size)
			}
			return requireDigits(distance.Sub(distance, radius), size, digits-1)
		})
	}
}

// distanceAndSize returns |ours − theirs| and |theirs|.
func distanceAndSize(ours, theirs string, digits int) (distance, size *big.Float, err error) {
	a, errOurs := parseFloat(ours, digits)
	b, errTheirs := parseFloat(theirs, digits)
	if err := errors.Join(errOurs, errTheirs); err != nil {
		return nil, nil, err
	}
	return a.Abs(a.Sub(a, b)), b.Abs(b), nil
}

// parseFloat reads a decimal, a hexadecimal or a fraction, to many more than that many digits.
func parseFloat(text string, digits int) (*big.Float, error) {
	x := new(big.Float).SetPrec(uint(4*digits + 64))
	if _, ok := x.SetString(text); ok && !x.IsInf() {
		return x, nil
	}
	if fraction, ok := new(big.Rat).SetString(text); ok {
		return x.SetRat(fraction), nil
	}
	return nil, fmt.Errorf("%q is not a finite number", shorten(text))
}

// parseFloat64 reads a decimal, an infinity or a fraction.
func parseFloat64(text string) (float64, error) {
	numerator, denominator, isFraction := strings.Cut(text, "/")
	p, err := strconv.ParseFloat(numerator, 64)
	if err != nil || !isFraction {
		return p, err
	}
	q, err := strconv.ParseFloat(denominator, 64)
	return p / q, err
}

func near(a, b, share float64) bool { return a == b || math.Abs(a/b-1) <= share }

func requireDigits(distance, size *big.Float, digits int) error {
	scaled := new(big.Float).SetInt(powerOfTen(digits))
	if scaled.Mul(scaled, distance).Cmp(size) > 0 {
		return fmt.Errorf("fewer than %d digits agree: the distance is %.3g at a size of %.3g", digits, distance, size)
	}
	return nil
}

func powerOfTen(exponent int) *big.Int {
	return new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(exponent)), nil)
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
