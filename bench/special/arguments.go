package main

import (
	"hash/fnv"
	"math/big"

	"github.com/uninum/uninum/bench/internal/draw"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/bigfloat/bigmath"
)

// A source draws arguments for results of that many bits.
type source struct {
	draw.Source
	bits int
}

// newSource gives each subject a stream of its own, so that -f does not change its calls.
func newSource(seed uint64, s subject, bits int) source {
	name := fnv.New64()
	_, _ = name.Write([]byte(s.String())) // a hash never fails
	return source{draw.New(seed, name.Sum64()+uint64(bits)), bits}
}

// A role is a kind of argument.
type role struct {
	// hard draws from all of its range, and dwells where methods go wrong.
	hard func(source) *big.Float
	// typical draws a full-length argument of modest size.
	typical func(source) *big.Float
}

func (s source) modest() *big.Float   { return draw.Scaled(s.Mantissa(s.bits), s.Between(0, 4)) }
func (s source) fraction() *big.Float { return draw.Scaled(s.Mantissa(s.bits), -s.IntN(3)) }

func integer(n int) *big.Float { return new(big.Float).SetInt64(int64(n)) }

// beside returns a number very near x.
func (s source) beside(x *big.Float) *big.Float {
	gap := s.Between(4, s.bits+20)
	return new(big.Float).SetPrec(uint(gap+s.Between(8, s.bits+8))).Add(x, s.Float(s.bits, -gap))
}

// number returns a number below 2^top in magnitude. Poles and changes of formula lie at
// the integers and their halves.
func (s source) number(top int) *big.Float {
	switch s.IntN(16) {
	case 0, 1:
		return integer(s.Between(-12, 12))
	case 2:
		return s.EitherSign(integer(s.Spread(min(top, 30))))
	case 3:
		return draw.Scaled(integer(2*s.Between(-30, 30)+1), -1)
	case 4, 5:
		return s.beside(integer(s.Between(-8, 8)))
	case 6:
		return s.Float(s.bits, -s.Between(3, 2*s.bits+20))
	case 7:
		return s.Float(s.bits, -s.Spread(14))
	case 8, 9:
		return s.Float(s.bits, s.Between(4, top))
	case 10, 11:
		return s.Float(s.bits, s.Between(4, min(top, 12)))
	}
	return s.Float(s.bits, s.Between(-2, 4))
}

func line(top int) role {
	return role{func(s source) *big.Float { return s.number(top) }, source.modest}
}

// within draws again until the number suits. It lets a few small integers through, to be refused.
func within(top int, suits func(*big.Float) bool) func(source) *big.Float {
	return func(s source) *big.Float {
		if s.IntN(40) == 0 {
			return integer(s.Between(-2, 2))
		}
		for {
			if x := s.number(top); suits(x) {
				return x
			}
		}
	}
}

func positive(top int) role {
	return role{within(top, func(x *big.Float) bool { return x.Sign() > 0 }), source.modest}
}

func belowOne(top int) role {
	return role{within(top, func(x *big.Float) bool { return x.Cmp(integer(1)) < 0 }), source.fraction}
}

// inDisk keeps off the rim, where Arb sums no series.
var inDisk = role{func(s source) *big.Float {
	for {
		if x := s.number(4); new(big.Float).Abs(x).Cmp(big.NewFloat(0.95)) < 0 {
			return x
		}
	}
}, func(s source) *big.Float { return draw.Scaled(s.Mantissa(s.bits), -1) }}

func parameter(top int) role {
	return role{func(s source) *big.Float {
		if s.IntN(4) == 0 {
			return draw.Scaled(integer(s.Between(0, 8)), -s.IntN(2))
		}
		return s.number(top)
	}, func(s source) *big.Float { return draw.Scaled(s.Mantissa(s.bits), s.Between(0, 2)) }}
}

func whole(top int) role {
	return role{
		func(s source) *big.Float { return integer(s.Spread(top) - 1) },
		func(s source) *big.Float { return integer(2 * s.Between(1, 2*top)) },
	}
}

// branchPoint returns −1/e.
func (s source) branchPoint() *big.Float {
	x, _ := bigmath.Apply(new(big.Float).SetPrec(uint(3*s.bits)), domain.Exp, integer(-1)) // within its domain and range
	return x.Neg(x)
}

func nearBranchPointOr(suits func(*big.Float) bool) func(source) *big.Float {
	return func(s source) *big.Float {
		point := s.branchPoint()
		if s.IntN(4) == 0 {
			return s.beside(point)
		}
		return within(1000, func(x *big.Float) bool { return x.Cmp(point) > 0 && suits(x) })(s)
	}
}

var (
	aboveBranchPoint    = role{nearBranchPointOr(func(*big.Float) bool { return true }), source.modest}
	betweenBranchPoints = role{
		nearBranchPointOr(func(x *big.Float) bool { return x.Sign() < 0 }),
		func(s source) *big.Float { x := s.Mantissa(s.bits); return draw.Scaled(x.Neg(x), -s.Between(2, 5)) },
	}
)

// call draws each argument by one of its role's two ways.
func (s source) call(of subject, hard bool) call {
	c := call{subject: of, bits: s.bits}
	for _, r := range of.roles {
		next := r.typical
		if hard {
			next = r.hard
		}
		x := number{next(s), new(big.Float)}
		if of.complex {
			x.im = next(s)
		}
		c.args = append(c.args, x)
	}
	return c
}

// guessOfZero returns a call whose last argument is a start for the secant method.
func (s source) guessOfZero(of subject) call {
	c := s.call(of, s.IntN(2) == 0)
	x := number{s.Float(20, s.Between(-1, 6)), new(big.Float)}
	if of.complex {
		x = number{s.Float(20, s.Between(0, 2)), s.Float(20, s.Between(2, 7))}
	}
	c.args[len(c.args)-1] = x
	return c
}
