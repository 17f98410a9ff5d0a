package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/uninum/uninum/conformance/precision"
	"github.com/uninum/uninum/internal/problem"
)

func newCompare(streams Streams) *cobra.Command {
	parent := &cobra.Command{
		Use:   "compare COMMAND ARGS...",
		Short: "Run a command in several arithmetics, and count the correct digits of each",
		Example: "  uninum compare solve hilbert:12\n" +
			"  uninum compare solve growth:60 random:60x1 -d float64,bigfloat:128 -m lu,gauss-jordan",
		// The flags belong to the commands below.
		FParseErrWhitelist: cobra.FParseErrWhitelist{UnknownFlags: true},
	}
	// Declared here too, so that before the command it does not take that for its value.
	parent.Flags().Bool("json", false, "print one JSON object")
	var names []string
	for _, spec := range problem.Specs() {
		parent.AddCommand(newComparison(spec, streams))
		names = append(names, spec.Name)
	}
	parent.RunE = func(_ *cobra.Command, args []string) error {
		cause := "compare needs a command"
		if len(args) > 0 {
			cause = fmt.Sprintf("compare cannot run %q", strings.TrimPrefix(args[0], shield))
		}
		return fmt.Errorf("%s\nchoose from %s, as in uninum compare solve hilbert:12", cause, strings.Join(names, ", "))
	}
	return parent
}

// comparison is the command that runs one problem in many arithmetics.
type comparison struct {
	operands
	output[precision.Report]
	domains, methods []string
	timeout          timeout
}

func newComparison(spec problem.Spec, streams Streams) *cobra.Command {
	c := &comparison{operands: operands{spec: spec}, output: output[precision.Report]{
		streams: streams,
		text:    reportText,
		files:   reportFiles(),
	}}
	cmd := c.command("uninum compare ")
	cmd.RunE = func(cmd *cobra.Command, args []string) error { return c.run(cmd.Context(), args) }
	flags := cmd.Flags()
	flags.StringSliceVarP(&c.domains, "domain", "d", nil, "the arithmetics, with commas (default: a telling set)")
	flags.StringSliceVarP(&c.methods, "method", "m", []string{problem.DefaultMethod}, "the methods, with commas")
	flags.Var(&c.timeout, "timeout", "give up on a run after this long, such as 30 or 2m")
	c.addOutputFlags(flags)
	c.addInputFlags()
	return cmd
}

func (c *comparison) run(ctx context.Context, args []string) error {
	if c.domains != nil && len(c.domains) == 0 || len(c.methods) == 0 {
		return errors.New("compare needs at least one domain and one method")
	}
	arithmetics, err := parseDomains(c.domains)
	if err != nil {
		return err
	}
	for i, name := range c.methods {
		c.methods[i] = strings.TrimSpace(name)
	}
	if err := cmp.Or(c.check(c.methods...), c.checkFile()); err != nil {
		return err
	}
	request, err := c.read(args, c.streams, arithmetics...)
	if err == nil && c.domains == nil {
		arithmetics, err = parseDomains(problem.TellingDomains(request))
	}
	if err != nil {
		return err
	}
	bar := newBar(c.streams.Err)
	result, err := problem.Compare(ctx, request, arithmetics, c.methods, precision.Options{Timeout: time.Duration(c.timeout)}, bar.reporter())
	bar.close()
	if err != nil {
		return err
	}
	if result.Nullity > 0 {
		say(c.streams.Err, fmt.Sprintf("warning: there are many solutions (nullity %d); a run that finds another gets no digits", result.Nullity))
	}
	return c.write(ctx, result.Report)
}

func parseDomains(names []string) (arithmetics []problem.Arithmetic, err error) {
	arithmetics = make([]problem.Arithmetic, len(names))
	for i, name := range names {
		if arithmetics[i], err = problem.ParseDomain(strings.TrimSpace(name)); err != nil {
			return nil, err
		}
	}
	return arithmetics, nil
}
