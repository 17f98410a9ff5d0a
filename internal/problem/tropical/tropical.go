// Package tropical has the commands of idempotent analysis.
package tropical

import (
	"github.com/uninum/uninum/internal/erased"
	"github.com/uninum/uninum/internal/problem"
	"github.com/uninum/uninum/semiring"
)

// Specs describes the commands.
func Specs() []problem.Spec {
	return []problem.Spec{residuateSpec(), convolveSpec(), legendreSpec(), correspondSpec()}
}

// A span is what an element of an interval extension holds.
type span = semiring.Interval[erased.Element]
