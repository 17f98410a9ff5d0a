package conformance

import (
	"math"
	"math/big"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/complexes"
	"github.com/uninum/uninum/domain/integer"
	"github.com/uninum/uninum/domain/interval"
	"github.com/uninum/uninum/domain/modular"
	"github.com/uninum/uninum/domain/padic"
	"github.com/uninum/uninum/matrix"
	"github.com/uninum/uninum/semiring"
)

func compositeFaults() []fault {
	type (
		span   = interval.Interval[float64]
		number = complexes.Number[float64]
	)
	line, _ := interval.Over(floats)
	plane, _ := complexes.Over(floats)
	adics, _ := padic.New(big.NewInt(7), 10)
	toNearest := func(a, b span) span {
		sum, err := line.New(a.Lo()+b.Lo(), a.Hi()+b.Hi())
		return either(err == nil, sum, line.Entire())
	}
	return []fault{
		breaks("coordinates of a number", "an interval rounded to a point", line, func(m *mutant[span]) {
			m.fromRat = func(x *big.Rat) (span, error) {
				nearest, _ := x.Float64()
				return line.Point(nearest)
			}
		}),
		breaks("coordinates of sums", "bounds rounded to nearest", line, func(m *mutant[span]) { m.add = toNearest }),
		breaks("coordinates of products", "i² = 1", plane, func(m *mutant[number]) {
			m.mul = func(a, b number) number { return number{Re: a.Re*b.Re + a.Im*b.Im, Im: a.Re*b.Im + a.Im*b.Re} }
		}),
		breaks("coordinates of quotients", "the norm overflows", plane, func(m *mutant[number]) {
			m.div = func(a, b number) (number, error) {
				p, norm := plane.Mul(a, plane.Conj(b)), b.Re*b.Re+b.Im*b.Im
				return number{Re: p.Re / norm, Im: p.Im / norm}, nil
			}
		}),
		breaks("product kernel", "a conjugated factor", plane, func(m *mutant[number]) {
			m.mulAdd = func(c, a, b matrix.Dense[number]) bool {
				return byDots(loopDot(plane))(c, a, matrix.Map(b, plane.Conj))
			}
		}),
		breaks("enclosures contain", "bounds rounded to nearest", line, func(m *mutant[span]) { m.add = toNearest }),
		breaks("enclosures contain", "a cancellation gives 1", adics, func(m *mutant[padic.Number]) {
			m.sub = func(a, b padic.Number) padic.Number {
				difference := adics.Sub(a, b)
				return either(adics.Contains(difference, new(big.Rat)), adics.One(), difference)
			}
		}),
		breaks("enclosures exclude", "everything is inside", line, func(m *mutant[span]) {
			m.contains = func(span, *big.Rat) bool { return true }
		}),
		breaks("symbols", "−i for i", plane, func(m *mutant[number]) {
			m.symbol = func(name string) (number, bool) { return plane.Conj(plane.I()), name == "i" }
		}),
	}
}

func abilityFaults() []fault {
	integers := integer.Ring()
	return []fault{
		breaks("unknown functions are refused", "0 for anything", floats, func(m *floatMutant) {
			m.apply = func(domain.Function, ...float64) (float64, error) { return 0, nil }
		}),
		breaks("accurate functions", "one unit off", floats, func(m *floatMutant) {
			m.apply = func(f domain.Function, args ...float64) (float64, error) {
				value, err := floats.Apply(f, args...)
				return math.Nextafter(value, math.Inf(1)), err
			}
		}),
		breaks("accurate special functions", "x! for Γ(x)", floats, func(m *floatMutant) {
			m.apply = func(f domain.Function, args ...float64) (float64, error) {
				if f == domain.Gamma {
					f = domain.Factorial
				}
				return floats.Apply(f, args...)
			}
		}),
		breaks("directed rounding", "to nearest on both sides", floats, func(m *floatMutant) {
			m.toward = func(int) domain.Semiring[float64] { return floats }
		}),
		breaks("greatest common divisors", "a common divisor that is not the greatest", integers, func(m *mutant[integer.Int]) {
			m.gcd = func(a, b integer.Int) integer.Int { return integers.GCD(integers.GCD(a, b), integer.FromInt64(6)) }
		}),
		breaks("cancellative", "max-min said to cancel", semiring.MaxMin(rationals), func(m *mutant[rat]) { m.declared.Cancellative = true }),
		breaks("ranks", "max for min", shortest, func(m *floatMutant) { m.add = math.Max }),
		breaks("fractions are recovered", "the sign is lost", modular.New(1000003), func(m *mutant[uint64]) {
			m.recovered = func(a uint64) *big.Rat { return big.NewRat(int64(min(a, 1000003-a)), 1) }
		}),
	}
}
