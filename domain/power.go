package domain

import (
	"errors"
	"fmt"
	"math/big"

	"github.com/uninum/uninum/limit"
)

// Power returns aⁿ by repeated squaring, with 0⁰ = 1. A negative n needs a
// [Divider]. An exact power that would run past [limit.Power] is refused
// with [ErrLimit].
func Power[E any](d Semiring[E], a E, n *big.Int) (E, error) {
	if n.Sign() == 0 {
		return d.One(), nil
	}
	var partial error
	if n.Sign() < 0 {
		divider, ok := AsDivider(d)
		if !ok {
			return a, Lacks(d, AbilityDivider)
		}
		if a, partial = divider.Div(d.One(), a); partial != nil && !errors.Is(partial, ErrPartial) {
			return a, partial
		}
	}
	text, grows := AsText(d)
	grows = grows && d.Properties().Accuracy != Rounded
	size, power := new(big.Int).Abs(n), a
	for bit := size.BitLen() - 2; bit >= 0; bit-- {
		// A character of the text becomes some 8 bits of the square.
		const freeSquarings, bitsOfSquare = 4, 8
		if grows && size.BitLen()-bit > freeSquarings && len(text.Format(power)) > limit.Power.Int()/bitsOfSquare {
			return a, fmt.Errorf("the length of this power in %v is %w", d, limit.Power.Err())
		}
		if power = d.Mul(power, power); size.Bit(bit) == 1 {
			power = d.Mul(power, a)
		}
		if err := Check(d, power); err != nil {
			return power, err
		}
	}
	return power, partial
}
