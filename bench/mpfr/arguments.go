package main

import (
	"maps"
	"math/big"
	"slices"

	"github.com/uninum/uninum/bench/internal/draw"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/bigfloat/bigmath"
)

// A source draws calls.
type source struct{ draw.Source }

// A family is a kind of argument.
type family struct {
	name   string
	weight int
	draw   func(s source, f domain.Function, bits int) *big.Float
}

var families = []family{
	{"ordinary", 6, func(s source, _ domain.Function, bits int) *big.Float { return s.Float(bits, s.Between(-4, 4)) }},
	{"short", 1, func(s source, _ domain.Function, _ int) *big.Float { return s.short() }},
	{"large", 1, func(s source, _ domain.Function, bits int) *big.Float { return s.Float(bits, s.Between(5, 40)) }},
	{"huge", 1, source.huge},
	{"small", 2, func(s source, _ domain.Function, bits int) *big.Float { return s.Float(bits, -s.Between(1, 2*bits+20)) }},
	{"tiny", 1, func(s source, _ domain.Function, bits int) *big.Float { return s.Float(bits, -s.Spread(30)) }},
	{"near 1", 2, source.nearOne},
	{"near kπ/2", 2, source.nearRightAngles},
	{"exact", 1, source.exact},
	{"near a boundary", 2, source.nearBoundary},
}

// drawCalls takes the functions and the modes in turn.
func drawCalls(seed uint64, count int) []call {
	s := source{draw.New(seed, 0)}
	functions, modes := domain.Functions(), slices.Sorted(maps.Keys(modeLetters))
	var weighted []family
	for _, each := range families {
		weighted = append(weighted, slices.Repeat([]family{each}, each.weight)...)
	}
	calls := make([]call, count)
	for i := range calls {
		c := call{f: functions[i%len(functions)], mode: modes[i/len(functions)%len(modes)], bits: s.precision(), kind: "none"}
		for range c.f.Arity() {
			family := weighted[s.IntN(len(weighted))]
			x := family.draw(s, c.f, c.bits)
			// Most arguments outside the function's domain are drawn again.
			for !inDomain(c.f, len(c.args), x) && s.IntN(20) > 0 {
				family = weighted[s.IntN(len(weighted))]
				x = family.draw(s, c.f, c.bits)
			}
			c.args, c.kind = append(c.args, x), family.name
		}
		if c.f.Arity() == 2 && c.kind == "exact" {
			c.args = s.exactPair(c.f)
		}
		calls[i] = c
	}
	return calls
}

func inDomain(f domain.Function, position int, x *big.Float) bool {
	one := big.NewFloat(1)
	switch f {
	case domain.Sqrt, domain.Log, domain.Log2, domain.Log10, domain.Pow:
		return x.Sign() > 0 || position > 0
	case domain.Log1p:
		return x.Cmp(big.NewFloat(-1)) > 0
	case domain.Asin, domain.Acos, domain.Atanh:
		return new(big.Float).Abs(x).Cmp(one) <= 0
	case domain.Acosh:
		return x.Cmp(one) >= 0
	}
	return true
}

func (s source) precision() int {
	switch n := s.IntN(1000); {
	case n < 200:
		return s.Between(2, 12)
	case n < 400:
		return []int{24, 53, 63, 64, 65, 113, 128, 256}[s.IntN(8)]
	case n < 850:
		return s.Between(13, 400)
	case n < 980:
		return s.Between(401, 2000)
	case n < 999:
		return s.Between(2001, 5000)
	}
	return s.Between(5001, 34000)
}

func (s source) short() *big.Float {
	return draw.Scaled(big.NewFloat(float64(s.Between(-12, 12))), -s.IntN(3))
}

func (s source) huge(f domain.Function, bits int) *big.Float {
	if f == domain.Sin || f == domain.Cos || f == domain.Tan {
		return s.Float(bits, s.Spread(17))
	}
	return s.Float(bits, s.Spread(30))
}

