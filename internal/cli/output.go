package cli

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/pflag"
	"golang.org/x/term"

	"github.com/uninum/uninum/internal/promptly"
	"github.com/uninum/uninum/internal/render"
	"github.com/uninum/uninum/internal/replace"
)

// output sends a result of type R where the flags say.
type output[R any] struct {
	streams Streams
	// text gets a nil screen unless it writes to a terminal.
	text  func(w io.Writer, result R, screen *render.Screen) error
	files map[string]func(io.Writer, R) error // by extension
	// chosen, if not nil, replaces both.
	chosen func(io.Writer, R) error

	json bool
	file string
}

func (o *output[R]) extensions() string { return strings.Join(slices.Sorted(maps.Keys(o.files)), ", ") }

func (o *output[R]) addOutputFlags(flags *pflag.FlagSet) {
	flags.BoolVar(&o.json, "json", false, "print one JSON object")
	flags.StringVarP(&o.file, "output", "o", "", "write to this `file`, by its extension: "+o.extensions())
}

func (o *output[R]) fileWriter() func(io.Writer, R) error {
	if o.chosen != nil {
		return o.chosen
	}
	return o.files[strings.ToLower(filepath.Ext(o.file))]
}

// checkFile refuses, before any work is done, a file that surely cannot be written.
func (o *output[R]) checkFile() error {
	if o.file == "" {
		return nil
	}
	if o.fileWriter() == nil {
		return fmt.Errorf("cannot tell the format of %q\nend its name with one of %s", o.file, o.extensions())
	}
	return checkFolder(o.file)
}

func checkFolder(file string) error {
	if info, err := os.Stat(filepath.Dir(file)); err != nil || !info.IsDir() {
		return fmt.Errorf("cannot write %q: there is no folder %q", file, filepath.Dir(file))
	}
	return nil
}

func (o *output[R]) write(ctx context.Context, result R) error {
	if o.file != "" {
		err := replaceFile(ctx, o.file, func(w io.Writer) error { return o.fileWriter()(w, result) })
		if err != nil || !o.json {
			return err
		}
	}
	out := interruptible{ctx, o.streams.Out}
	if o.json {
		return o.files[".json"](out, result)
	}
	if o.chosen != nil {
		return o.chosen(out, result)
	}
	return o.text(out, result, screenOf(o.streams.Out))
}

// replaceFile leaves the old file, and no other, if ctx ends before write does.
func replaceFile(ctx context.Context, path string, write func(io.Writer) error) error {
	return replace.File(path, func(w io.Writer) error {
		err := promptly.Run(ctx, promptly.Grace, func() error { return write(interruptible{ctx, w}) })
		return cmp.Or(err, ctx.Err())
	})
}

// interruptible fails once its context has ended, so that a half-written file is removed.
type interruptible struct {
	ctx context.Context
	io.Writer
}

func (w interruptible) Write(data []byte) (int, error) {
	if err := w.ctx.Err(); err != nil {
		return 0, err
	}
	return w.Writer.Write(data)
}

// screenOf returns the size of the terminal that w is, or nil.
func screenOf(w io.Writer) *render.Screen {
	file, ok := w.(*os.File)
	if !ok || !term.IsTerminal(int(file.Fd())) {
		return nil
	}
	width, height, err := term.GetSize(int(file.Fd()))
	if err != nil || width <= 0 {
		width, height = 80, 24
	}
	return &render.Screen{Width: width, Height: height}
}
