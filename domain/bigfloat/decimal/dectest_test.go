package decimal_test

import (
	"cmp"
	"math/big"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/bigfloat/decimal/ericlagergren"
	"github.com/uninum/uninum/domain/internal/numeral"
	"github.com/uninum/uninum/internal/testkit/shared"
)

// What becomes of a vector.
const (
	passed          = "passed"
	passedError     = "passed, with an error in place of NaN or an infinity"
	passedMoved     = "passed, scaled into our exponent range"
	passedSubnormal = "passed, at the precision of its subnormal result"
	passedBeyond    = "passed, as an overflow or underflow of our narrower range"

	skipSpecial    = "skipped: a NaN, infinite or null operand"
	skipMode       = "skipped: inexact in half_down or 05up"
	skipRange      = "skipped: needs exponent limits other than ours"
	skipSaturation = "skipped: an overflow stops at the greatest number, and ours is infinite"
	skipRestricted = "skipped: refused only by a restriction of the reference implementation"
	skipZeroPower  = "skipped: 0^0 is NaN, and ours is 1"
)

var (
	vectorModes = map[string]big.RoundingMode{
		"half_even": even, "half_up": big.ToNearestAway, "down": big.ToZero,
		"up": big.AwayFromZero, "floor": big.ToNegativeInf, "ceiling": big.ToPositiveInf,
	}
	vectorOperations = map[string]string{
		"tosci": "parse", "toeng": "parse", "apply": "parse", "squareroot": "sqrt", "ln": "log",
	}
)

// trial is what a vector asks of our domains.
type trial struct {
	calculation
	// want is empty if only the error counts.
	want    string
	failure error
}

// plan returns what becomes of a vector, and its trial unless that is a skip.
func plan(v vector) (fate string, _ *trial) {
	mode, known := vectorModes[v.rounding]
	// Vectors of higher precision have short results: exact ones, or underflows.
	c := calculation{min(v.digits, ericlagergren.MaxDigits), mode, cmp.Or(vectorOperations[v.operation], v.operation), v.operands}
	switch {
	case c.operation == "sqrt":
		// The specification rounds square roots to even, whatever the setting.
		c.mode = even
	case !known && v.has("inexact"):
		return skipMode, nil
	case v.has("conversion_syntax"):
		return passedError, &trial{c, "", domain.ErrSyntax}
	}

	operands := make([]number, len(v.operands))
	for i, text := range v.operands {
		var finite bool
		if operands[i], finite = readNumber(text); !finite && (c.operation != "compare" || text == "#") {
			return skipSpecial, nil
		}
	}
	result, finite := readNumber(v.result)
	switch {
	case v.has("invalid_context") || v.has("invalid_operation") && c.operation == "power" && restricted(operands):
		return skipRestricted, nil
	case c.operation == "power" && operands[0].digits == "" && operands[1].digits == "":
		return skipZeroPower, nil
	case v.has("overflow") && finite:
		return skipSaturation, nil
	case v.has("overflow") || v.has("underflow") || !inRange(result) || !inRange(operands...):
		return planInOurRange(v, c, operands, result)
	case finite:
		return passed, &trial{c, result.String(), nil}
	case c.operation == "compare":
		return passedError, &trial{c, "", domain.ErrUndecidable}
	}
	return passedError, &trial{c, "", domain.ErrUndefined}
}

