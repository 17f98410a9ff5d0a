package cli

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/uninum/uninum/formats"
	"github.com/uninum/uninum/internal/problem"
	"github.com/uninum/uninum/internal/render"
	"github.com/uninum/uninum/internal/spelling"
)

var languages = []formats.Language{formats.MATLAB, formats.NumPy, formats.Mathematica, formats.Maple, formats.PARI}

// formatNames returns what --format takes.
func formatNames() []string {
	names := []string{"text", "csv", "mtx", "json", "npy"}
	for _, language := range languages {
		names = append(names, string(language))
	}
	return names
}

type resultWriter = func(io.Writer, problem.Result) error

// resultFiles returns the writers of a result, by extension.
func resultFiles(streams Streams) map[string]resultWriter {
	return map[string]resultWriter{
		".json": render.ResultJSON,
		".csv": func(w io.Writer, r problem.Result) error {
			noteLeftOut(streams, r, problem.Elements)
			return render.CSV(w, r)
		},
		".mtx": func(w io.Writer, r problem.Result) error {
			noteLeftOut(streams, r, problem.Elements, problem.Column, problem.NameColumn)
			return formats.WriteMatrixMarket(w, r.Grid)
		},
		".npy": bareWriter(streams, formats.WriteNPY),
	}
}

// noteLeftOut names the details of those roles, for which a format has no room.
func noteLeftOut(streams Streams, r problem.Result, roles ...problem.Role) {
	var keys []string
	for _, d := range r.Details {
		if slices.Contains(roles, d.Role) {
			keys = append(keys, d.Key)
		}
	}
	if keys != nil {
		streams.note("this format leaves out " + strings.Join(keys, ", ") + ", which text and JSON have")
	}
}

// bareWriter serves a format that holds one matrix and nothing else, and says what is lost.
func bareWriter(streams Streams, write func(w io.Writer, g formats.Grid) ([]string, error)) resultWriter {
	return func(w io.Writer, r problem.Result) error {
		if r.Grid.FloatBits = 0; r.Digits == 0 {
			r.Grid.FloatBits = map[string]int{"float32": 32, "float64": 64}[strings.TrimPrefix(r.Domain, "complex/")]
		}
		noteLeftOut(streams, r, problem.Elements)
		warnings, err := write(w, r.Grid)
		if slices.ContainsFunc(r.Details, func(d problem.Detail) bool { return d.Role == problem.Part }) {
			warnings = append(warnings, "the result has several parts, and this format holds one matrix; --json has them all")
		} else if slices.ContainsFunc(r.Details, func(d problem.Detail) bool { return d.Role == problem.Column || d.Role == problem.NameColumn }) {
			warnings = append(warnings, "this format has no room for the columns beside the result; --json and CSV have them")
		}
		for _, warning := range warnings {
			streams.warn(warning)
		}
		return err
	}
}

// chooseFormat makes --format decide for standard output and for any file.
func (c *compute) chooseFormat() error {
	name := strings.ToLower(c.format)
	if name == "" {
		return nil
	}
	if c.json && name != "json" {
		return errors.New("--json and --format exclude each other")
	}
	write := c.files["."+name]
	if language := formats.Language(name); slices.Contains(languages, language) {
		write = bareWriter(c.streams, func(w io.Writer, g formats.Grid) ([]string, error) { return formats.WritePasted(w, g, language) })
	} else if name == "text" {
		write = render.Text
	}
	switch {
	case write == nil:
		return fmt.Errorf("there is no format %q%s\n--format takes %s", c.format, spelling.Suggest(name, formatNames()), strings.Join(formatNames(), ", "))
	case name == "npy" && c.file == "" && screenOf(c.streams.Out) != nil:
		return errors.New("a .npy file is not text; give -o FILE.npy")
	case c.request.Routes && name != "json" && name != "text":
		return errors.New("only text and JSON have room for --routes")
	}
	c.chosen = write
	return nil
}
