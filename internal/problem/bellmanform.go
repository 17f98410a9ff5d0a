package problem

import (
	"errors"

	"github.com/uninum/uninum/algorithms/linear"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/rational"
	"github.com/uninum/uninum/internal/arithmetic"
	"github.com/uninum/uninum/internal/erased"
	"github.com/uninum/uninum/matrix"
)

// readBellmanForm rewrites the exact input as X = GX + H, and only then rounds it.
func readBellmanForm[E any](ring domain.Ring[E], r Request) (g, h matrix.Matrix[E], err error) {
	accuracy := ring.Properties().Accuracy
	embedding, embeds := domain.AsEmbedding(ring)
	if accuracy == domain.Exact || !embeds {
		return bellmanFormIn(ring, r)
	}
	if kin := arithmetic.ExactKin(ring.String()); kin == DefaultDomain {
		q := rational.Field()
		g, h, err = roundedForm(q, r, func(m matrix.Dense[rational.Rat]) (matrix.Dense[E], error) { return domain.Convert(embedding, q, m) })
	} else if d, _ := arithmetic.Parse(kin); d != nil {
		exact, _ := domain.AsRing(d)
		g, h, err = roundedForm(exact, r, func(m matrix.Dense[erased.Element]) (matrix.Dense[E], error) { return reread(ring, exact, m) })
	}
	if accuracy == domain.Enclosing && errors.Is(err, domain.ErrSyntax) {
		// The data are enclosures themselves.
		return bellmanFormIn(ring, r)
	}
	return g, h, err
}

func roundedForm[X, E any](exact domain.Ring[X], r Request, round func(matrix.Dense[X]) (matrix.Dense[E], error)) (g, h matrix.Dense[E], err error) {
	exactG, exactH, err := bellmanFormIn(exact, r)
	if err == nil {
		g, err = round(exactG)
	}
	if err == nil {
		h, err = round(exactH)
	}
	return g, h, err
}

// reread converts through text, which an exact domain prints in full.
func reread[X, E any](to domain.Semiring[E], from domain.Semiring[X], m matrix.Dense[X]) (_ matrix.Dense[E], err error) {
	reader, _ := domain.AsText(to)
	writer, _ := domain.AsText(from)
	converted := matrix.Generate(m.Rows(), m.Cols(), func(i, j int) E {
		value, cause := reader.Parse(writer.Format(m.At(i, j)))
		if cause != nil && err == nil {
			err = &domain.EntryError{Row: i, Col: j, Err: cause}
		}
		return value
	})
	return converted, err
}

func bellmanFormIn[E any](ring domain.Ring[E], r Request) (g, h matrix.Dense[E], err error) {
	a, b, err := load(ring, r, r.A.RowLabels())
	if err != nil {
		return g, h, err
	}
	return linear.BellmanForm(ring, a, b)
}
