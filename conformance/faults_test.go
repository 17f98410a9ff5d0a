package conformance

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"runtime"
	"slices"
	"strconv"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/integer"
	"github.com/uninum/uninum/domain/machine"
	"github.com/uninum/uninum/domain/modular"
	"github.com/uninum/uninum/domain/rational"
	"github.com/uninum/uninum/semiring"
)

// fault is a way to break a domain, and the law that must notice.
type fault struct {
	law, what string
	test      func(*testing.T)
}

// breaks shows that the law passes on d, and fails once it is damaged.
func breaks[E any](name, what string, d domain.Semiring[E], damage func(*mutant[E])) fault {
	check := func(t *testing.T, d domain.Semiring[E]) error {
		s, err := newSubject(d, nil)
		require.NoError(t, err)
		s.seed, s.effort = 1, 1 // the defaults must suffice
		for _, l := range s.laws() {
			if l.name == name {
				_, err = s.check(l)
			}
		}
		return err
	}
	return fault{name, what, func(t *testing.T) {
		m := mutate(d)
		require.NoError(t, check(t, m))
		damage(m)
		err := check(t, m)
		require.Error(t, err)
		assert.NotContains(t, err.Error(), "panic")
	}}
}

func TestEveryLawCanFail(t *testing.T) {
	faults := slices.Concat(algebraFaults(), orderFaults(), closureFaults(), conversionFaults(), roundingFaults(), memoryFaults(), kernelFaults(), compositeFaults(), abilityFaults())
	for _, f := range faults {
		t.Run(f.law+"/"+f.what, func(t *testing.T) {
			t.Parallel()
			f.test(t)
		})
	}
	s, err := newSubject(floats, nil)
	require.NoError(t, err)
	for _, l := range s.allLaws() {
		assert.True(t, slices.ContainsFunc(faults, func(f fault) bool { return f.law == l.name }), "no fault for %q", l.name)
	}
}

type (
	rat         = rational.Rat
	ratMutant   = mutant[rat]
	floatMutant = mutant[float64]
)

var (
	rationals = rational.Field()
	floats    = machine.Float64()
	shortest  = semiring.MinPlus(floats)
)

// sparing is the floats as a user's own domain might be, with no bound, infinities or scaling.
type sparing struct{ machine.Domain[float64] }

func (sparing) Offers(ability domain.Ability) bool {
	return ability != domain.AbilityRounder && ability != domain.AbilityExtended && ability != domain.AbilityScaler
}

func algebraFaults() []fault {
	q := rationals
	return []fault{
		breaks("declarations", "a field that does not commute", q, func(m *ratMutant) { m.declared.Commutative = false }),
		breaks("declarations", "single numbers that claim to enclose", floats, func(m *floatMutant) { m.declared.Accuracy = domain.Enclosing }),
		breaks("small numbers", "twice the product", sparing{}, func(m *floatMutant) { m.mul = func(a, b float64) float64 { return 2 * a * b } }),
		breaks("overflow is carried", "a product forgets it", sparing{}, func(m *floatMutant) {
			m.mul = func(a, b float64) float64 { return either(math.IsInf(a, 0), 0, a*b) }
		}),
		breaks("pivots", "the smaller wins", sparing{}, func(m *floatMutant) {
			m.betterPivot = func(a, b float64) bool { return math.Abs(a) < math.Abs(b) }
		}),
		breaks("equality", "a hidden tolerance", floats, func(m *floatMutant) {
			m.isZero = func(a float64) bool { return math.Abs(a) < 1e-12 }
		}),
		breaks("neutral elements", "zero does not absorb", shortest, func(m *floatMutant) { m.mul = math.Min }),
		breaks("sums commute", "subtraction", q, func(m *ratMutant) { m.add = q.Sub }),
		breaks("sums associate", "floats declared exact", floats, func(m *floatMutant) { m.declared.Accuracy = domain.Exact }),
		breaks("products associate", "floats declared exact", floats, func(m *floatMutant) { m.declared.Accuracy = domain.Exact }),
		breaks("products distribute", "only on the left", q, func(m *ratMutant) {
			m.mul = func(a, b rat) rat { return q.Mul(q.Mul(a, a), b) }
		}),
		breaks("commutative", "the left factor wins", q, func(m *ratMutant) { m.mul = func(a, _ rat) rat { return a } }),
		breaks("idempotent", "falsely declared", q, func(m *ratMutant) { m.declared.Idempotent = true }),
		breaks("selective", "falsely declared", q, func(m *ratMutant) { m.declared.Selective = true }),
		breaks("positive", "falsely declared", floats, func(m *floatMutant) { m.declared.Positive = true }),
		breaks("subtraction", "reversed", q, func(m *ratMutant) { m.sub = func(a, b rat) rat { return q.Sub(b, a) } }),
		breaks("division by zero", "gives infinity", floats, func(m *floatMutant) {
			m.div = func(a, b float64) (float64, error) { return a / b, nil }
		}),
		breaks("quotients", "truncated", integer.Ring(), func(m *mutant[integer.Int]) {
			m.div = func(a, b integer.Int) (integer.Int, error) {
				quotient, _, err := integer.Ring().QuoRem(a, b)
				return quotient, err
			}
		}),
		breaks("quotients", "all refused", integer.Ring(), func(m *mutant[integer.Int]) {
			m.div = func(a, _ integer.Int) (integer.Int, error) { return a, domain.ErrNoQuotient }
		}),
		breaks("inverses", "a composite modulus", modular.New(13), func(m *mutant[uint64]) { m.inv = modular.New(12).Inv }),
	}
}

