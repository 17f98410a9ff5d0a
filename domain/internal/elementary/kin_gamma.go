package elementary

import "github.com/uninum/uninum/domain"

func gammaKin(domain.Function) special { return special{} }