// planInOurRange is plan for a vector that depends on the exponent limits of its file.
func planInOurRange(v vector, c calculation, operands []number, result number) (fate string, _ *trial) {
	overflow := func(c calculation) *trial {
		if v.result[0] == '-' {
			return &trial{c, "-inf", domain.ErrOverflow}
		}
		return &trial{c, "inf", domain.ErrOverflow}
	}
	if operands, result, ok := moved(v, c.operation, operands, result); ok && inRange(result) && accepts(c.operation, operands) {
		c.operands = slices.Clone(c.operands)
		for i, n := range operands {
			if _, finite := readNumber(c.operands[i]); finite {
				c.operands[i] = n.String()
			}
		}
		if v.has("overflow") {
			return passedMoved, overflow(c)
		}
		return passedMoved, &trial{c, result.String(), nil}
	}

	// A power of ten may be the carry out of one digit fewer.
	kept := len(result.digits)
	if strings.TrimRight(result.digits, "0") == "1" {
		kept--
	}
	switch {
	case !accepts(c.operation, operands):
	case v.has("overflow") && v.maxExponent >= top || result.digits != "" && result.top() > top:
		return passedBeyond, overflow(c)
	case result.top() < bottom && (c.mode == even || c.mode == big.ToNearestAway):
		return passedBeyond, &trial{c, "0", nil}
	case v.has("underflow") && kept > 0 && inRange(result):
		c.digits = kept
		return passedSubnormal, &trial{c, result.String(), nil}
	}
	return skipRange, nil
}

// restricted reports whether a power exists that the vector calls invalid.
func restricted(operands []number) bool {
	x, y := operands[0], operands[1]
	power, _ := readNumber(y.String())
	return x.digits != "" && (!x.negative || power.exponent >= 0)
}

// accepts reports whether operands are elements, or text that Parse will round.
func accepts(operation string, operands []number) bool {
	if operation == "parse" {
		return max(operands[0].exponent, -operands[0].exponent) <= numeral.MaxExponent
	}
	return inRange(operands...)
}

func inRange(numbers ...number) bool {
	return !slices.ContainsFunc(numbers, func(n number) bool {
		n, _ = readNumber(n.String())
		return n.exponent < bottom || n.top() > top
	})
}

// moved scales a vector of arithmetic by a power of ten, which leaves its digits
// alone. One that overflows or underflows goes to the same end of our range, and any
// other to the middle. It reports false for a function.
func moved(v vector, operation string, operands []number, result number) (_ []number, _ number, ok bool) {
	operands = slices.Clone(operands)
	var shift int64
	switch {
	case v.has("overflow"):
		shift = top - (v.maxExponent + 1)
	case v.has("underflow"):
		shift = bottom - (v.minExponent - int64(v.digits) + 1)
	case operation != "compare" && result.digits != "":
		shift = -result.exponent
	default:
		shift = -operands[0].exponent
	}
	switch operation {
	case "compare":
		operands[0].exponent += shift
		operands[1].exponent += shift
		return operands, result, true
	case "parse", "add", "subtract":
		for i := range operands {
			operands[i].exponent += shift
		}
	case "multiply":
		sum := operands[0].exponent + operands[1].exponent + shift
		operands[0].exponent, operands[1].exponent = sum/2, sum-sum/2
	case "divide":
		difference := operands[0].exponent - operands[1].exponent + shift
		operands[0].exponent, operands[1].exponent = difference/2, difference/2-difference
	default:
		return nil, result, false
	}
	result.exponent += shift
	return operands, result, true
}

func TestGeneralDecimalArithmeticVectors(t *testing.T) {
	paths, err := filepath.Glob(filepath.Join(shared.Data(t, "dectest"), "*.decTest"))
	require.NoError(t, err)
	fates := map[string]int{}
	for _, path := range paths {
		for _, v := range readVectors(t, path) {
			fate, trial := plan(v)
			fates[fate]++
			if trial == nil {
				t.Log(v.id, fate)
				continue
			}
			for name, calculate := range calculators {
				got, err := calculate(t, trial.calculation)
				if trial.want != "" {
					assert.Equal(t, trial.want, got, "%s on %s: %v", v.id, name, trial.calculation)
				}
				assert.ErrorIs(t, err, trial.failure, "%s on %s: %v", v.id, name, trial.calculation)
			}
		}
	}
	assert.Equal(t, map[string]int{
		passed: 10081, passedError: 306, passedMoved: 491, passedSubnormal: 283, passedBeyond: 206,
		skipSpecial: 759, skipRange: 338, skipMode: 284, skipSaturation: 36, skipRestricted: 18, skipZeroPower: 6,
	}, fates)
}
