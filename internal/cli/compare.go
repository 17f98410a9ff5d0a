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
	"github.com/uninum/uninum/internal/spelling"
)

func (p Program) newCompare(streams Streams, words []string) *cobra.Command {
	parent := &cobra.Command{
		Use:   "compare COMMAND ARGS...",
		Short: "Run a command in several arithmetics, and count the correct digits of each",
		Example: "  uninum compare solve hilbert:12\n" +
			"  uninum compare solve growth:60 random:60x1 -d float64,bigfloat:128 -m lu,gauss-jordan\n" +
			"  uninum compare solve hilbert:20 -d bigfloat --sweep 32..256 -o report.html\n" +
			"  uninum compare solve hilbert:20 --need 10",
		// The flags belong to the commands below.
		FParseErrWhitelist: cobra.FParseErrWhitelist{UnknownFlags: true},
	}
	// Declared here too, so that before the command it does not take that for its value.
	parent.Flags().Bool("json", false, "print one JSON object")
	var commands []string
	for _, spec := range p {
		parent.AddCommand(newComparison(spec, streams, words))
		commands = append(commands, spec.Name)
	}
	parent.RunE = func(_ *cobra.Command, args []string) error {
		cause := "compare needs a command"
		if len(args) > 0 {
			name := strings.TrimPrefix(args[0], shield)
			cause = fmt.Sprintf("compare cannot run %q%s", name, spelling.Suggest(name, commands))
		}
		return fmt.Errorf("%s\nchoose from %s, as in uninum compare solve hilbert:12", cause, strings.Join(commands, ", "))
	}
	return parent
}

const maxNeed = 100_000

// comparison is the command that runs one problem in many arithmetics.
type comparison struct {
	operands
	output[precision.Report]
	domains, methods []string
	timeout          timeout
	sweep            sweep
	need             int
	// words are the whole command line.
	words []string
}

func newComparison(spec problem.Spec, streams Streams, words []string) *cobra.Command {
	c := &comparison{words: words, operands: operands{spec: spec}, output: output[precision.Report]{
		streams: streams,
		text:    reportText,
		files:   reportFiles(),
	}}
	cmd := c.command()
	cmd.Example = "  uninum compare " + spec.Name + " " + spec.Examples[0]
	cmd.RunE = func(cmd *cobra.Command, args []string) error { return c.run(cmd.Context(), args) }
	flags := cmd.Flags()
	flags.StringSliceVarP(&c.domains, "domain", "d", nil, "the arithmetics, with commas (default: a telling set)")
	flags.StringSliceVarP(&c.methods, "method", "m", []string{problem.DefaultMethod}, "the methods, with commas")
	flags.Var(&c.sweep, "sweep", "run each family of -d, such as bigfloat, at these precisions: 32..256, 32..256:16 or 53,113")
	flags.IntVar(&c.need, "need", 0, "find the least precision of each family that gives this many `digits`")
	flags.Var(&c.timeout, "timeout", "give up on a run after this long, such as 30 or 2m")
	c.addOutputFlags(flags)
	c.addInputFlags()
	return cmd
}

func (c *comparison) run(ctx context.Context, args []string) error {
	if c.domains != nil && len(c.domains) == 0 || len(c.methods) == 0 {
		return errors.New("compare needs at least one domain and one method")
	}
	if c.flags.Changed("need") && (c.need < 1 || c.need > maxNeed) {
		return fmt.Errorf("--need takes a number of digits from 1 to %d", maxNeed)
	}
	if c.sweep.family != "" {
		c.domains = append(c.domains, c.sweep.family)
	}
	var selection problem.Selection
	var err error
	if c.domains != nil {
		if selection, err = problem.Select(c.domains, c.sweep.precisions, c.need); err != nil {
			return err
		}
	}
	for i, name := range c.methods {
		c.methods[i] = strings.TrimSpace(name)
	}
	if err := cmp.Or(checkPrecision(selection.Arithmetics...), c.check(c.methods...), c.checkFile()); err != nil {
		return err
	}
	shared := timeout(problem.SharedTimeout(time.Duration(c.timeout)))
	var request problem.Request
	if err := shared.run(ctx, func(context.Context) (err error) {
		request, err = c.read(args, c.streams, selection.Kinds()...)
		return err
	}); err != nil {
		return err
	}
	if c.domains == nil {
		selection, err = problem.Select(problem.TellingDomains(request, c.sweep.precisions, c.need), c.sweep.precisions, c.need)
	}
	if err := cmp.Or(err, checkPrecision(selection.Arithmetics...)); err != nil {
		return err
	}
	bar := newBar(c.streams.Err)
	result, err := problem.Compare(ctx, request, selection, c.methods, time.Duration(c.timeout), bar.reporter())
	bar.close()
	if err != nil {
		return shared.explain(err, "the reference is not done")
	}
	if result.Nullity > 0 {
		c.streams.warn(fmt.Sprintf("there are many solutions (nullity %d); a run that finds another gets no digits", result.Nullity))
	}
	result.Problem.Title, result.Origins = c.title(args), []precision.Origin{origin(c.words)}
	return shared.run(ctx, func(ctx context.Context) error { return c.write(ctx, result.Report) })
}
