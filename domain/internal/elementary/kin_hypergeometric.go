package elementary

import "github.com/uninum/uninum/domain"

func hypergeometricKin(domain.Function) special { return special{} }
