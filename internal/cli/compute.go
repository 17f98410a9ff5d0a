package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/uninum/uninum/algorithms/certify"
	"github.com/uninum/uninum/algorithms/progress"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/internal/arithmetic"
	"github.com/uninum/uninum/internal/problem"
	"github.com/uninum/uninum/internal/promptly"
	"github.com/uninum/uninum/internal/render"
)

// compute is the command that runs one problem in one arithmetic.
type compute struct {
	operands
	output[problem.Result]
	domain, method string
	format         string
	digits         int
	timeout        timeout
	drawing        drawing
	plotting       plotting
}

func newCompute(spec problem.Spec, streams Streams) *cobra.Command {
	c := &compute{operands: operands{spec: spec}, output: output[problem.Result]{
		streams: streams,
		text:    writeResult,
		files:   resultFiles(streams),
	}}
	cmd := c.command()
	prefix := "  uninum " + spec.Name + " "
	cmd.Example = prefix + strings.Join(spec.Examples, "\n"+prefix)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if cmd.Flags().Changed("digits") && (c.digits < 1 || c.domain != "") {
			return errors.New("--digits takes a positive number, and replaces --domain")
		}
		if c.digits > 0 {
			if err := certify.CheckDigits(c.digits); err != nil {
				return err
			}
		}
		return c.timeout.run(cmd.Context(), func(ctx context.Context) error { return c.run(ctx, args) })
	}
	flags := cmd.Flags()
	flags.StringVarP(&c.domain, "domain", "d", "", "the arithmetic (default: exact)")
	if spec.Name != "factor" {
		flags.IntVar(&c.digits, "digits", 0, "return this many correct significant digits")
	}
	flags.StringVarP(&c.method, "method", "m", problem.DefaultMethod, "the method")
	flags.Var(&c.timeout, "timeout", "give up after this long, such as 30 or 2m")
	c.addOutputFlags(flags)
	flags.StringVar(&c.format, "format", "", "write the result in this `form`: "+strings.Join(formatNames(), ", "))
	if spec.Input != problem.Declared {
		flags.BoolVar(&c.request.CountOps, "count-ops", false, "count the scalar operations, which turns the kernels off")
	}
	if spec.Plots {
		flags.StringVar((*string)(&c.plotting), "plot", "", "draw the result into this `file`, .svg")
	}
	if spec.Draws {
		flags.StringVar((*string)(&c.plotting), "draw", "", "draw the result into this `file`, .svg")
	}
	if spec.Input == problem.Graph {
		flags.BoolVar(&c.request.Routes, "routes", false, "for all pairs, also give each path's last node but one")
		flags.StringVar((*string)(&c.drawing), "draw", "", "draw the graph into this `file`, .svg or .dot, with the path or tree marked")
	}
	c.addInputFlags()
	return cmd
}

func writeResult(w io.Writer, r problem.Result, screen *render.Screen) error {
	if screen != nil {
		return render.Terminal(w, r, *screen)
	}
	return render.Text(w, r)
}

func (c *compute) run(ctx context.Context, args []string) error {
	var arithmetics []problem.Arithmetic
	if c.flags.Changed("domain") {
		a, err := problem.ParseDomain(strings.TrimSpace(c.domain))
		if err != nil {
			return err
		}
		arithmetics = append(arithmetics, a)
	}
	if err := cmp.Or(checkPrecision(arithmetics...), c.check(c.method), c.chooseFormat(), c.checkFile(), c.drawing.check(), c.plotting.check()); err != nil {
		return err
	}
	if c.request.Routes && c.file != "" && !c.json && c.chosen == nil && !strings.EqualFold(filepath.Ext(c.file), ".json") {
		return errors.New("only a .json file has room for --routes")
	}
	request, err := c.read(args, c.streams, arithmetics...)
	if err != nil {
		return err
	}
	request.Method, request.Plot = c.method, c.plotting != ""
	var runner problem.Runner = problem.Digits(c.digits)
	if len(arithmetics) > 0 {
		runner = arithmetics[0]
	} else if c.digits == 0 {
		if runner, err = request.DefaultRunner(); err != nil {
			return err
		}
	}
	if err := request.CheckMemory(runner); err != nil {
		return err
	}
	if _, exact := runner.(problem.Arithmetic); exact && len(arithmetics) == 0 && request.Spec != nil {
		runner = orDigits{runner}
	}
	memory := newThrift(request.A, request.B, request.Start)
	defer memory.end()
	request.Loaded = memory.releaseTables
	result, err := c.solve(ctx, runner, request)
	if err != nil {
		return advise(err, result, request)
	}
	c.warnOf(&result, request)
	// Printing can reuse the memory of the input, once nothing refers to that.
	if result.EstimateDigits = nil; c.drawing == "" {
		result.Picture = nil
	}
	memory.collect()
	// A closed pipe ends the program, so drawings come first. One that fails does not cost the result.
	drawn := cmp.Or(c.drawing.write(ctx, result.Picture), c.plotting.write(ctx, result))
	return cmp.Or(c.write(ctx, result), drawn)
}

func (c *compute) warnOf(result *problem.Result, request problem.Request) {
	if result.Nullity > 0 {
		warning := fmt.Sprintf("there are many solutions (nullity %d); this is the one %s", result.Nullity, cmp.Or(result.Chosen, "whose free variables are 0"))
		if rows, cols := request.A.Dims(); result.Kind != domain.ClaimExact && result.Digits == 0 && result.Chosen == "" && result.Nullity > cols-rows {
			warning += "\nrounding may be the cause: try -d rational"
		}
		result.Warnings = append(result.Warnings, warning)
	}
	for _, warning := range result.Warnings {
		c.streams.warn(warning)
	}
	if c.streams.remarks != nil {
		result.Warnings = nil // the reply of a call lists them all
	}
}

func (c *compute) solve(ctx context.Context, runner problem.Runner, request problem.Request) (problem.Result, error) {
	bar := newBar(c.streams.Err)
	defer bar.close()
	return promptly.Do(ctx, promptly.Grace, func() (problem.Result, error) {
		result, err := runner.Run(progress.With(ctx, bar.reporter()), request)
		if err == nil && result.EstimateDigits != nil && result.Nullity == 0 {
			if digits, ok := result.EstimateDigits(ctx); ok && digits < 1 {
				result.Warnings = append(result.Warnings, "the matrix is so nearly singular in "+result.Domain+", or the method so unstable on it, that no digit can be trusted\ntry -d "+arithmetic.ExactKin(result.Domain))
			}
		}
		return result, err
	})
}
