package minimum

import (
	"errors"
	"fmt"
	"maps"
	"math/big"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/rational"
)

// A combination is an exact real number: the sum of fractions, none of them 0, times atoms.
// An atom stands for an operation whose value is not known to be rational. That is enough
// to see that sin(π) and exp(1) − e are 0, which no enclosure shows.
type combination map[int]rational.Rat

// The atoms that have a meaning.
const (
	unit = iota
	pi
)

// atoms numbers the other operations.
type atoms map[string]int

func times(r rational.Rat, atom int) combination {
	if r.Sign() == 0 {
		return combination{}
	}
	return combination{atom: r}
}

// multipleOf reports whether a has no other atom.
func (a combination) multipleOf(atom int) (rational.Rat, bool) {
	r, has := a[atom]
	return r, len(a) == 0 || has && len(a) == 1
}

// plus returns a + factor × b.
func (a combination) plus(factor rational.Rat, b combination) combination {
	q, sum := rational.Field(), combination{}
	maps.Copy(sum, a)
	for atom, r := range b {
		if sum[atom] = q.Add(sum[atom], q.Mul(factor, r)); sum[atom].Sign() == 0 {
			delete(sum, atom)
		}
	}
	return sum
}

// evaluate returns the value of a tape at x. An error matches [domain.ErrUndefined] only if there is none.
func (known atoms) evaluate(t tape, x []combination) (combination, error) {
	values := make([]combination, len(t))
	for k, n := range t {
		var err error
		if n.op == variable {
			values[k] = x[n.n]
		} else if values[k], err = known.operate(n, pick(values, n.args)); err != nil {
			return nil, err
		}
	}
	return last(values), nil
}

func (known atoms) operate(n node, args []combination) (combination, error) {
	q, zero := rational.Field(), combination{}
	fractions, plain := make([]rational.Rat, len(args)), make([]bool, len(args))
	all := true
	for i, a := range args {
		fractions[i], plain[i] = a.multipleOf(unit)
		all = all && plain[i]
	}
	switch {
	case n.op == literal:
		r, err := q.Parse(n.text)
		return times(r, unit), err
	case n.op == sum:
		return args[0].plus(q.One(), args[1]), nil
	case n.op == difference:
		return args[0].plus(q.Neg(q.One()), args[1]), nil
	case n.op == negation:
		return zero.plus(q.Neg(q.One()), args[0]), nil
	case n.op == product && plain[0]:
		return zero.plus(fractions[0], args[1]), nil
	case n.op == product && plain[1]:
		return zero.plus(fractions[1], args[0]), nil
	case n.op == quotient && plain[1]:
		inverse, err := q.Inv(fractions[1])
		return zero.plus(inverse, args[0]), err
	case n.op == quotient && len(args[0]) == 0:
		return zero, nil
	case n.op == power && all:
		r, err := domain.Power(q, fractions[0], big.NewInt(int64(n.n)))
		return times(r, unit), err
	case (n.op == least || n.op == greatest) && all:
		if q.Cmp(fractions[0], fractions[1]) == domain.Less == (n.op == least) {
			return args[0], nil
		}
		return args[1], nil
	case n.calls(domain.Pi):
		return times(q.One(), pi), nil
	case n.calls(domain.Napier):
		return known.operate(node{op: call, text: string(domain.Exp)}, []combination{times(q.One(), unit)})
	case n.op == call && all:
		if r, err := q.Apply(domain.Function(n.text), fractions...); !errors.Is(err, domain.ErrInexact) && !errors.Is(err, errors.ErrUnsupported) {
			return times(r, unit), err
		}
	case n.op == call:
		if y, ok, err := rightAngles(n, args[0]); ok {
			return y, err
		}
	}
	key := fmt.Sprint(n.op, n.text, n.n, args)
	if known[key] == 0 {
		known[key] = pi + 1 + len(known)
	}
	return times(q.One(), known[key]), nil
}

// rightAngles knows the circular functions at the multiples of π/2.
func rightAngles(n node, angle combination) (y combination, ok bool, err error) {
	q := rational.Field()
	r, ok := angle.multipleOf(pi)
	if r = q.Add(r, r); !ok || !r.IsInt() {
		return nil, false, nil
	}
	quarters := r.Num().Big(nil)
	turn, sines := quarters.Mod(quarters, big.NewInt(4)).Int64(), [...]int64{0, 1, 0, -1, 0}
	sin, cos := rational.FromInt64(sines[turn]), rational.FromInt64(sines[turn+1])
	switch {
	case n.calls(domain.Sin):
		return times(sin, unit), true, nil
	case n.calls(domain.Cos):
		return times(cos, unit), true, nil
	}
	r, err = q.Div(sin, cos)
	return times(r, unit), n.calls(domain.Tan), err
}
