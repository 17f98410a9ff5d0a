package elementary_test

import (
	"fmt"
	"math/big"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/internal/elementary"
	"github.com/uninum/uninum/domain/rational"
)

// floored is decimal floating point of five digits that rounds down, with
// magnitudes from 1e-300 to below 1e300.
type floored struct{ rational.Domain }

func powerOfTen(n int) *big.Rat {
	r, _ := new(big.Rat).SetString(fmt.Sprint("1e", n))
	return r
}

func (floored) FromRat(r *big.Rat) (rational.Rat, error) {
	size := new(big.Rat).Abs(r)
	if size.Cmp(powerOfTen(300)) >= 0 {
		return rational.Rat{}, domain.ErrOverflow
	}
	unit := powerOfTen(-300)
	for limit := powerOfTen(-295); size.Cmp(limit) >= 0; limit.Mul(limit, big.NewRat(10, 1)) {
		unit.Mul(unit, big.NewRat(10, 1))
	}
	units := new(big.Rat).Quo(r, unit)
	units.SetInt(new(big.Int).Div(units.Num(), units.Denom()))
	return rational.FromBig(units.Mul(units, unit)), nil
}

func applyFloored(t *testing.T, call string) (rational.Rat, error) {
	fields := strings.Fields(call)
	var args []rational.Rat
	for _, field := range fields[1:] {
		x, err := rational.Field().Parse(field)
		require.NoError(t, err)
		args = append(args, x)
	}
	return elementary.ApplyReal(floored{}, 17, 1000, domain.Function(fields[0]), args...)
}

func TestApplyRealRoundsDownInDecimal(t *testing.T) {
	for call, text := range map[string]string{
		"pi": "3.1415", "e": "2.7182", "sqrt 2": "1.4142", "log 0.5": "-0.69315", "sin 1e22": "-0.85221",
		"sqrt 0.01": "0.1", "sqrt 1/9": "0.33333", "log10 0.001": "-3", "power 0.01 0.5": "0.1", "hypot 0.3 0.4": "0.5",
		"power 10 250": "1e250", "power 0.01 99.5": "1e-199", "power 1.0001 10000": "2.7181",
		"sin 1e-200": "9.9999e-201", "sin 1e-20": "9.9999e-21", "tan 1e-200": "1e-200", "tan -1e-200": "-1.0001e-200",
		"cos 1e-200": "0.99999", "exp -1e-200": "0.99999", "tanh 1e9": "0.99999", "expm1 -1e9": "-1",
		"hypot 0.1 1e-200": "0.1", "atan2 3e-100 3e100": "9.9999e-201", "atan2 1e-100 3": "3.3333e-101",
		"exp -1e30": "0", "exp -1e9": "0", "power -2 -1000000001": "-1e-300",
	} {
		want, err := rational.Field().Parse(text)
		require.NoError(t, err)
		got, err := applyFloored(t, call)
		require.NoError(t, err, call)
		assert.Equal(t, want.String(), got.String(), call)
	}
}

func TestApplyRealReportsFailures(t *testing.T) {
	for call, want := range map[string]string{"exp 1e30": "inf", "sinh -1e9": "-inf", "power 10 300": "inf", "power -2 1000000001": "-inf"} {
		got, err := applyFloored(t, call)
		assert.ErrorIs(t, err, domain.ErrOverflow, call)
		assert.Equal(t, want, got.String(), call)
	}
	_, err := applyFloored(t, "log 0")
	assert.ErrorIs(t, err, domain.ErrUndefined)
	got, err := elementary.ApplyReal(floored{}, 17, 1000, domain.Atan, floored{}.Inf(1))
	assert.ErrorIs(t, err, domain.ErrOverflow)
	assert.Equal(t, "nan", got.String())
}

func ExampleBinary() {
	log2, _ := elementary.Binary(domain.Log, 100, elementary.FromRat(big.NewRat(2, 1)))
	fmt.Printf("%.25f\n", log2.Float())
	// Output: 0.6931471805599453094172321
}
