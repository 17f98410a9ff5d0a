package precision

import (
	"math/big"
	"slices"
	"strings"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/bigfloat"
	"github.com/uninum/uninum/internal/complextext"
)

const sampleSize = 12

// samplePlaces spreads evenly from the first entry to the last.
func (c *comparison) samplePlaces() []Place {
	rows, cols := c.truth.rows, c.truth.cols
	places := make([]Place, min(rows*cols, sampleSize))
	for k := range places {
		at := int(int64(k) * int64(rows*cols-1) / int64(max(1, len(places)-1)))
		i, j := at/cols, at%cols
		var labels []string
		if len(c.RowLabels) == rows {
			labels = append(labels, c.RowLabels[i])
		}
		if len(c.ColLabels) == cols && cols > 1 {
			labels = append(labels, c.ColLabels[j])
		}
		places[k] = Place{i + 1, j + 1, strings.Join(labels, ", ")}
	}
	return places
}

// sample counts an entry whose reference is 0 against the size of the whole.
func (c *comparison) sample(x Answer, bits, size float64) []Entry {
	digits := SampleDigits
	if bits > 0 {
		digits = min(digits, int(bits/digitBits)+2)
	}
	var g gauge
	entries := make([]Entry, len(c.report.Problem.Sample))
	for k, place := range c.report.Problem.Sample {
		i, j := place.Row-1, place.Col-1
		entries[k] = Entry{x.sampleText(i, j, digits, x.accuracy == domain.Enclosing), g.entry(x, c.truth.Answer, i, j).entryDigits(size)}
	}
	return entries
}

// sampleText writes a real or complex number in decimals, and anything else as its domain does.
func (a Answer) sampleText(i, j, digits int, bounds bool) string {
	var coordinates []domain.Coordinate
	if a.coordinates != nil && (a.infSign == nil || a.infSign(i, j) == 0) {
		coordinates = a.coordinates(i, j)
	}
	if len(coordinates) == 0 || len(coordinates) > 2 || slices.ContainsFunc(coordinates, func(c domain.Coordinate) bool {
		return c.Lo == nil || c.Hi == nil || len(c.Powers) > 0
	}) {
		return a.shortText(i, j)
	}
	parts := map[bool]string{false: "0", true: "0"}
	for _, c := range coordinates {
		if parts[c.Imaginary] = decimalText(c.Lo, digits, big.ToNearestEven); c.Lo.Cmp(c.Hi) != 0 && (bounds || a.accuracy == domain.Exact) {
			parts[c.Imaginary] = "[" + decimalText(c.Lo, digits, big.ToNegativeInf) + "," + decimalText(c.Hi, digits, big.ToPositiveInf) + "]"
		}
	}
	return complextext.Join(parts[false], parts[true])
}

func (a Answer) shortText(i, j int) string {
	text := a.Text(i, j)
	if len(text) > SampleDigits {
		text = strings.ToValidUTF8(text[:SampleDigits], "") + "…"
	}
	return text
}

func decimalText(x *big.Rat, digits int, mode big.RoundingMode) string {
	rounded, _ := bigfloat.New(4*digits + 64).WithMode(mode).FromRat(x)
	return rounded.Text(digits, mode)
}
