package minimum

import (
	"math/big"

	"github.com/uninum/uninum/algorithms/certify"
	"github.com/uninum/uninum/algorithms/formula"
	"github.com/uninum/uninum/domain/series"
)

// A search always minimises: for a maximum, its function f is −F.

// objective returns f in power series.
func objective[E any](s *search) series.Func[E] {
	given := formula.Expansion[E](s.ctx, s.F, s.Variables...)
	if !s.Maximize {
		return given
	}
	return func(d series.Domain[E], args ...series.Series[E]) (series.Series[E], error) {
		y, err := given(d, args...)
		if err != nil {
			return y, err
		}
		return d.Neg(y), nil
	}
}

// asAsked turns a value of f, whose fraction may be nil, into that of F.
func (s *search) asAsked(x certify.Interval, exact *big.Rat) (certify.Interval, *big.Rat) {
	if !s.Maximize {
		return x, exact
	}
	if exact != nil {
		exact = new(big.Rat).Neg(exact)
	}
	return s.line.Neg(x), exact
}

func (s *search) noun() string {
	if s.Maximize {
		return "maximum"
	}
	return "minimum"
}
