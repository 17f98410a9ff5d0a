package semiring

import (
	"fmt"
	"math/big"

	"github.com/uninum/uninum/domain"
)

// conversions forwards text and rational conversions to the domain beneath an
// adapter. A field is nil if the domain lacks that ability.
type conversions[E any] struct {
	text      domain.Text[E]
	embedding domain.Embedding[E]
	real      domain.Real[E]
}

func conversionsOf[E any](d domain.Semiring[E]) conversions[E] {
	var c conversions[E]
	c.text, _ = domain.AsText(d)
	c.embedding, _ = domain.AsEmbedding(d)
	c.real, _ = domain.AsReal(d)
	return c
}

func (c conversions[E]) Parse(text string) (E, error)  { return c.text.Parse(text) }
func (c conversions[E]) Format(a E) string             { return c.text.Format(a) }
func (c conversions[E]) FromRat(r *big.Rat) (E, error) { return c.embedding.FromRat(r) }
func (c conversions[E]) Rat(a E, z *big.Rat) *big.Rat  { return c.real.Rat(a, z) }

// describe returns an element as a message should name it.
func describe[E any](s domain.Semiring[E], a E) string {
	const longest = 60
	if text, ok := domain.AsText(s); ok {
		if value := text.Format(a); len(value) <= longest {
			return value
		}
	}
	return "an element"
}

func noClosure(s fmt.Stringer, element string) error {
	return fmt.Errorf("%w of %s in %v", domain.ErrNoClosure, element, s)
}
