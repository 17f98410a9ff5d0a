package interp

import (
	"github.com/uninum/uninum/domain"
)

// A gauge keeps long products within the range of a floating-point domain, without
// rounding. In other domains it does nothing.
type gauge[E any] struct {
	d      domain.Field[E]
	scaler domain.Scaler[E]
}

func newGauge[E any](d domain.Field[E]) gauge[E] {
	scaler, _ := domain.AsScaler(d)
	return gauge[E]{d, scaler}
}

// normalize divides a and b by the radix to the power e, which brings the greater near 1.
func (g gauge[E]) normalize(a, b E) (_, _ E, e int) {
	if g.scaler == nil {
		return a, b, 0
	}
	found := false
	for _, value := range [2]E{a, b} {
		if !g.d.IsZero(value) && domain.Check(g.d, value) == nil {
			if own := g.scaler.Exponent(value); !found || own > e {
				e, found = own, true
			}
		}
	}
	return g.scale(a, -e), g.scale(b, -e), e
}

// scale multiplies a by the radix to the power e.
func (g gauge[E]) scale(a E, e int) E {
	if e == 0 {
		return a
	}
	return g.scaler.Scale(a, e)
}
