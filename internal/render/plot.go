package render

import (
	"errors"
	"io"

	"github.com/uninum/uninum/internal/problem"
)

// Plot writes a figure as SVG.
func Plot(io.Writer, problem.Figure) error { return errors.ErrUnsupported }