func (s source) nearOne(_ domain.Function, bits int) *big.Float {
	gap := s.Between(1, 2*bits)
	x := new(big.Float).SetPrec(uint(gap + s.Between(1, bits)))
	return s.EitherSign(x.Add(big.NewFloat(1), s.Float(bits, -gap)))
}

func (s source) nearRightAngles(_ domain.Function, bits int) *big.Float {
	x, _ := bigmath.Pi(new(big.Float).SetPrec(uint(2*bits + 64)))
	x.Mul(x, big.NewFloat(float64(s.Spread(30))/2))
	return s.EitherSign(x.SetPrec(uint(s.Between(bits, 2*bits))))
}

// power returns n^k × 2^(exp·k), exactly.
func power(n, k, exp int) *big.Float {
	return draw.Scaled(new(big.Float).SetInt(new(big.Int).Exp(big.NewInt(int64(n)), big.NewInt(int64(k)), nil)), exp*k)
}

// exact returns an argument with a rational value. Roots of one bit more than the
// precision are ties.
func (s source) exact(f domain.Function, bits int) *big.Float {
	root := s.Float(bits+s.IntN(2), s.Between(-50, 50))
	square := new(big.Float).SetPrec(3*root.Prec()).Mul(root, root)
	switch f {
	case domain.Sqrt:
		return square
	case domain.Cbrt:
		return square.Mul(square, root)
	case domain.Log2:
		return power(1, 1, s.Between(-1e9, 1e9))
	case domain.Log10:
		// MPFR 4.2.0 can stall on other exponents, as on 10^254 at 280 bits.
		return power(10, 1<<s.IntN(11)/2, 0)
	case domain.Log, domain.Acos, domain.Acosh:
		return big.NewFloat(1)
	}
	return new(big.Float)
}

func (s source) exactPair(f domain.Function) []*big.Float {
	switch f {
	case domain.Hypot:
		m, n, exp := s.Spread(15), s.Spread(15), s.Between(-1e9, 1e9)
		return []*big.Float{power(m*m-n*n, 1, exp), power(2*m*n, 1, exp)}
	case domain.Pow:
		halvings := s.IntN(4)
		x := power(s.Spread(8), 1<<halvings, s.Between(-9, 9))
		if halvings == 0 {
			x = s.EitherSign(x)
		}
		return []*big.Float{x, power(s.Between(-5, 30), 1, -halvings)}
	}
	return []*big.Float{new(big.Float), s.short()}
}

var inverses = map[domain.Function]domain.Function{
	domain.Exp: domain.Log, domain.Expm1: domain.Log1p, domain.Log: domain.Exp, domain.Log1p: domain.Expm1,
	domain.Sin: domain.Asin, domain.Cos: domain.Acos, domain.Tan: domain.Atan,
	domain.Asin: domain.Sin, domain.Acos: domain.Cos, domain.Atan: domain.Tan,
	domain.Sinh: domain.Asinh, domain.Cosh: domain.Acosh, domain.Tanh: domain.Atanh,
	domain.Asinh: domain.Sinh, domain.Acosh: domain.Cosh, domain.Atanh: domain.Tanh,
}

// nearBoundary returns a long argument whose value is very near a float or a tie.
// These are the calls that an error bound too small would get wrong.
func (s source) nearBoundary(f domain.Function, bits int) *big.Float {
	x := new(big.Float).SetPrec(uint(bits + s.Between(10, bits+100)))
	if _, err := bigmath.Apply(x, inverses[f], draw.Scaled(s.Mantissa(bits+1), s.Between(-3, 2))); err == nil {
		return x
	}
	// Without an inverse, a neighbour of an exact case serves.
	exact := s.exact(f, bits)
	return x.Add(exact, s.Float(1, exact.MantExp(nil)-int(x.Prec())+1))
}
