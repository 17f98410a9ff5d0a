package precision

import (
	"math/big"
	"time"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/matrix"
	"github.com/uninum/uninum/semiring"
)

// Answer is a computed matrix with its element type hidden.
type Answer struct {
	// Scalar marks a 1×1 answer as a single value, which a report then shows.
	Scalar bool

	rows, cols int
	elapsed    time.Duration
	accuracy   domain.Accuracy
	// Each of these is nil if the domain lacks the ability behind it.
	value       func(i, j int, z *big.Rat) *big.Rat
	infSign     func(i, j int) int
	isImage     func(i, j int, r *big.Rat) bool
	coordinates func(i, j int) []domain.Coordinate
	contains    func(i, j int, r *big.Rat) bool
	recovered   func(i, j int) *big.Rat
	text        func(i, j int) string
}

// NewAnswer returns x, which took that long to compute in d, as an answer.
func NewAnswer[E any](d domain.Semiring[E], x matrix.Dense[E], elapsed time.Duration) Answer {
	a := Answer{rows: x.Rows(), cols: x.Cols(), elapsed: elapsed, accuracy: d.Properties().Accuracy}
	if coordinates := domain.CoordinatesIn(d); coordinates != nil {
		a.coordinates = func(i, j int) []domain.Coordinate { return coordinates(x.At(i, j)) }
	}
	if encloser, ok := domain.AsEncloser(d); ok {
		a.contains = func(i, j int, r *big.Rat) bool { return encloser.Contains(x.At(i, j), r) }
	}
	if recoverer, ok := domain.AsRecoverer(d); ok {
		a.recovered = func(i, j int) *big.Rat { return recoverer.Recover(x.At(i, j)) }
	}
	if numbers, ok := domain.AsReal(d); ok {
		a.value = func(i, j int, z *big.Rat) *big.Rat { return numbers.Rat(x.At(i, j), z) }
	}
	if numeric, ok := semiring.AsNumeric(d); ok {
		line := numeric.Numbers()
		a.infSign = func(i, j int) int { return line.InfSign(x.At(i, j)) }
	}
	if embedding, ok := domain.AsEmbedding(d); ok {
		a.isImage = func(i, j int, r *big.Rat) bool {
			image, err := embedding.FromRat(r)
			return err == nil && d.Equal(image, x.At(i, j))
		}
	}
	if text, ok := domain.AsText(d); ok {
		a.text = func(i, j int) string { return text.Format(x.At(i, j)) }
	}
	return a
}

// length returns the most decimal digits that a coordinate's fraction has.
func (a Answer) length() int {
	bits := 0
	for k := 0; a.coordinates != nil && k < a.rows*a.cols; k++ {
		for _, c := range a.coordinates(k/a.cols, k%a.cols) {
			if c.Lo != nil {
				bits = max(bits, c.Lo.Num().BitLen()+c.Lo.Denom().BitLen())
			}
		}
	}
	return bits * 3 / 10
}
