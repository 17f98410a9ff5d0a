package cli

import (
	"slices"

	"github.com/uninum/uninum/internal/problem"
	"github.com/uninum/uninum/internal/problem/integration"
)

// catalog lists every computing command.
func catalog() []problem.Spec {
	return slices.Concat(
		problem.Specs(),
		[]problem.Spec{integration.Spec()},
	)
}
