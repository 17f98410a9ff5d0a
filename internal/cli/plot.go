package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/uninum/uninum/internal/problem"
	"github.com/uninum/uninum/internal/render"
)

// A plotting is the name of a file to plot into, or empty.
type plotting string

func (p plotting) check() error {
	switch {
	case p == "":
		return nil
	case !strings.EqualFold(filepath.Ext(string(p)), ".svg"):
		return fmt.Errorf("cannot tell the format of %q\nend its name with .svg", string(p))
	}
	return checkFolder(string(p))
}

func (p plotting) write(ctx context.Context, r problem.Result) error {
	switch {
	case p == "":
		return nil
	case r.Plot == nil || !r.Numeric:
		return errors.New("this result has nothing to plot")
	}
	figure, err := r.Plot(ctx)
	if err != nil {
		return err
	}
	return replaceFile(ctx, string(p), func(w io.Writer) error { return render.Plot(w, figure) })
}
