package elementary

import "github.com/uninum/uninum/domain"

func gammaKin(f domain.Function) special {
	switch f {
	case domain.Euler:
		return special{enclose: func(c calc, _ []Number) ball { return c.euler() }}
	}
	return special{}
}
