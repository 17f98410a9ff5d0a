package cli

import (
	"errors"
	"fmt"
	"slices"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/uninum/uninum/domain/rational"
	"github.com/uninum/uninum/formats"
	"github.com/uninum/uninum/internal/names"
	"github.com/uninum/uninum/internal/problem"
)

// operands are the flags and arguments that state a problem.
type operands struct {
	spec  problem.Spec
	flags *pflag.FlagSet
	// request holds what flags set directly.
	request          problem.Request
	reading          formats.GraphOptions
	from, to         string
	parts            parts
	start, tolerance string
	// given has the words of each declared flag.
	given map[string]*[]string
}

var inputHelp = map[problem.Input]string{
	problem.Matrices:  matrixHelp,
	problem.OneMatrix: matrixHelp,
	problem.Graph:     "\n\nA graph is a DIMACS file, an edge list or table, or a matrix, also as - or a literal.",
}

const matrixHelp = "\n\nA matrix is a Matrix Market, CSV, .xlsx or .npy file, - for standard input, a literal such as\n" +
	"'1 2; 3/4 -5e-1', or a generator such as hilbert:12. See uninum list."

// command returns the problem's command, without its action and examples.
func (o *operands) command() *cobra.Command {
	cmd := &cobra.Command{
		Use:   o.spec.Name + " " + o.spec.Operands,
		Short: o.spec.Summary,
		Long:  o.spec.Summary + ".\n\n" + o.spec.Details + inputHelp[o.spec.Input],
		Args: func(cmd *cobra.Command, args []string) error {
			most := map[problem.Input]int{problem.Matrices: 2, problem.Expression: len(args)}[o.spec.Input]
			if o.spec.Input != problem.Declared && (len(args) == 0 || len(args) > max(most, 1)) {
				return fmt.Errorf("%s does not take %d operands\nusage: %s; quote a literal, as in '1 2; 3 4'", o.spec.Name, len(args), cmd.UseLine())
			}
			return nil
		},
	}
	if o.spec.Input == problem.Expression || o.takes(problem.Formula, problem.FormulaOrTable) {
		cmd.Annotations = map[string]string{expressionMark: "yes"}
	}
	o.flags, o.request.Problem = cmd.Flags(), o.spec.Name
	o.flags.SortFlags = false
	if o.spec.Semiring != "" {
		o.flags.StringVarP(&o.request.Semiring, "semiring", "s", o.spec.Semiring, "the semiring built on the domain")
	}
	return cmd
}

func (o *operands) addInputFlags() {
	flags, input := o.flags, o.spec.Input
	switch input {
	case problem.Expression:
		return
	case problem.Declared:
		o.addDeclaredFlags()
		return
	case problem.Graph:
		flags.StringVar(&o.from, "from", "", "the `node` where paths begin")
		flags.StringVar(&o.to, "to", "", "the `node` where paths end")
		flags.StringVar(&o.reading.Weight, "weight", "", "the `column` of an edge table that holds the weights: its name, its number, or none")
		flags.BoolVar(&o.reading.Undirected, "undirected", false, "add the reverse of every edge")
		flags.Var(&o.reading.As, "as", "whether a table lists edges or is a matrix")
	default:
		flags.BoolVar(&o.request.Toeplitz, "toeplitz", false, "A is the first column of a symmetric Toeplitz matrix")
	}
	iterates := slices.ContainsFunc(o.spec.Methods, func(m names.Item) bool { return m.Name == "jacobi" })
	if iterates && input != problem.Graph {
		flags.StringVar(&o.start, "start", "", "the `matrix` at which an iteration begins (default: zero)")
	}
	if iterates {
		flags.StringVar(&o.tolerance, "tolerance", "", "stop an iteration once no entry changes by this `share` of the largest")
		flags.IntVar(&o.request.MaxSteps, "max-steps", 0, "the most steps of an iteration (default: 10000 + n)")
	}
	o.addTableFlags()
}

func (o *operands) addTableFlags() {
	flags := o.flags
	flags.Var(&o.reading.Header, "header", "whether a table's first row names the columns")
	flags.Var(&o.reading.Labels, "labels", "whether a table's first column names the rows")
	flags.Var(&o.reading.Delimiter, "delimiter", "what separates a table's cells")
	flags.BoolVar(&o.reading.DecimalComma, "decimal-comma", false, "read 1,5 in a table as 1.5")
	flags.BoolVar(&o.reading.DecimalPoint, "decimal-point", false, "read 1,234 in a cell as 1234")
	flags.StringVar(&o.reading.Empty, "empty", "", "the `value` of a table's empty cells, such as 0 or inf")
	flags.StringArrayVar(&o.parts.sheets, "sheet", nil, "the `name` or number of a workbook's sheet; repeat it for each file")
	flags.StringArrayVar(&o.parts.ranges, "range", nil, "the `cells` of a table to read, such as B2:H9; repeat it for each file")
	flags.StringVar(&o.reading.Encoding, "encoding", "", "the `name` of a text's code page, such as windows-1251 or shift_jis")
}

// check refuses names and flags that do not fit, before anything is read.
func (o *operands) check(methods ...string) error {
	if err := o.spec.CheckNames(o.request.Semiring, methods...); err != nil {
		return err
	}
	iterates := slices.Contains(methods, "jacobi") || slices.Contains(methods, "gauss-seidel")
	for _, name := range []string{"start", "tolerance", "max-steps"} {
		if o.flags.Changed(name) && !iterates && o.spec.Input != problem.Declared {
			return fmt.Errorf("--%s is for -m jacobi and -m gauss-seidel", name)
		}
	}
	for _, name := range []string{"max-steps", "max-evaluations"} {
		if o.flags.Changed(name) && o.request.MaxSteps < 1 {
			return fmt.Errorf("--%s takes a positive number", name)
		}
	}
	if o.flags.Changed("tolerance") {
		share, err := rational.Field().Parse(o.tolerance)
		if err != nil || share.Sign() < 0 {
			return errors.New("--tolerance takes a number that is not negative, such as 1e-12")
		}
		o.request.Tolerance = share.Big(nil)
	}
	return nil
}
