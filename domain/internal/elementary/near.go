package elementary

import (
	"math"

	"github.com/uninum/uninum/domain"
)

// farExp is an exponent beyond the range of every target.
const farExp = 1 << 32

// An approach says that a value is anchor × (1 + side × δ) with 0 < δ < 2^−bits. It
// settles a rounding that enclosures could settle only at more than that many bits.
// It holds if bits ≥ minApproachBits, so its zero value says nothing.
type approach struct {
	anchor Number
	side   int
	bits   int64
	// far means instead that the value lies beyond the anchor, which is ±2^±farExp.
	far bool
}

const minApproachBits = 8

// nudged returns the anchor moved to the value's side, by more than 2^−(bits+2) of
// itself and at most 2^−bits.
func (a approach) nudged(bits int64) Number {
	return a.anchor.plusPower(a.side*a.anchor.sign(), a.anchor.top()-1-bits)
}

// beyond is the approach of a value that is huge for direction 1, and tiny for −1.
func beyond(sign, direction int) approach {
	anchor := Number{Num: one.times(sign).Num, Exp: int64(direction) * farExp}
	return approach{anchor: anchor, side: direction, bits: math.MaxInt64, far: true}
}

// approach returns what the first terms of an expansion say about a value that is
// not known exactly. The bounds on δ hold where they are below 2^−minApproachBits.
func (p problem) approach() approach {
	if p.special != nil {
		if p.special.approach == nil {
			return approach{}
		}
		return p.special.approach(p.args)
	}
	x := p.x
	top := x.top()
	huge := top > 32 // |x| ≥ farExp
	switch p.f {
	case domain.Sin, domain.Atan, domain.Asinh:
		return approach{anchor: x, side: -1, bits: -2 * top} // δ < x²/3
	case domain.Tan, domain.Asin, domain.Atanh:
		return approach{anchor: x, side: 1, bits: -2 * top} // δ < x²/2
	case domain.Cos:
		return approach{anchor: one, side: -1, bits: -2 * top} // δ < x²/2
	case domain.Log1p:
		return approach{anchor: x, side: -x.sign(), bits: -top} // δ < |x|
	case domain.Sinh:
		if huge {
			return beyond(x.sign(), 1)
		}
		return approach{anchor: x, side: 1, bits: -2 * top} // δ < x²/5
	case domain.Cosh:
		if huge {
			return beyond(1, 1)
		}
		return approach{anchor: one, side: 1, bits: -2 * top} // δ < x²
	case domain.Tanh:
		if top > 0 {
			return approach{anchor: one.times(x.sign()), side: -1, bits: 2*decayBits(x) - 1} // δ < 2e^−2|x|
		}
		return approach{anchor: x, side: -1, bits: -2 * top} // δ < x²/3
	case domain.Exp:
		return expApproach(1, x.sign(), top-1, top)
	case domain.Expm1:
		switch {
		case top > 0 && x.sign() < 0:
			return approach{anchor: one.Neg(), side: -1, bits: decayBits(x)} // δ = eˣ
		case huge:
			return beyond(1, 1)
		}
		return approach{anchor: x, side: x.sign(), bits: -top} // δ < |x|
	case domain.Pow:
		size := p.y.top() + logTop(x)
		return expApproach(powSign(x, p.y), p.y.sign()*x.cmpAbsOne(), size-4, size)
	case domain.Hypot:
		long, short := x, p.y
		if top < short.top() {
			long, short = short, long
		}
		return approach{anchor: long.abs(), side: 1, bits: 2 * (long.top() - short.top() - 1)} // δ < (short/long)²/2
	case domain.Atan2:
		if bits := 2 * (p.y.top() - top - 1); p.y.sign() > 0 && bits >= minApproachBits {
			return approach{anchor: x.over(p.y), side: -1, bits: bits} // as for atan
		}
	}
	return approach{}
}

// expApproach is that of sign × eᵗ, for a t of that direction with 2^low ≤ |t| < 2^high.
func expApproach(sign, direction int, low, high int64) approach {
	if low >= 32 {
		return beyond(sign, direction)
	}
	return approach{anchor: one.times(sign), side: direction, bits: -high - 1} // δ < 2|t|
}

// decayBits returns a b with e^−|x| < 2^−b, for |x| ≥ 1.
func decayBits(x Number) int64 {
	size := log2(x.Num) - log2(x.den()) + float64(x.Exp)
	return int64(1.44 * math.Exp2(min(size, 50))) // log₂ e is 1.4426…
}
