// Package catalog lists every computing command.
package catalog

import (
	"slices"

	"github.com/uninum/uninum/internal/cli"
	"github.com/uninum/uninum/internal/problem"
	"github.com/uninum/uninum/internal/problem/approximation"
	"github.com/uninum/uninum/internal/problem/equations"
	"github.com/uninum/uninum/internal/problem/integration"
	"github.com/uninum/uninum/internal/problem/modeling"
	"github.com/uninum/uninum/internal/problem/optimization"
	"github.com/uninum/uninum/internal/problem/rooting"
	"github.com/uninum/uninum/internal/problem/spectral"
	"github.com/uninum/uninum/internal/problem/steering"
	"github.com/uninum/uninum/internal/problem/tropical"
)

// Program returns the uninum command.
func Program() cli.Program {
	return slices.Concat(
		problem.Specs(),
		approximation.Specs(),
		modeling.Specs(),
		rooting.Specs(),
		equations.Specs(),
		[]problem.Spec{integration.Spec()},
		optimization.Specs(),
		tropical.Specs(),
		[]problem.Spec{steering.Spec()},
		[]problem.Spec{spectral.Spec()},
	)
}
