package cli

import (
	"slices"

	"github.com/uninum/uninum/internal/problem"
	"github.com/uninum/uninum/internal/problem/approximation"
	"github.com/uninum/uninum/internal/problem/integration"
)

// catalog lists every computing command.
func catalog() []problem.Spec {
	return slices.Concat(
		problem.Specs(),
		approximation.Specs(),
		[]problem.Spec{integration.Spec()},
	)
}
