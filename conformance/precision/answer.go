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
	rows, cols int
	elapsed    time.Duration
	exact      bool
	// Each of these is nil if the domain lacks the ability behind it.
	value   func(i, j int, z *big.Rat) *big.Rat
	infSign func(i, j int) int
	isImage func(i, j int, r *big.Rat) bool
	text    func(i, j int) string
}

// NewAnswer returns x, which took that long to compute in d, as an answer.
func NewAnswer[E any](d domain.Semiring[E], x matrix.Dense[E], elapsed time.Duration) Answer {
	a := Answer{rows: x.Rows(), cols: x.Cols(), elapsed: elapsed, exact: d.Properties().Accuracy == domain.Exact}
	if numbers, ok := domain.AsReal(d); ok {
		a.value = func(i, j int, z *big.Rat) *big.Rat { return numbers.Rat(x.At(i, j), z) }
	}
	if path, ok := semiring.AsPath(d); ok {
		line, _ := path.Line()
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
