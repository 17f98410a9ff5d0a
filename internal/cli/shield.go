package cli

import (
	"regexp"
	"sync"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/internal/problem"
)

// No argument can hold this character, so it can mark one that is not a flag.
const shield = "\x00"

// shieldOperands hides the minus of operands such as -3, -inf and -sin(x) from the
// flag parser. A word is a flag only if it is a known letter, alone or with a name.
func shieldOperands(root *cobra.Command, args []string) []string {
	cmd, _, err := root.Find(args)
	if err != nil {
		return args
	}
	cmd.InitDefaultHelpFlag()
	takesValue, takesExpression := map[string]bool{}, cmd.Annotations[expressionMark] != ""
	cmd.Flags().VisitAll(func(f *pflag.Flag) {
		if takesValue["--"+f.Name] = f.NoOptDefVal == ""; f.Shorthand != "" {
			takesValue["-"+f.Shorthand] = f.NoOptDefVal == ""
		}
	})
	shielded := append([]string{}, args...)
	for i := 0; i < len(args); i++ {
		arg := args[i]
		if takesValue[arg] {
			i++
		} else if len(arg) > 1 && arg[0] == '-' && arg[1] != '-' {
			_, known := takesValue[arg[:2]]
			isFlag := flagPattern().MatchString(arg) && domain.InfinitySign(arg) == 0
			if takesExpression {
				isFlag = known && (len(arg) == 2 || arg[2] == '=' || arg[1] == 'd' && isFlag) ||
					arg == "-s" && i+1 < len(args) && problem.IsSemiring(args[i+1])
			}
			if !isFlag {
				shielded[i] = shield + arg
			}
		}
	}
	return shielded
}

var flagPattern = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^-[A-Za-z]([\w:,./-]*$|=)`) })

// expressionMark annotates a command whose operands may be words such as -x.
const expressionMark = "expression"
