package cli

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/uninum/uninum/formats"
	"github.com/uninum/uninum/internal/expr"
	"github.com/uninum/uninum/internal/problem"
)

// operands are the flags and arguments that state a problem.
type operands struct {
	spec     problem.Spec
	semiring string
	reading  formats.Options
}

const operandHelp = "A matrix is a Matrix Market or CSV file, - for standard input, a literal such as\n" +
	"'1 2; 3/4 -5e-1', or a generator such as hilbert:12. See uninum list."

// command returns the problem's command, without its action.
func (o *operands) command(prefix string) *cobra.Command {
	cmd := &cobra.Command{
		Use:   o.spec.Name + " " + o.spec.Operands,
		Short: o.spec.Summary,
		Long:  o.spec.Summary + ".\n\n" + o.spec.Details + "\n\n" + operandHelp,
		Args: func(cmd *cobra.Command, args []string) error {
			if len(args) < 1 || len(args) > 2 {
				return fmt.Errorf("%s takes one or two matrices, not %d\nusage: %s; quote a literal, as in '1 2; 3 4'", o.spec.Name, len(args), cmd.UseLine())
			}
			return nil
		},
	}
	if o.spec.TakesExpression {
		cmd.Long, cmd.Annotations = o.spec.Summary+".\n\n"+o.spec.Details, map[string]string{expressionMark: "yes"}
		cmd.Args = func(cmd *cobra.Command, args []string) error {
			if len(args) == 0 {
				return fmt.Errorf("%s needs an expression\nusage: %s", o.spec.Name, cmd.UseLine())
			}
			return nil
		}
	}
	for _, example := range o.spec.Examples {
		cmd.Example += "  " + prefix + o.spec.Name + " " + example + "\n"
	}
	cmd.Example = strings.TrimSuffix(cmd.Example, "\n")
	flags := cmd.Flags()
	flags.SortFlags = false
	if o.spec.TakesSemiring {
		flags.StringVarP(&o.semiring, "semiring", "s", problem.DefaultSemiring, "the semiring built on the domain")
	}
	return cmd
}

func (o *operands) addReadingFlags(flags *pflag.FlagSet) {
	if o.spec.TakesExpression {
		return
	}
	flags.Var(&o.reading.Header, "header", "whether a table's first row names the columns")
	flags.Var(&o.reading.Labels, "labels", "whether a table's first column names the rows")
	flags.Var(&o.reading.Delimiter, "delimiter", "what separates a table's cells")
	flags.BoolVar(&o.reading.DecimalComma, "decimal-comma", false, "read 1,5 in a table as 1.5")
}

// read opens the operands, which are meant for the given arithmetics, and says on
// standard error what was skipped.
func (o *operands) read(args []string, streams Streams, arithmetics ...problem.Arithmetic) (problem.Request, error) {
	for i, arg := range args {
		args[i] = strings.TrimPrefix(arg, shield)
	}
	if o.spec.TakesExpression {
		e, err := expr.Parse(args[0], args[1:]...)
		return problem.Request{Problem: o.spec.Name, Expression: e}, err
	}
	o.reading.Symbolic = slices.ContainsFunc(arithmetics, problem.Arithmetic.HasVariable)
	if slices.Equal(args, []string{"-", "-"}) {
		return problem.Request{}, errors.New("only one matrix can come from standard input")
	}
	o.reading.Intervals = strings.Contains(fmt.Sprint(o.semiring, arithmetics), "interval/")
	var tables [2]*formats.Table
	for i, arg := range args {
		table, err := formats.Open(arg, streams.In, o.reading)
		if err != nil {
			return problem.Request{}, err
		}
		for _, note := range table.Notes() {
			say(streams.Err, "note: "+note)
		}
		tables[i] = table
	}
	return problem.Request{Problem: o.spec.Name, Semiring: o.semiring, A: tables[0], B: tables[1]}, nil
}
