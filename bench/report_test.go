package main

import (
	"errors"
	"slices"
	"testing"
)

func TestCells(t *testing.T) {
	r := row{name: "work", peer: flint, function: "f", target: 10}
	for _, c := range []struct {
		result outcome
		want   []string
	}{
		{outcome{row: r, ours: []timing{{0.5, 2}}, peer: timing{5, 9}}, []string{"0.500 s", "2.000 s", "5.000 s", "10.00×", "10×", "yes"}},
		{outcome{row: r, ours: []timing{{0.5, 2}}, peer: timing{4.999, 9}}, []string{"0.500 s", "2.000 s", "4.999 s", "9.99×", "10×", "no"}},
		{outcome{row: r, err: errors.New("differs")}, []string{"-", "-", "-", "-", "10×", "FAILED"}},
		{outcome{row: r, skipped: errNoData}, []string{"-", "-", "-", "-", "10×", "skipped"}},
	} {
		if got := cells(options{kernels: []kernel{{}}}, c.result)[2:]; !slices.Equal(got, c.want) {
			t.Errorf("got %q, want %q", got, c.want)
		}
	}
}
