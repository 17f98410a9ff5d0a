package certify_test

import (
	"context"
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uninum/uninum/algorithms/certify"
	"github.com/uninum/uninum/domain"
)

// Fifty digits cancel in (1e50 + π) − 1e50, so the precision rises.
func ExampleDigits() {
	values, _, err := certify.Digits(context.Background(), 20, func(_ context.Context, line certify.Line) ([]certify.Box, error) {
		large, _ := line.Parse("1e50")
		pi, err := line.Apply(domain.Pi)
		return []certify.Box{{Re: line.Sub(line.Add(large, pi), large), Im: line.Zero()}}, err
	})
	fmt.Println(values[0].Text, err)
	// Output: 3.1415926535897932385 <nil>
}

func digits(t *testing.T, n int, re, im string) (string, error) {
	values, _, err := certify.Digits(t.Context(), n, func(_ context.Context, line certify.Line) ([]certify.Box, error) {
		x, _ := line.Parse(re)
		y, _ := line.Parse(im)
		return []certify.Box{{Re: x, Im: y}}, nil
	})
	if err != nil {
		return "", err
	}
	return values[0].Text, nil
}

func TestWhatNoPrecisionCanTell(t *testing.T) {
	tie, err := digits(t, 1, "0.15", "0")
	require.NoError(t, err)
	assert.Contains(t, []string{"0.1", "0.2"}, tie)

	nearlyReal, err := digits(t, 5, "2/3", "[-1e-99,1e-99]")
	require.NoError(t, err)
	assert.Equal(t, "0.66667", nearlyReal)

	_, err = digits(t, 5, "[-1e-99,1e-99]", "0")
	assert.ErrorIs(t, err, domain.ErrUndecidable)
	assert.ErrorContains(t, err, "may be zero")
	_, err = digits(t, 5, "[1,1.001]", "0")
	assert.ErrorIs(t, err, domain.ErrUndecidable)
	_, err = digits(t, 5, "[1,inf]", "0")
	assert.ErrorIs(t, err, domain.ErrOverflow)
	_, err = digits(t, 0, "1", "0")
	assert.ErrorIs(t, err, domain.ErrLimit)
}
