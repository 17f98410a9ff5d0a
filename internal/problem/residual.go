package problem

import (
	"context"
	"errors"
	"fmt"
	"math"
	"strings"

	"github.com/uninum/uninum/conformance/precision"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/internal/erased"
	"github.com/uninum/uninum/internal/magnitude"
	"github.com/uninum/uninum/matrix"
	"github.com/uninum/uninum/semiring"
)

// The residual is that of the first columns, as many as fit these bounds.
const maxResidualSides, maxResidualSteps = 16, 1 << 22

// residual says how nearly an answer of that precision satisfies its equation, in the
// maximum norm. It computes in big floats of twice the precision.
func (r Request) residual(ctx context.Context, answer precision.Answer, bits float64) (precision.Magnitude, error) {
	const guardBits = 64
	working := 2*int(bits) + guardBits
	name := fmt.Sprint("bigfloat:", working)
	if rows, cols := answer.Dims(); bits == 0 || rows*cols == 0 {
		return 0, errors.ErrUnsupported
	} else if len(answer.Coordinates(0, 0)) > 1 {
		name = "complex/" + name
	}
	d, err := ParseDomain(name)
	if err != nil {
		return 0, err
	}
	s, a, b, err := r.equationIn(d.Domain)
	if err != nil {
		return 0, err
	}
	x, err := leadingColumns(s, answer, max(1, min(maxResidualSides, maxResidualSteps/(r.A.Len()+1))))
	if err != nil {
		return 0, err
	}
	m := misfit{ctx: ctx, s: s, coordinates: domain.CoordinatesIn(d.Domain), bellman: r.Semiring != ""}
	m.ring, _ = domain.AsRing(d.Domain)
	if size := m.measure(a, x, b); !math.IsNaN(size) && !math.IsInf(size, 1) {
		return precision.Magnitude(size), ctx.Err()
	}
	return 0, domain.ErrOverflow
}

// equationIn loads AX = B, or X = AX ⊕ B. A nil B is the identity.
func (r Request) equationIn(d erased.Domain) (s erased.Domain, a, b matrix.Matrix[erased.Element], err error) {
	ring, _ := domain.AsRing(d)
	switch r.Problem {
	case solveName, "inverse", "lstsq":
		a, b, _, err = loadLinear(ring, r)
		return d, a, b, err
	case "nullspace":
		a, _, err = load(d, r, nil)
		return d, a, matrix.Sparse[erased.Element]{}, err
	case bellmanName:
		if how, _ := parseSemiring(r.Semiring); !strings.Contains(r.Semiring, "/") && how.base != boolean && how.base != logSumExp {
			var closed semiring.Closed[erased.Element]
			if closed, err = build(d, how); err != nil {
				return nil, nil, nil, err
			}
			q, _, err := loadEquation(closed, r)
			return closed, q.a, q.b, err
		}
	}
	return nil, nil, nil, errors.ErrUnsupported
}

func leadingColumns(s erased.Domain, answer precision.Answer, most int) (x matrix.Dense[erased.Element], err error) {
	rows, cols := answer.Dims()
	reader, _ := domain.AsText(s)
	x = matrix.Generate(rows, min(cols, most), func(i, j int) (value erased.Element) {
		text, finite := exactText(answer.Coordinates(i, j))
		if !finite {
			text = answer.Text(i, j)
		}
		if err == nil {
			value, err = reader.Parse(text)
		}
		return value
	})
	return x, err
}

// A misfit works with decimal logarithms of sizes. Infinite entries have no size.
type misfit struct {
	ctx         context.Context
	s           erased.Domain
	ring        domain.Ring[erased.Element]
	coordinates func(erased.Element) []domain.Coordinate
	bellman     bool
}

// measure returns ‖AX − B‖ / (‖A‖‖X‖ + ‖B‖), or ‖AX ⊕ B − X‖ over the same and ‖X‖.
// Where ⊕ picks a term, the divisor is ‖X‖ alone.
func (m misfit) measure(a matrix.Matrix[erased.Element], x matrix.Dense[erased.Element], b matrix.Matrix[erased.Element]) float64 {
	none := math.Inf(-1)
	worst, normA, normB, normX := none, none, none, none
	rows, _ := a.Dims()
	for i := 0; i < rows && m.ctx.Err() == nil; i++ {
		left, right, rowSum := matrix.Filled(1, x.Cols(), m.s.Zero()).Row(0), m.rightSide(b, i, x.Cols()), none
		for k, factor := range a.Stored(i) {
			rowSum = magnitude.Sum10(rowSum, m.size(factor))
			for j, value := range x.Row(k) {
				left[j] = m.s.Add(left[j], m.s.Mul(factor, value))
			}
		}
		for j, sum := range left {
			other := right[j]
			if normB = max(normB, m.size(other)); m.bellman {
				sum, other = m.s.Add(sum, other), x.At(i, j)
			}
			if difference := m.ring.Sub(sum, other); !m.s.Equal(sum, other) && domain.Check(m.ring, difference) != nil {
				return math.Inf(1)
			} else if !m.s.Equal(sum, other) {
				worst = max(worst, m.size(difference))
			}
		}
		normA = max(normA, rowSum)
	}
	for i := range x.Rows() {
		for _, value := range x.Row(i) {
			normX = max(normX, m.size(value))
		}
	}
	switch scale := magnitude.Sum10(normA+normX, normB); {
	case worst == none:
		return none
	case m.s.Properties().Idempotent:
		return worst - normX
	case m.bellman:
		return worst - magnitude.Sum10(scale, normX)
	default:
		return worst - scale
	}
}

func (m misfit) rightSide(b matrix.Matrix[erased.Element], i, cols int) []erased.Element {
	row := matrix.Filled(1, cols, m.s.Zero()).Row(0)
	if b == nil {
		if i < cols {
			row[i] = m.s.One()
		}
	} else if rows, _ := b.Dims(); i < rows {
		for j, value := range b.Stored(i) {
			if j < cols {
				row[j] = value
			}
		}
	}
	return row
}

func (m misfit) size(x erased.Element) float64 {
	size := math.Inf(-1)
	for _, c := range m.coordinates(x) {
		if c.Lo != nil {
			size = magnitude.Hypot10(size, magnitude.Log10(c.Lo))
		}
	}
	return size
}
