package cli

import (
	"context"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/uninum/uninum/internal/draw"
)

// A drawing is the name of a file to draw into, or empty.
type drawing string

func (d drawing) extension() string { return strings.ToLower(filepath.Ext(string(d))) }

func (d drawing) check() error {
	switch d.extension() {
	case ".svg", ".dot", ".gv":
		return checkFolder(string(d))
	}
	if d == "" {
		return nil
	}
	return fmt.Errorf("cannot tell the format of %q\nend its name with .svg or .dot", string(d))
}

func (d drawing) write(ctx context.Context, picture func() draw.Picture) error {
	if d == "" {
		return nil
	}
	return replaceFile(ctx, string(d), func(w io.Writer) error {
		if d.extension() == ".svg" {
			return draw.SVG(ctx, w, picture())
		}
		return draw.DOT(w, picture())
	})
}
