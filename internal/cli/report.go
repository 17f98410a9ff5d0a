package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/uninum/uninum/conformance/precision"
	reports "github.com/uninum/uninum/conformance/precision/report"
	"github.com/uninum/uninum/internal/render"
	"github.com/uninum/uninum/limit"
)

func reportText(w io.Writer, r precision.Report, _ *render.Screen) error { return reports.Text(w, r) }

func reportFiles() map[string]func(io.Writer, precision.Report) error {
	return map[string]func(io.Writer, precision.Report) error{
		".json": reports.JSON,
		".csv":  reports.CSV,
		".md":   reports.Markdown,
		".tex":  reports.LaTeX,
		".html": reports.HTML,
		".svg":  reports.SVG,
	}
}

func newReport(streams Streams) *cobra.Command {
	out := &output[precision.Report]{streams: streams, text: reportText, files: reportFiles()}
	var patience timeout
	cmd := &cobra.Command{
		Use:   "report RUN.json...",
		Short: "Merge saved comparisons of one problem, and write them in any format",
		Long: "Merge saved comparisons of one problem, and write them in any format.\n\n" +
			"A file holds what compare --json printed, once or several times. - is standard input.",
		Example: "  uninum report run.json -o run.html\n  uninum report runs/*.json -o sweep.tex",
		RunE: func(cmd *cobra.Command, args []string) error {
			if err := out.checkFile(); err != nil {
				return err
			}
			return patience.run(cmd.Context(), func(ctx context.Context) error {
				merged, err := mergeFiles(args, streams.In)
				if err != nil {
					return err
				}
				return out.write(ctx, merged)
			})
		},
	}
	cmd.Flags().Var(&patience, "timeout", "give up after this long, such as 30 or 2m")
	out.addOutputFlags(cmd.Flags())
	return cmd
}

func mergeFiles(files []string, stdin io.Reader) (precision.Report, error) {
	if len(files) == 0 {
		return precision.Report{}, errors.New("report needs a file\nsave one with uninum compare solve hilbert:12 -o run.json")
	}
	if first := slices.Index(files, "-"); first >= 0 && slices.Contains(files[first+1:], "-") {
		return precision.Report{}, errors.New("standard input can be read only once")
	}
	saved, names := make([]precision.Report, len(files)), make([]string, len(files))
	for i, file := range files {
		if names[i] = strings.TrimPrefix(file, shield); file == "-" {
			names[i] = "standard input"
		}
		var err error
		if saved[i], err = readReport(strings.TrimPrefix(file, shield), stdin); err == nil {
			_, err = reports.Merge(saved[i])
		}
		if ofPath, ok := errors.AsType[*fs.PathError](err); ok {
			err = ofPath.Err
		}
		if err != nil {
			return precision.Report{}, fmt.Errorf("%s: %w", names[i], err)
		}
		// A trial with the first file tells which one does not belong.
		if _, err := reports.Merge(saved[0], saved[i]); err != nil {
			return precision.Report{}, fmt.Errorf("cannot merge %s with %s\n%w", names[0], names[i], err)
		}
	}
	return reports.Merge(saved...)
}

func readReport(name string, stdin io.Reader) (precision.Report, error) {
	if name == "-" {
		return readWithinSize(stdin)
	}
	file, err := os.Open(name)
	if err != nil {
		return precision.Report{}, err
	}
	defer func() { _ = file.Close() }() // it was only read
	return readWithinSize(file)
}

func readWithinSize(r io.Reader) (precision.Report, error) {
	limited := &io.LimitedReader{R: r, N: limit.Size.Value() + 1}
	saved, err := reports.Read(limited)
	if limited.N == 0 {
		err = fmt.Errorf("the size is %w", limit.Size.Err())
	}
	return saved, err
}