func orderFaults() []fault {
	q := rationals
	return []fault{
		breaks("order", "through float64", q, func(m *ratMutant) {
			m.cmp = func(a, b rat) domain.Order {
				x, _ := a.Big(nil).Float64()
				y, _ := b.Big(nil).Float64()
				return floats.Cmp(x, y)
			}
		}),
		breaks("arithmetic respects order", "reversed", q, func(m *ratMutant) {
			m.cmp = func(a, b rat) domain.Order { return q.Cmp(b, a) }
		}),
		breaks("infinities", "NaN compares equal", floats, func(m *floatMutant) {
			m.cmp = func(a, b float64) domain.Order { return floats.Cmp(a, b) % domain.Undecided }
		}),
		breaks("infinities", "no sign", floats, func(m *floatMutant) {
			m.infSign = func(a float64) int { return floats.InfSign(math.Abs(a)) }
		}),
		breaks("failures are carried", "zero absorbs an overflow", floats, func(m *floatMutant) {
			m.mul = func(a, b float64) float64 { return either(a == 0, 0, a*b) }
		}),
		breaks("failures are carried", "min drops NaN", shortest, func(m *floatMutant) {
			m.add = func(a, b float64) float64 { return either(b < a, b, a) }
		}),
		breaks("path operations", "max for min", shortest, func(m *floatMutant) { m.add = math.Max }),
		breaks("path operations", "overflow passes for no path", shortest, func(m *floatMutant) { m.mul = floats.Add }),
		breaks("pivots", "not strict", modular.New(12), func(m *mutant[uint64]) {
			m.betterPivot = func(a, b uint64) bool { return a >= b }
		}),
		breaks("pivots", "a threshold", modular.New(12), func(m *mutant[uint64]) {
			m.betterPivot = func(a, b uint64) bool { return a > 2*b }
		}),
		breaks("pivots", "signs count", floats, func(m *floatMutant) { m.betterPivot = func(a, b float64) bool { return a > b } }),
	}
}

func closureFaults() []fault {
	q := rationals
	linear := semiring.PlusTimes(q)
	truncated := func(m *ratMutant) { m.star = func(a rat) (rat, error) { return q.Add(q.One(), a), nil } }
	return []fault{
		breaks("closure errors", "an error that matches nothing", shortest, func(m *floatMutant) {
			m.star = func(a float64) (float64, error) { return 0, either(a < 0, errors.New("negative"), nil) }
		}),
		breaks("closure is a fixed point", "a negative cycle is ignored", shortest, func(m *floatMutant) {
			m.star = func(float64) (float64, error) { return 0, nil }
		}),
		breaks("closure exists", "a cycle of weight zero is refused", shortest, func(m *floatMutant) {
			m.star = func(a float64) (float64, error) { return 0, either(a <= 0, domain.ErrNoClosure, nil) }
		}),
		breaks("closure is least", "another fixed point", semiring.MinPlus(q), func(m *ratMutant) {
			m.star = func(a rat) (rat, error) { return either(q.IsZero(a), rational.FromInt64(-1), q.Zero()), nil }
		}),
		breaks("closure of a sum", "the series is cut short", linear, truncated),
		breaks("closure of a product", "the series is cut short", linear, truncated),
		breaks("linear operations", "the series is cut short", linear, truncated),
	}
}

