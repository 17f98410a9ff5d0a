package main

import (
	"context"
	"fmt"
	"math/big"
	"strings"

	"github.com/uninum/uninum/algorithms/special"
	"github.com/uninum/uninum/domain/bigfloat"
	"github.com/uninum/uninum/domain/complexes"
	"github.com/uninum/uninum/internal/complextext"
)

type number struct{ re, im *big.Float }

// A call is one evaluation.
type call struct {
	subject
	bits int
	mode big.RoundingMode
	args []number
}

// String spells the arguments exactly, and then roughly.
func (c call) String() string {
	spell := func(format byte, digits int) string {
		texts := make([]string, len(c.args))
		for i, x := range c.args {
			if texts[i] = x.re.Text(format, digits); c.complex {
				texts[i] = complextext.Join(texts[i], x.im.Text(format, digits))
			}
		}
		return strings.Join(texts, ", ")
	}
	return fmt.Sprintf("%s(%s) at %d bits, %v\n    exactly %s", c.f, spell('g', 12), c.bits, c.mode, spell('p', 0))
}

func (c call) domain() bigfloat.Domain { return bigfloat.New(c.bits).WithMode(c.mode) }

// prepare returns a function that makes the call.
func (c call) prepare() func() (complexes.Number[bigfloat.Float], error) {
	type element = complexes.Number[bigfloat.Float]
	d, exact := c.domain(), bigfloat.New(bigfloat.MaxBits)
	reals, args := make([]bigfloat.Float, len(c.args)), make([]element, len(c.args))
	for i, x := range c.args {
		reals[i] = exact.FromBig(x.re)
		args[i] = element{Re: reals[i], Im: exact.FromBig(x.im)}
	}
	plane, err := complexes.Over[bigfloat.Float](d)
	return func() (element, error) {
		switch {
		case err != nil:
			return element{}, err
		case c.complex:
			return plane.Apply(c.f, args...)
		case special.Family(c.f).Arity() > 0:
			degree, _ := c.args[0].re.Int64()
			value, err := special.Polynomial(context.Background(), d, special.Family(c.f), int(degree), reals[1:]...)
			return element{Re: value, Im: d.Zero()}, err
		}
		value, err := d.Apply(c.f, reals...)
		return element{Re: value, Im: d.Zero()}, err
	}
}
