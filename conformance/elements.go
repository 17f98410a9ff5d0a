package conformance

import (
	"math/big"
	"math/rand/v2"
)

// convert puts x into the domain, as a rational or else as text.
func (s *subject[E]) convert(x *big.Rat) (a E, ok bool) {
	var err error
	switch {
	case s.embedding != nil:
		a, err = s.embedding.FromRat(x)
	case s.text != nil:
		a, err = s.text.Parse(x.RatString())
	default:
		return a, false
	}
	return a, err == nil
}

// symbolNames are those that the suite asks a domain for.
var symbolNames = []string{"i", "x", "y", "z", "t"}

func (s *subject[E]) findSymbols() []E {
	var symbols []E
	for i := 0; s.symbolic != nil && i < len(symbolNames); i++ {
		if a, ok := s.symbolic.Symbol(symbolNames[i]); ok {
			symbols = append(symbols, a)
		}
	}
	return symbols
}

func (s *subject[E]) findLandmarks() []E {
	landmarks := []E{s.Zero(), s.One()}
	if s.custom != nil {
		return landmarks
	}
	for _, x := range []*big.Rat{big.NewRat(-1, 1), big.NewRat(2, 1), big.NewRat(1, 2), big.NewRat(3, 1)} {
		if a, ok := s.convert(x); ok {
			landmarks = append(landmarks, a)
		}
	}
	landmarks = append(landmarks, s.symbols[:min(2, len(s.symbols))]...)
	for _, infinity := range []string{"inf", "-inf"} {
		if s.text == nil {
			break
		}
		if a, err := s.text.Parse(infinity); err == nil {
			landmarks = append(landmarks, a)
		}
	}
	return landmarks
}

// readsElements reports whether the suite can make elements of its own. A domain of two passes, since
// it reads other numbers as one of them.
func (s *subject[E]) readsElements() bool {
	const attempts = 1000
	random := rand.New(rand.NewPCG(1, 0))
	for range attempts {
		if x := anyNumber(random); x.Sign() != 0 && x.Cmp(big.NewRat(1, 1)) != 0 {
			if _, ok := s.convert(x); ok {
				return true
			}
		}
	}
	return len(s.symbols) > 0
}

// element returns a new element, from the user's generator or else from numbers
// and symbols. In a field, it may be a quotient of two such.
func (s *subject[E]) element(random *rand.Rand, numbers func(*rand.Rand) *big.Rat) E {
	if s.custom != nil {
		return s.custom(random)
	}
	a := s.polynomial(random, numbers)
	if s.field != nil && s.composite == nil && len(s.symbols) > 0 && random.IntN(2) == 0 {
		quotient, err := s.field.Div(a, s.polynomial(random, moderateNumber))
		a = either(err == nil && s.proper(quotient), quotient, a)
	}
	return a
}

func (s *subject[E]) polynomial(random *rand.Rand, numbers func(*rand.Rand) *big.Rat) E {
	a := s.scalar(random, numbers)
	for len(s.symbols) > 0 && random.IntN(3) > 0 && random.IntN(8) > 0 {
		next := s.Add(s.Mul(a, pick(random, s.symbols...)), s.scalar(random, pick(random, numbers, moderateNumber)))
		a = either(s.proper(next), next, a)
	}
	return a
}

// scalar returns a number, which in an enclosing domain is often a wide one.
func (s *subject[E]) scalar(random *rand.Rand, numbers func(*rand.Rand) *big.Rat) E {
	for range 20 {
		x := numbers(random)
		if a, ok := s.convert(x); ok && (s.decisive() || random.IntN(2) == 0) {
			return a
		} else if ok {
			return s.widened(random, a, x)
		}
	}
	return pick(random, s.landmarks...)
}

// widened returns an interval that ends at x, or else a, which is x, after a cancellation.
func (s *subject[E]) widened(random *rand.Rand, a E, x *big.Rat) E {
	if s.text != nil {
		end := new(big.Rat).Add(x, new(big.Rat).Abs(moderateNumber(random)))
		if wide, err := s.text.Parse("[" + x.RatString() + "," + pick(random, end.RatString(), end.RatString(), "inf") + "]"); err == nil {
			return wide
		}
	}
	large, ok := s.convert(power(big.NewRat(2*3*5*7, 1), random.IntN(61)-30))
	if !ok || s.ring == nil {
		return a
	}
	wide := s.ring.Sub(s.Add(a, large), large)
	return either(s.proper(wide), wide, a)
}

// anyNumber returns a rational of any length and size.
func anyNumber(random *rand.Rand) *big.Rat {
	switch random.IntN(9) {
	case 0:
		return big.NewRat(random.Int64N(21)-10, 1)
	case 1:
		return big.NewRat(random.Int64N(41)-20, pick[int64](random, 2, 3, 4, 7, 10))
	case 2: // beside the edge of a machine word or significand
		edge := new(big.Int).Lsh(big.NewInt(1), pick[uint](random, 24, 31, 32, 52, 53, 62, 63, 64, 128))
		return signed(random, new(big.Rat).SetInt(edge.Add(edge, big.NewInt(random.Int64N(5)-2))))
	case 3:
		return signed(random, new(big.Rat).SetInt(natural(random, anyLength(random))))
	case 4:
		return signed(random, new(big.Rat).SetFrac(natural(random, anyLength(random)), natural(random, anyLength(random))))
	case 5:
		x := moderateNumber(random)
		return x.Mul(x, power(big.NewRat(2, 1), wideExponent(random)))
	case 6: // at an end of a machine float's range
		x := signed(random, big.NewRat(8+random.Int64N(8), 16))
		return x.Mul(x, power(big.NewRat(2, 1), pick(random, 128, 1024, 1024, -147, -1072)))
	}
	return moderateNumber(random)
}

// moderateNumber returns a rational between 1/32 and 32 in magnitude, or now and
// then a short integer. The first kind fills the significand of any float.
func moderateNumber(random *rand.Rand) *big.Rat {
	if random.IntN(8) == 0 {
		return big.NewRat(random.Int64N(2001)-1000, 1)
	}
	return signed(random, new(big.Rat).SetFrac(natural(random, 56+random.IntN(9)), natural(random, 60)))
}

// wideExponent returns a binary exponent, often where a machine float, or the
// product of two, overflows or underflows.
func wideExponent(random *rand.Rand) int {
	return pick(random, -1, 1) * (pick(random, 0, 55, 120, 500, 1010, 1050) + random.IntN(32))
}

func anyLength(random *rand.Rand) int { return 1 + random.IntN(pick(random, 32, 70, 140, 400)) }

// natural returns an integer of exactly that many bits.
func natural(random *rand.Rand, bits int) *big.Int {
	bytes := make([]byte, bits/8+1)
	for i := range bytes {
		bytes[i] = byte(random.Uint32())
	}
	n := new(big.Int).SetBytes(bytes)
	return n.SetBit(n.Rsh(n, uint(8*len(bytes)-bits)), bits-1, 1)
}

func signed(random *rand.Rand, x *big.Rat) *big.Rat {
	if random.IntN(2) == 0 {
		x.Neg(x)
	}
	return x
}

func power(base *big.Rat, exponent int) *big.Rat {
	size := big.NewInt(int64(max(exponent, -exponent)))
	x := new(big.Rat).SetFrac(new(big.Int).Exp(base.Num(), size, nil), new(big.Int).Exp(base.Denom(), size, nil))
	if exponent < 0 {
		x.Inv(x)
	}
	return x
}

func pick[T any](random *rand.Rand, choices ...T) T { return choices[random.IntN(len(choices))] }
