// Package bounds takes intervals apart for the models whose results rise with their data. The
// results for the least and the greatest data are then exact bounds.
package bounds

import (
	"errors"
	"fmt"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/rational"
	"github.com/uninum/uninum/matrix"
)

// Split returns the exact lower and upper bounds of bounded real intervals.
func Split[E any](d domain.Semiring[E], m matrix.Dense[E]) (ends [2]matrix.Dense[rational.Rat], err error) {
	coordinates, fractions := domain.CoordinatesIn(d), rational.Field()
	if coordinates == nil || !domain.Has(d, domain.AbilityHuller) {
		return ends, domain.Lacks(d, domain.AbilityHuller)
	}
	for side := range ends {
		ends[side] = matrix.Filled(m.Rows(), m.Cols(), fractions.Zero())
	}
	for i := range m.Rows() {
		for j, x := range m.Row(i) {
			for _, c := range coordinates(x) {
				if c.Lo == nil || c.Hi == nil || c.Imaginary || len(c.Powers) > 0 {
					return ends, &domain.EntryError{Row: i, Col: j, Err: fmt.Errorf("%w: the interval must be real and bounded", errors.ErrUnsupported)}
				}
				ends[0].Row(i)[j], _ = fractions.FromRat(c.Lo) // every fraction is an element
				ends[1].Row(i)[j], _ = fractions.FromRat(c.Hi)
			}
		}
	}
	return ends, nil
}

// Join undoes [Split], rounding outward.
func Join[E any](d domain.Semiring[E], ends [2]matrix.Dense[rational.Rat]) (matrix.Dense[E], error) {
	embedding, embeds := domain.AsEmbedding(d)
	huller, encloses := domain.AsHuller(d)
	if !embeds || !encloses {
		return matrix.Dense[E]{}, domain.Lacks(d, domain.AbilityHuller)
	}
	lo, err := domain.Convert(embedding, rational.Field(), ends[0])
	if err != nil {
		return lo, err
	}
	hi, err := domain.Convert(embedding, rational.Field(), ends[1])
	if err != nil {
		return hi, err
	}
	return matrix.Generate(lo.Rows(), lo.Cols(), func(i, j int) E { return huller.Hull(lo.At(i, j), hi.At(i, j)) }), nil
}
