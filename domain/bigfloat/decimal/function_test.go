package decimal_test

import (
	"errors"
	"fmt"
	"math/big"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/uninum/uninum/domain"
)

func TestTheTwoDomainsAgree(t *testing.T) {
	arities := map[string]int{"parse": 1, "add": 2, "subtract": 2, "multiply": 2, "divide": 2, "compare": 2}
	for _, f := range domain.Functions() {
		arities[string(f)] = f.Arity()
	}
	for operation, arity := range arities {
		t.Run(operation, func(t *testing.T) {
			// Functions are slow at the ends of the range, so few of their operands lie there.
			ends := 2
			if domain.Function(operation).Arity() >= 0 {
				ends = 40
			}
			rapid.Check(t, func(t *rapid.T) {
				c := calculation{precisions.Draw(t, "precision"), rapid.SampledFrom(modes).Draw(t, "mode"), operation, nil}
				for range arity {
					exponent := -c.digits + rapid.IntRange(-5, 5).Draw(t, "offset")
					if rapid.IntRange(0, ends).Draw(t, "kind") == ends/2 {
						exponent = drawExponent(t, c.digits, bottom, bottom/2, top/2, top)
					}
					_, text := drawOperand(t, c.digits, exponent)
					c.operands = append(c.operands, text)
				}
				first, firstErr := onApd.calculate(t, c)
				second, secondErr := onEricLagergren.calculate(t, c)
				require.Equal(t, first, second, c)
				require.Equal(t, fmt.Sprint(firstErr), strings.ReplaceAll(fmt.Sprint(secondErr), ":ericlagergren", ""), c)
			})
		})
	}
}

// between holds a function to its value in every mode. The text is that value, or
// one so near that both lie between the same ties and floats.
func between(t *testing.T, digits int, text string, f domain.Function, operands ...string) {
	n, finite := readNumber(text)
	require.True(t, finite, text)
	x, _ := new(big.Rat).SetString(number{n.negative, n.digits, 0}.String())
	for _, mode := range modes {
		expect(t, rounded(x, int(n.exponent), digits, mode), calculation{digits, mode, string(f), operands})
	}
}

func TestExactValuesOfFunctions(t *testing.T) {
	for _, digits := range []int{1, 2, 34} {
		between(t, digits, "3.5", domain.Sqrt, "12.25")
		between(t, digits, "3", domain.Sqrt, "9")
		between(t, digits, "0.15", domain.Sqrt, "0.0225")
		between(t, digits, "-0.11", domain.Cbrt, "-0.001331")
		between(t, digits, "0.5", domain.Hypot, "0.3", "-0.4")
		between(t, digits, "0", domain.Log, "1")
		between(t, digits, "0", domain.Sin, "0")
		between(t, digits, "-7", domain.Log10, "1e-7")
		between(t, digits, "2", domain.Pow, "16", "0.25")
		between(t, digits, "0.008", domain.Pow, "0.00032", "0.6")
	}
	between(t, 34, "1e-50000", domain.Sqrt, "1e-100000")
	between(t, 34, "-99999", domain.Log10, "1e-99999")
	between(t, 34, "1e-99999", domain.Pow, "0.1", "99999")
}

// The first terms of the series say on which side of a float each value lies.
func TestFunctionsOfTinyArguments(t *testing.T) {
	over, under := "1."+strings.Repeat("0", 50)+"1", "0."+strings.Repeat("9", 50)
	for _, scale := range []string{"e-40", "e-99999"} {
		between(t, 34, under+scale, domain.Sin, "1"+scale)
		between(t, 34, over+scale, domain.Tan, "1"+scale)
		between(t, 34, "-"+under+scale, domain.Atan, "-1"+scale)
		between(t, 34, over+scale, domain.Expm1, "1"+scale)
		between(t, 34, under+scale, domain.Log1p, "1"+scale)
		between(t, 34, over, domain.Exp, "1"+scale)
		between(t, 34, under, domain.Cos, "1"+scale)
		between(t, 34, over, domain.Hypot, "1", "1"+scale)
	}
}

// x ± x²/2 + x³/6 or /3 is within x⁴ of expm1 or log1p. The exponents span the point
// from which x² is too small to reach a digit.
func TestExpm1AndLog1pOfSmallArguments(t *testing.T) {
	for _, digits := range []string{"1", "-1", "999", "-25", "1005", "-99949"} {
		for e := -7; e > -20; e-- {
			text := fmt.Sprintf("%se%d", digits, e)
			x, _ := new(big.Rat).SetString(text)
			for f, terms := range map[domain.Function][2]int64{domain.Expm1: {2, 6}, domain.Log1p: {-2, 3}} {
				sum := new(big.Rat).Mul(x, big.NewRat(1, terms[1]))
				sum.Mul(sum.Add(sum, big.NewRat(1, terms[0])), x)
				sum.Mul(sum.Add(sum, big.NewRat(1, 1)), x)
				between(t, 3, sum.FloatString(100), f, text)
			}
		}
	}
}

// The values are from Python's decimal module, at 60 digits or more.
func TestFunctionsAtTheEndsOfTheRange(t *testing.T) {
	between(t, 34, "1.61204906743664315954398222045200299599600794469186023478486e9989", domain.Exp, "23001")
	between(t, 34, "9.90743701171539262095994322054936460619344629335733292601707e99999", domain.Exp, "230258.5")
	between(t, 34, "1.09266390108986704844626019623268217443505701795511310382210e-99992", domain.Exp, "-230240")
	between(t, 34, "6.12197341245188036203795505607646224525011720513998172981876e-100001", domain.Exp, "-230259")
	between(t, 34, "-230256.206714311574356115127476981736395902547761388668830357", domain.Log, "1e-99999")
	between(t, 34, "230258.508298904234818265645325454166691765188107672047168924", domain.Log, "9.99e99999")
	between(t, 34, "9.99999999999999999999999999999999500000000000000000000000000000000333333333333333333333333e-34", domain.Log, "1.000000000000000000000000000000001")
	between(t, 34, "1.41421356237309504880168872420969807856967187537694807317668e-50000", domain.Sqrt, "2e-100000")
	between(t, 34, "1.41421356237309504880168872420969807856967187537694807317668", domain.Sqrt, "2")
	between(t, 34, "1e-200000", domain.Exp, "-1e99999")
	between(t, 34, "1e200000", domain.Exp, "1e99999")
	between(t, 34, "-1e200000", domain.Sinh, "-230260")
}

func TestFunctionsRefuseWhatHasNoValue(t *testing.T) {
	for name, calculate := range calculators {
		for want, c := range map[error]calculation{
			domain.ErrUndefined:   {34, even, "log", []string{"0"}},
			domain.ErrOverflow:    {34, even, "atan", []string{"inf"}},
			errors.ErrUnsupported: {34, even, "sqrt", []string{"1", "2"}},
		} {
			_, err := calculate(t, c)
			assert.ErrorIs(t, err, want, "%s: %v", name, c)
		}
	}
}
