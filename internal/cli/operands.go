package cli

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/formats"
	"github.com/uninum/uninum/internal/problem"
)

// No argument can hold this character, so it can mark one that is not a flag.
const shield = "\x00"

var flagPattern = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^(--|-[A-Za-z]([\w:,./-]*$|=))`) })

// shieldOperands hides the minus of operands such as -3 and '-1 2; 3 4' from the flag parser.
func shieldOperands(root *cobra.Command, args []string) []string {
	takesValue := map[string]bool{}
	var collect func(cmd *cobra.Command)
	collect = func(cmd *cobra.Command) {
		cmd.Flags().VisitAll(func(f *pflag.Flag) {
			takesValue["--"+f.Name] = f.NoOptDefVal == ""
			takesValue["-"+f.Shorthand] = f.NoOptDefVal == "" && f.Shorthand != ""
		})
		for _, sub := range cmd.Commands() {
			collect(sub)
		}
	}
	collect(root)

	shielded := append([]string{}, args...)
	for i := 0; i < len(args); i++ {
		switch arg := args[i]; {
		case takesValue[arg]:
			i++
		case len(arg) > 1 && arg[0] == '-' && (domain.InfinitySign(arg) != 0 || !flagPattern().MatchString(arg)):
			shielded[i] = shield + arg
		}
	}
	return shielded
}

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
	flags.Var(&o.reading.Header, "header", "whether a table's first row names the columns")
	flags.Var(&o.reading.Labels, "labels", "whether a table's first column names the rows")
	flags.Var(&o.reading.Delimiter, "delimiter", "what separates a table's cells")
	flags.BoolVar(&o.reading.DecimalComma, "decimal-comma", false, "read 1,5 in a table as 1.5")
}

// read opens the matrices and says on standard error what was skipped.
func (o *operands) read(args []string, streams Streams) (problem.Request, error) {
	if slices.Equal(args, []string{"-", "-"}) {
		return problem.Request{}, errors.New("only one matrix can come from standard input")
	}
	var tables [2]*formats.Table
	for i, arg := range args {
		table, err := formats.Open(strings.TrimPrefix(arg, shield), streams.In, o.reading)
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