func conversionFaults() []fault {
	q := rationals
	return []fault{
		breaks("text reads back", "15 digits", floats, func(m *floatMutant) {
			m.format = func(a float64) string { return fmt.Sprintf("%.15g", a) }
		}),
		breaks("bad text is refused", "read as zero", q, func(m *ratMutant) {
			m.parse = func(text string) (rat, error) {
				a, _ := q.Parse(text)
				return a, nil
			}
		}),
		breaks("text is rounded once", "through float64", q, func(m *ratMutant) {
			m.parse = func(text string) (rat, error) {
				if x, err := strconv.ParseFloat(text, 64); err == nil && !math.IsInf(x, 0) {
					return rational.FromBig(floats.Rat(x, nil)), nil
				}
				return q.Parse(text)
			}
		}),
		breaks("conversion errors", "silent overflow", floats, func(m *floatMutant) {
			m.fromRat = func(x *big.Rat) (float64, error) {
				a, _ := x.Float64()
				return a, nil
			}
		}),
		breaks("conversion respects arithmetic", "only the low word is read", modular.New(13), func(m *mutant[uint64]) {
			m.fromRat = func(x *big.Rat) (uint64, error) { return x.Num().Uint64() % 13, nil }
		}),
		breaks("rationals read back", "z is ignored", q, func(m *ratMutant) {
			m.rat = func(a rat, _ *big.Rat) *big.Rat { return a.Big(nil) }
		}),
	}
}

func roundingFaults() []fault {
	// bump makes a result miss by at most one unit more in its last place.
	bump := func(op func(a, b float64) float64) func(a, b float64) float64 {
		return func(a, b float64) float64 { return math.Nextafter(op(a, b), 0) }
	}
	return []fault{
		breaks("error bound", "signed", floats, func(m *floatMutant) {
			m.errorBound = func(x *big.Rat) *big.Rat { return new(big.Rat).Mul(x, big.NewRat(1, 1<<53)) }
		}),
		breaks("accurate conversion", "the bound forgets underflow", floats, func(m *floatMutant) {
			m.errorBound = func(x *big.Rat) *big.Rat { return new(big.Rat).Mul(new(big.Rat).Abs(x), big.NewRat(1, 1<<53)) }
		}),
		breaks("accurate sums", "one unit off", floats, func(m *floatMutant) { m.add = bump(floats.Add) }),
		breaks("accurate products", "one unit off", floats, func(m *floatMutant) { m.mul = bump(floats.Mul) }),
		breaks("accurate products", "one unit off in min-plus", shortest, func(m *floatMutant) { m.mul = bump(floats.Add) }),
		breaks("accurate products", "needless overflow", floats, func(m *floatMutant) {
			m.mul = func(a, b float64) float64 { return either(a*b > 1e100, math.Inf(1), a*b) }
		}),
		breaks("accurate differences", "one unit off", floats, func(m *floatMutant) { m.sub = bump(floats.Sub) }),
		breaks("accurate quotients", "rounded twice", floats, func(m *floatMutant) {
			m.div = func(a, b float64) (float64, error) { return a * (1 / b), nil }
		}),
		breaks("scaling multiplies", "adds", floats, func(m *floatMutant) {
			m.scale = func(a float64, e int) float64 { return a + float64(e) }
		}),
		breaks("scaling is exact", "the factor overflows", floats, func(m *floatMutant) {
			m.scale = func(a float64, e int) float64 { return a * math.Ldexp(1, e) }
		}),
		breaks("exponents", "one too low", floats, func(m *floatMutant) { m.exponent = math.Ilogb }),
		breaks("overflow is reported", "saturation", floats, func(m *floatMutant) {
			m.mul = func(a, b float64) float64 { return min(a*b, math.MaxFloat64) }
		}),
	}
}

func memoryFaults() []fault {
	type pointerMutant = mutant[*big.Rat]
	return []fault{
		breaks("operands are unchanged", "a sum in place", pointers{}, func(m *pointerMutant) {
			m.add = func(a, b *big.Rat) *big.Rat { return new(big.Rat).Set(a.Add(a, b)) }
		}),
		breaks("results are unchanged", "one buffer for all products", pointers{}, func(m *pointerMutant) {
			m.mul = new(big.Rat).Mul
		}),
		breaks("conversions share no memory", "a shallow copy in", pointers{}, func(m *pointerMutant) {
			m.fromRat = func(x *big.Rat) (*big.Rat, error) { return new(*x), nil }
		}),
		breaks("conversions share no memory", "the element itself out", pointers{}, func(m *pointerMutant) {
			m.rat = func(a, _ *big.Rat) *big.Rat { return a }
		}),
		breaks("safe between goroutines", "shared scratch", floats, func(m *floatMutant) {
			var scratch atomic.Pointer[float64]
			m.add = func(a, b float64) float64 {
				scratch.Store(&a)
				for range 20 {
					runtime.Gosched()
				}
				return *scratch.Load() + b
			}
		}),
	}
}
